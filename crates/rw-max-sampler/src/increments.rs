//! What a walk needs to know about its increments, and the search for their Cramér root.

use crate::{Error, Number};
use rand::Rng;
use std::fmt::Debug;

/// The law of a walk's increment X.
///
/// The maximum is found by running the walk under the law *tilted* by the Cramér root, the η > 0
/// with E e^(ηX) = 1. The [crate's front page](crate#bring-your-own-increments) has an example.
pub trait Increments: Clone + Debug {
    /// The type of an increment.
    type Value: Number;

    /// E X.
    fn mean(&self) -> f64;

    /// ln E e^(θX) for θ > 0: infinity or NaN where the expectation diverges.
    fn ln_mgf(&self, theta: f64) -> f64;

    /// Draws an increment.
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Value;

    /// The law with each probability, or the density at each x, multiplied by e^(`root`·x).
    ///
    /// It is asked for once, at the Cramér root, and only [`draw`](Self::draw) is called on it.
    fn tilted(&self, root: f64) -> Self;

    /// The Cramér root, or infinity if X is never positive. It is asked for only if the mean is
    /// negative. The default solves [`ln_mgf`](Self::ln_mgf) = 0 by bisection, to the last bit.
    fn cramer_root(&self) -> Result<f64, Error> {
        solve_for_root(self)
    }

    /// `Some((n, d))` if every increment stands for a whole multiple of the fraction n/d.
    ///
    /// Float positions are then kept on that lattice, so that 0.1 + 0.2 ties with 0.3. The default
    /// is `None`.
    fn lattice(&self) -> Option<(u64, u64)> {
        None
    }

    /// A length that [`Walk::with_margin`](crate::Walk::with_margin) must exceed. The default is 0.
    fn min_margin(&self) -> f64 {
        0.0
    }
}

/// A law with no root below this cannot rise by more than about 1e-147, and counts as never rising.
const MAX_ROOT: f64 = 1e150;

/// The function is convex and starts downwards from 0, so it is negative exactly below the root.
pub(crate) fn solve_for_root(law: &impl Increments) -> Result<f64, Error> {
    let is_below_root = |theta: f64| law.ln_mgf(theta) < 0.0;
    let mut low = (1.0 / law.mean().abs()).min(MAX_ROOT);
    while !is_below_root(low) {
        low /= 2.0;
        if !low.is_normal() {
            return Err(Error::NoCramerRoot);
        }
    }
    while is_below_root(2.0 * low) {
        low *= 2.0;
        if low > MAX_ROOT {
            return Ok(f64::INFINITY);
        }
    }
    let mut high = 2.0 * low;
    while low.next_up() < high {
        let middle = low.midpoint(high);
        *(if is_below_root(middle) { &mut low } else { &mut high }) = middle;
    }
    // A jump from below 0 straight to infinity is the end of the domain, not a root.
    if law.ln_mgf(high).is_finite() { Ok(high) } else { Err(Error::NoCramerRoot) }
}
