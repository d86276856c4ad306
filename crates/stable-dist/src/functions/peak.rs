//! Where the integration starts: the point at which e^−w begins to fall.

use super::exponent::{Exponent, REACH};
use lane_math::LANES;

/// Above this slope, rounding the odds would make w noisy, and it is measured from an anchor.
const STEEP: f64 = 24.0;
/// Across a bracket this narrow, ln w is linear to rounding.
const LINEAR: f64 = 4e-8;

/// The point from which the integral is taken outwards in both directions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub log_odds: f64,
    pub w: f64,
    /// Roughly dw / d(log-odds).
    pub slope: f64,
    /// Whether the point is exact to rounding, and w too steep to evaluate without an anchor.
    pub steep: bool,
    /// Whether everything to the left is negligible.
    pub cut: bool,
    /// The logarithm of a lower bound on the mean of w·e^−w, or −∞.
    pub ln_least: f64,
}

/// Finds where w = `floor` + 1, by cutting a bracket into nine again and again.
pub(super) fn find(exponent: &Exponent, floor: f64) -> Start {
    const FIRST: [f64; LANES] = [-8.0, -3.0, -1.0, 0.0, 1.0, 2.5, 5.0, 12.0];
    let (w, level) = (floor + 1.0, libm::log1p(floor));
    let (mut points, mut values) = (FIRST, exponent.ln_at(FIRST));
    // With w(0) > 1 the integral is at least e^−w(0)/2, so far enough left nothing counts. At
    // small α that is long before w comes down to 1.
    let leftmost = (-libm::exp(values[3]) - 50.0).max(-REACH);
    // Where w > 1 the integrand falls, so each of these bounds it on a stretch of u to its left.
    // At small α, and next to a light tail, most of the integral is here and far from the start.
    let ln_least = [(1, -3.1), (3, -1.5)]
        .into_iter()
        .filter(|&(i, _)| values[i - 1] > 0.0)
        .map(|(i, ln_stretch)| ln_stretch - libm::exp(values[i]))
        .fold(f64::NEG_INFINITY, f64::max);
    let (mut low, mut high) = ((leftmost, f64::NEG_INFINITY), (REACH, f64::INFINITY));
    loop {
        let below = values.iter().take_while(|&&value| value < level).count();
        if below > 0 {
            low = (points[below - 1], values[below - 1]);
        }
        if below < LANES {
            high = (points[below], values[below]);
        }
        let (width, rise) = (high.0 - low.0, high.1 - low.1);
        if low.1 == f64::NEG_INFINITY && width < 8.0 {
            let w = libm::exp(high.1);
            return Start { log_odds: high.0, w, slope: 0.0, steep: false, cut: true, ln_least };
        }
        let slope = w * rise / width;
        if width < LINEAR || w * rise < 1.0 && slope < STEEP {
            let log_odds = low.0 + width * ((level - low.1) / rise);
            return Start { log_odds, w, slope, steep: width < LINEAR, cut: false, ln_least };
        }
        points = std::array::from_fn(|i| low.0 + width * ((i + 1) as f64 / (LANES + 1) as f64));
        values = exponent.ln_at(points);
    }
}
