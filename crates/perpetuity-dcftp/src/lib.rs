#![doc = include_str!("../README.md")]

#[allow(dead_code)]
mod error;
mod stats;

pub use error::Error;
pub use stats::Stats;
