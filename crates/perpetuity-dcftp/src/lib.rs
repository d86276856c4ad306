#![doc = include_str!("../README.md")]

mod dcftp;
mod error;
mod stats;

pub use dcftp::{Dcftp, DcftpTuning};
pub use error::Error;
pub use stats::Stats;
