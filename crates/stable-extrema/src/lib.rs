#![doc = include_str!("../README.md")]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod analytic;
mod error;
mod extremum;
mod functions;
mod joint;
mod laws;
mod process;
#[cfg(feature = "serde")]
mod stored;
mod stream;

pub use error::Error;
pub use extremum::Method;
pub use joint::{Face, Joint, JointSample, Majorant};
pub use laws::{FirstPassage, Infimum, Supremum};
pub use perpetuity_dcftp::{DcftpTuning, LazyTuning, Stats};
pub use process::StableProcess;
pub use stable_dist::{Form, Law, Parameters, PositiveStable, Stable};
pub use stream::{Sampler, Stream};
