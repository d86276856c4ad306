//! The functions that every law on the line offers.

/// A law on the real line: its density, its two tails and their inverses.
///
/// Each tail is computed directly, so it keeps its relative accuracy when small, and each
/// logarithm stays finite after the value underflows. A NaN argument gives NaN, and ±∞ the limits.
pub trait Law {
    /// The density at `x`. For a law that is a single point, it is ∞ there and 0 elsewhere.
    fn pdf(&self, x: f64) -> f64;

    /// The logarithm of the density at `x`.
    fn ln_pdf(&self, x: f64) -> f64;

    /// P(X ≤ x).
    fn cdf(&self, x: f64) -> f64;

    /// ln P(X ≤ x).
    fn ln_cdf(&self, x: f64) -> f64;

    /// The survival function, P(X > x).
    fn sf(&self, x: f64) -> f64;

    /// ln P(X > x).
    fn ln_sf(&self, x: f64) -> f64;

    /// The x with P(X ≤ x) = `p`: an end of the support at 0 and 1, and NaN outside [0, 1].
    fn quantile(&self, p: f64) -> f64;

    /// The inverse survival function: the x with P(X > x) = `p`. It is an end of the support at 0
    /// and 1, and NaN outside [0, 1].
    fn isf(&self, p: f64) -> f64;

    /// The lower and upper end of the support.
    fn support(&self) -> (f64, f64);

    /// The mean: ±∞ if just one tail is too heavy for it, and `None` if both are.
    fn mean(&self) -> Option<f64>;

    /// The variance: ∞ if the mean is finite but the second moment is not, and `None` if the mean
    /// is not finite.
    fn variance(&self) -> Option<f64>;
}
