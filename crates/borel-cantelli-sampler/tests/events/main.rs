//! The public API against closed forms and brute force.

mod errors;
#[cfg(feature = "stable")]
mod exceedances;
mod laws;
mod precision;
mod robustness;
#[cfg(feature = "serde")]
mod stored;

use dev_support::stats::{assert_passes, chi_square_p};

/// Tests that `trial` is true with probability `p`.
#[track_caller]
fn check_frequency(what: &str, p: f64, trials: u64, mut trial: impl FnMut() -> bool) {
    let hits = (0..trials).filter(|_| trial()).count() as u64;
    assert_passes(chi_square_p(&[hits, trials - hits], &[p, 1.0 - p]), what);
}
