//! The exponent w in Zolotarev's integral, arranged so that it loses no digits as α → 1.
//!
//! Let p < q be ρ and αρ in order, let u + z = 1, and write
//!
//! ```text
//! P = sin πpu,   Q = sin πqz,   C = sin π(pu + qz),   w = (P/Q)^κ · e^(−κL) · C/Q,
//! ```
//!
//! with κ = p/(q − p), and L = ln y for α < 1 or −α ln y above. Then w rises with u, and the mean
//! of e^−w over u in (0, 1) is the cdf for α < 1 and the survival function above. Points are
//! addressed by their odds u/z, from which both u and z come with full relative accuracy.

use super::half::Half;
use lane_math::{Formula, LANES, Real};

/// The log-odds stay within ± this, where no product below leaves the range of `f64`.
pub(super) const REACH: f64 = 668.0;

/// w as a function of u.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exponent {
    pub p: f64,
    q: f64,
    one_minus_p: f64,
    one_minus_q: f64,
    q_minus_p: f64,
    /// κ.
    power: f64,
    /// L / ln y.
    level_per_ln_y: f64,
    /// L.
    level: f64,
}

/// w, in parts: exp(κ(±ln(1 + `excess`) − `level`))·`factor`, with the sign of `sign`.
#[derive(Clone, Copy)]
pub(super) struct Parts<V> {
    excess: V,
    sign: V,
    level: f64,
    pub factor: V,
}

impl<V: Real> Parts<V> {
    /// A placeholder.
    #[inline(always)]
    pub fn filled(value: V) -> Self {
        Self { excess: value, sign: value, level: 0.0, factor: value }
    }
}

impl Exponent {
    /// For α ≠ 1.
    pub fn new(half: &Half, ln_y: f64) -> Self {
        let rho = (half.rho, half.one_minus_rho);
        let alpha_rho = (half.alpha * half.rho, half.one_minus_alpha_rho);
        let ((p, one_minus_p), (q, one_minus_q), level_per_ln_y) = if half.one_minus_alpha > 0.0 {
            (alpha_rho, rho, 1.0)
        } else {
            (rho, alpha_rho, -half.alpha)
        };
        let distance = half.one_minus_alpha.abs();
        let (q_minus_p, power) = (distance * half.rho, half.alpha.min(1.0) / distance);
        let level = level_per_ln_y * ln_y;
        Self { p, q, one_minus_p, one_minus_q, q_minus_p, power, level_per_ln_y, level }
    }

    /// −d ln w / d ln y.
    pub fn rate(&self) -> f64 {
        self.power * self.level_per_ln_y
    }

    /// ln w at u = 0. It is −∞ unless q = 1, which is when a tail is light.
    pub fn ln_floor(&self) -> f64 {
        if self.one_minus_q > 0.0 {
            return f64::NEG_INFINITY;
        }
        let ln_p = if self.p < 0.5 { libm::log(self.p) } else { libm::log1p(-self.one_minus_p) };
        self.power * (ln_p - self.level) + libm::log(self.one_minus_p)
    }

    /// ln w at eight log-odds.
    pub fn ln_at(&self, log_odds: [f64; LANES]) -> [f64; LANES] {
        let mut ln_w = [[0.0; LANES]];
        lane_math::evaluate(self, &[log_odds], &mut ln_w);
        ln_w[0]
    }

    /// ln(w / `parts.factor`).
    #[inline(always)]
    pub fn ln_power<V: Real>(&self, parts: &Parts<V>) -> V {
        (parts.excess.ln_1p() * parts.sign - parts.level) * self.power
    }

    #[inline(always)]
    pub fn parts<V: Real>(&self, u: V, z: V) -> Parts<V> {
        let (a, b) = (u * self.p, z * self.q);
        let rest = self.rest(u, z);
        // Near α = 1, P and Q agree to as many digits as κ has, so their difference is taken as a
        // product. The smaller angle has the smaller sine, as the two sum to at most π.
        let difference = ((a - b) * 0.5).sin_pi_small();
        let smaller = a.min(b).sin_pi_small();
        let inverse = u.splat(1.0) / smaller;
        let excess = (rest * 0.5).sin_pi_small() * inverse * difference.abs() * 2.0;
        let factor = rest.min(a + b).sin_pi_small() * inverse;
        let factor = V::select(a.less(b), factor / (excess + 1.0), factor);
        Parts { excess, sign: u.splat(1.0).copysign(difference), level: self.level, factor }
    }

    /// 1 − pu − qz.
    #[inline(always)]
    fn rest<V: Real>(&self, u: V, z: V) -> V {
        u * self.one_minus_p + z * self.one_minus_q
    }

    /// Q and C.
    #[inline(always)]
    fn sines<V: Real>(&self, u: V, z: V) -> (V, V) {
        let b = z * self.q;
        (
            b.min(u * self.q + self.one_minus_q).sin_pi_small(),
            self.rest(u, z).min(u * self.p + b).sin_pi_small(),
        )
    }

    /// The same function, told that it equals `w` at `odds`.
    pub fn anchored(&self, odds: f64, w: f64) -> Anchored {
        let (u, z) = coordinates(odds);
        let sin_p = (u * self.p).min(z * self.p + self.one_minus_p).sin_pi_small();
        let (sin_q, sin_sum) = self.sines(u, z);
        Anchored { exponent: *self, u, z, lever: sin_sum / sin_p, gain: w * sin_q / sin_sum }
    }
}

impl Formula<1, 1> for Exponent {
    #[inline(always)]
    fn eval<V: Real>(&self, [log_odds]: [V; 1]) -> [V; 1] {
        let (u, z) = coordinates(log_odds.exp_normal());
        let parts = self.parts(u, z);
        [self.ln_power(&parts) + parts.factor.ln()]
    }
}

/// w relative to its value at one point, for where it is steep.
///
/// The whole integrand can lie between two neighbouring `f64` values of u. Measured from the
/// anchor it is still smooth, and an error in the anchor only moves it sideways by an ulp.
#[derive(Clone, Copy, Debug)]
pub(super) struct Anchored {
    exponent: Exponent,
    u: f64,
    z: f64,
    /// C/P at the anchor.
    lever: f64,
    /// wQ/C at the anchor.
    gain: f64,
}

impl Anchored {
    /// w at (u, z), whose log-odds are `offset`, in [−1, 1], beyond the anchor's.
    #[inline(always)]
    pub fn parts<V: Real>(&self, u: V, z: V, offset: V) -> Parts<V> {
        let Exponent { p, q, q_minus_p, .. } = self.exponent;
        let moved = z * offset.exp_m1() * self.u;
        let (sin_q, sin_sum) = self.exponent.sines(u, z);
        // (P/Q)/(P₀/Q₀) − 1 by the addition formulas. Both terms are proportional to `moved`, and
        // near α = 1 both are as small as the result.
        let cosine = (moved * ((p + q) / 2.0) + (0.5 - q * self.z)).sin_pi_small();
        let change = (moved * p).sin_pi_small() * self.lever
            + (moved * (q_minus_p / 2.0)).sin_pi_small() * cosine * 2.0;
        let inverse = u.splat(1.0) / sin_q;
        let factor = sin_sum * inverse * self.gain;
        Parts { excess: change * inverse, sign: u.splat(1.0), level: 0.0, factor }
    }
}

/// u and z from u/z.
#[inline(always)]
pub(super) fn coordinates<V: Real>(odds: V) -> (V, V) {
    let z = odds.splat(1.0) / (odds + 1.0);
    (odds * z, z)
}
