//! What the workspace's tests, benchmarks and `xtask` share. It depends on none of the crates it
//! checks, and is not published.

pub mod cost;
pub mod reference;
mod rngs;
pub mod stats;

pub use rngs::{StuckRng, rng};

/// The Rust examples of the manual are tests too.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/guide.md")]
struct Manual;
