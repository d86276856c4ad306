//! Quantiles of one side, by Newton's method on the logarithm of the smaller tail.

use super::exponent::{Exponent, REACH};
use super::half::{Half, ln_complement, sin_pi};
use lane_math::LANES;
use std::f64::consts::PI;

/// From a residual this small, one more step leaves only rounding error.
const CLOSE: f64 = 2e-9;

impl Half {
    /// The ln y with `below` of the mass below it and `above` above. They sum to 1, and only the
    /// smaller is read.
    pub fn ln_quantile(self, below: f64, above: f64) -> f64 {
        let half = self.conditioned();
        let (mass, outwards) = if below < above { (below, -1.0) } else { (above, 1.0) };
        if half.is_constant() {
            0.0
        } else if mass <= 0.0 {
            outwards * f64::INFINITY
        } else if half.one_minus_alpha == 0.0 {
            outwards * half.ln_cauchy_isf(mass)
        } else {
            half.solve(libm::log(mass), outwards)
        }
    }

    /// At α = 1, y = sin(πρ(1 − m)) / sin(πρm), where m ≤ 1/2 is the mass above y.
    fn ln_cauchy_isf(&self, mass: f64) -> f64 {
        // The difference of the two sines, as a product.
        let difference = 2.0 * sin_pi(self.one_minus_rho / 2.0) * sin_pi(self.rho * (0.5 - mass));
        if mass > 1e-20 {
            return libm::log1p(difference / sin_pi(self.rho * mass));
        }
        // The sine is its argument, which may underflow, and the quotient may overflow.
        let above = difference / (PI * self.rho);
        if above < mass {
            libm::log1p(above / mass)
        } else {
            libm::log(above + mass) - libm::log(mass)
        }
    }

    /// The ln y at which the tail that lies `outwards` has the logarithm `target`.
    fn solve(&self, target: f64, outwards: f64) -> f64 {
        // In t = ±ln y the tail falls.
        let mut t = self.inner_bound(target, outwards);
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        loop {
            let point = self.at(outwards * t);
            let tail = if outwards < 0.0 { point.cdf } else { point.sf };
            let residual = tail - target;
            // A light tail falls doubly exponentially, so from far out on it take one more logarithm.
            let distance = if residual < -1.0 { tail * libm::log(tail / target) } else { residual };
            let next = t + distance * libm::exp(tail - point.y_pdf);
            if !(residual.abs() > CLOSE) || next == t && tail > 2.0 * target {
                return outwards * next;
            }
            *(if residual > 0.0 { &mut low } else { &mut high }) = t;
            // Further out than this, the slope is the difference of two huge logarithms.
            let trusted = tail > -1e12 && low < next && next < high;
            t = if trusted { next } else { low.midpoint(high) };
            if t == low || t == high {
                return outwards * t;
            }
        }
    }

    /// A ±ln y whose tail is at least the target, and not many times more.
    ///
    /// As w rises with u, the mean of e^−w is at least u·e^−w(u), and that of 1 − e^−w is at least
    /// z·(1 − e^−w(u)). Either is easily solved for y at a given u, and the best of eight u is taken.
    fn inner_bound(&self, target: f64, outwards: f64) -> f64 {
        let exponent = Exponent::new(self, 0.0);
        let from_zero = exponent.rate() * outwards < 0.0;
        // The best u is a few times the mass in a heavy tail, and is not small in a light one.
        let mut ln_shares: [f64; LANES] = [0.1, 0.6, 2.5, 10.0, 40.0, 150.0, 0.3, 1.2]
            .map(|step| (target + step).clamp(-REACH, -0.3));
        ln_shares[6] = ln_shares[6].max(-3.5);
        ln_shares[7] = ln_shares[7].max(-1.5);
        let side = if from_zero { 1.0 } else { -1.0 };
        let at_one = exponent.ln_at(ln_shares.map(|share| side * (share - ln_complement(share))));
        let bound = |(share, at_one): (f64, f64)| {
            let w = if from_zero { share - target } else { -ln_complement(target - share) };
            outwards * (at_one - libm::log(w.max(f64::MIN_POSITIVE))) / exponent.rate()
        };
        ln_shares.into_iter().zip(at_one).map(bound).fold(f64::NEG_INFINITY, f64::max)
    }
}
