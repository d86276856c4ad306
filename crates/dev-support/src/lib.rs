//! What the workspace's tests, benchmarks and `xtask` share. It depends on none of the crates it
//! checks, and is not published.

pub mod cost;
pub mod reference;
mod rngs;
pub mod stats;

pub use rngs::{StuckRng, rng};
