#![doc = include_str!("../README.md")]

mod bounded;
mod error;
mod events;
mod geometric;
mod power_law;
mod search;
mod skip;

pub use bounded::{Bounded, DEFAULT_MAX_VISITS};
pub use error::Error;
pub use events::Events;
pub use geometric::Geometric;
pub use power_law::PowerLaw;
