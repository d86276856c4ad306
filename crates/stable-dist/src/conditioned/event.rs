//! The event that S+ is on one side of a level, seen from the sampler's two inputs.
//!
//! At unit scale S+ = A(z)·E^γ with γ = (α − 1)/α, where z is uniform, E is exponential and A is
//! decreasing. Here x is z for the upper side and 1 − z for the lower, so that small x always
//! favours the event. It is held as a logarithm, since a far level needs an x below `f64`'s range.

use crate::Shape;
use libm::{exp, expm1, log, log1p, sin};
use rand::{Rng, RngExt, distr::Open01};
use std::f64::consts::PI;

/// Below this ln x, A is a power of x to far better than rounding.
const LN_POWER_LAW: f64 = -500.0;

/// Below this ln g, 1 − e^(−g) rounds to g.
const LN_NEGLIGIBLE: f64 = -40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Side {
    Above,
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Event {
    shape: Shape,
    side: Side,
    /// The logarithm of the level at unit scale.
    ln_level: f64,
    /// γ.
    power: f64,
}

/// What the angle leaves to E.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cut {
    /// ln A.
    ln_amplitude: f64,
    /// ln(level/A): the event compares γ ln E with this.
    shortfall: f64,
}

impl Event {
    pub(super) fn new(shape: Shape, side: Side, ln_level: f64) -> Self {
        Self { shape, side, ln_level, power: (shape.alpha() - 1.0) / shape.alpha() }
    }

    pub(super) fn cut(&self, ln_x: f64) -> Cut {
        let mut ln_amplitude = self.ln_amplitude(ln_x.max(LN_POWER_LAW));
        if ln_x < LN_POWER_LAW && !self.is_light() {
            let exponent = if self.side == Side::Above { -1.0 / self.shape.alpha() } else { 1.0 };
            ln_amplitude += exponent * (ln_x - LN_POWER_LAW);
        }
        Cut { ln_amplitude, shortfall: self.ln_level - ln_amplitude }
    }

    /// The cut at x = 0, if the angle no longer matters.
    ///
    /// In a light tail the event is E > g(x) with g(0) > 0. The g drawn is within about 1 of g(0),
    /// and the sample is level × (1 + Exp/g)^γ. So taking g(0) for g changes it by a share γ/g²,
    /// which is here below rounding. The rounding of g itself would by then swamp e^(−g).
    pub(super) fn remote_cut(&self) -> Option<Cut> {
        let cut = self.is_light().then(|| self.cut(f64::NEG_INFINITY))?;
        (2.0 * cut.shortfall / self.power > log(16.0 * self.power.abs() / f64::EPSILON))
            .then_some(cut)
    }

    /// The logarithm of the event's probability given the angle.
    pub(super) fn ln_chance(&self, cut: Cut) -> f64 {
        if self.power == 0.0 {
            let holds = (cut.shortfall < 0.0) == (self.side == Side::Above);
            return if holds { 0.0 } else { f64::NEG_INFINITY };
        }
        let ln_bound = cut.shortfall / self.power;
        if self.needs_large_exponential() {
            -exp(ln_bound)
        } else if ln_bound < LN_NEGLIGIBLE {
            ln_bound
        } else {
            log(-expm1(-exp(ln_bound)))
        }
    }

    /// Draws E given the event, and returns ln S+ and ln(S+/level).
    pub(super) fn sample_logs<R: Rng + ?Sized>(&self, cut: Cut, rng: &mut R) -> (f64, f64) {
        if self.power == 0.0 {
            return (cut.ln_amplitude, -cut.shortfall);
        }
        let (uniform, ln_bound): (f64, f64) = (rng.sample(Open01), cut.shortfall / self.power);
        let ln_e = if self.needs_large_exponential() {
            // E has no memory, so it is the bound plus a fresh exponential.
            if ln_bound > 0.0 {
                let over_level = self.power * log1p(-log(uniform) * exp(-ln_bound));
                return (self.ln_level + over_level, over_level);
            }
            log(exp(ln_bound) - log(uniform))
        } else if ln_bound < LN_NEGLIGIBLE {
            ln_bound + log(uniform)
        } else {
            log(-log1p(uniform * expm1(-exp(ln_bound))))
        };
        // The sign is known, so a wrong one is rounding.
        let over_level = self.power * ln_e - cut.shortfall;
        let sign = if self.side == Side::Above { 1.0 } else { -1.0 };
        (cut.ln_amplitude + self.power * ln_e, over_level.copysign(sign))
    }

    fn needs_large_exponential(&self) -> bool {
        (self.power > 0.0) == (self.side == Side::Above)
    }

    /// Whether A has a finite positive limit at x = 0.
    fn is_light(&self) -> bool {
        match self.side {
            Side::Above => self.shape.one_minus_alpha_rho() == 0.0,
            Side::Below => self.shape.one_minus_rho() == 0.0,
        }
    }

    /// ln A, where A = (sin t/sin b)^(1/α)·(sin t/sin(t + b))^γ, t = παρ(1 − z) and b = πρz.
    fn ln_amplitude(&self, ln_x: f64) -> f64 {
        let (x, rest) = (exp(ln_x), -expm1(ln_x));
        let (z, w) = if self.side == Side::Above { (x, rest) } else { (rest, x) };
        let (alpha, rho) = (self.shape.alpha(), self.shape.rho());
        let (rho_gap, alpha_rho_gap) =
            (self.shape.one_minus_rho(), self.shape.one_minus_alpha_rho());
        // An angle and its supplement are both sums of positive terms, and the smaller is used.
        let sin_pi = |angle: f64, supplement: f64| sin(PI * angle.min(supplement));
        let sin_t = sin_pi(alpha * rho * w, alpha_rho_gap + alpha * rho * z);
        let sin_b = sin_pi(rho * z, rho_gap + rho * w);
        let sin_sum = sin_pi(alpha * rho * w + rho * z, alpha_rho_gap * w + rho_gap * z);
        log(sin_t / sin_b) / alpha + self.power * log(sin_t / sin_sum)
    }
}
