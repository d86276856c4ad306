//! A constant plus or minus an exponential variate.

use super::{SIZES, check_location};
use crate::{Error, Increments, error::check, variates::exponential};
use lambert_w::{lambert_w0, lambert_wm1};
use libm::{exp, expm1, log, log1p};
use rand::Rng;

/// The increment `shift` + `scale`·E, with E a standard exponential variate and `scale` of either
/// sign.
///
/// | model | `shift` | `scale` |
/// | --- | --- | --- |
/// | M/D/1 queue | service time | −mean gap between arrivals |
/// | D/M/1 queue | −gap between arrivals | mean service time |
/// | insurer with claims of one size | claim | −mean premium between claims |
///
/// The Cramér root comes from the Lambert W function, refined so that it stays accurate as the
/// drift nears 0. Its relative error is below 10⁻¹⁵ against 120-digit values, at 21 ratios of
/// shift to scale from 10⁻¹⁰⁰ to 10¹⁰⁰ that include the two floats next to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShiftedExponential {
    shift: f64,
    scale: f64,
}

impl ShiftedExponential {
    /// The law of `shift` + `scale`·E.
    ///
    /// # Errors
    /// Unless both are from 1e-100 to 1e100 in size. `shift` may also be 0.
    pub fn new(shift: f64, scale: f64) -> Result<Self, Error> {
        let shift = check_location("shift", shift)?;
        check("scale", scale, SIZES.contains(&scale.abs()), "from 1e-100 to 1e100 in size")?;
        Ok(Self { shift, scale })
    }

    /// The constant.
    pub fn shift(&self) -> f64 {
        self.shift
    }

    /// The signed mean of the exponential part.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

impl Increments for ShiftedExponential {
    type Value = f64;

    fn mean(&self) -> f64 {
        self.shift + self.scale
    }

    fn ln_mgf(&self, theta: f64) -> f64 {
        theta * self.shift - log1p(-theta * self.scale)
    }

    #[inline]
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        self.shift + self.scale * exponential(rng)
    }

    fn tilted(&self, root: f64) -> Self {
        // At the root, 1 − root·scale equals e^(root·shift), which does not cancel.
        Self { scale: self.scale * exp(-root * self.shift), ..*self }
    }

    fn cramer_root(&self) -> Result<f64, Error> {
        if self.shift <= 0.0 && self.scale < 0.0 {
            return Ok(f64::INFINITY);
        }
        // With w = root·shift, the equation is (e^w − 1)/w = 1/ratio.
        let ratio = -self.shift / self.scale;
        if ratio > 40.0 {
            // The root is (1 − e^w)/scale, and e^w is below the rounding.
            return Ok(1.0 / self.scale);
        }
        let target = if ratio < 2.0 { log1p(-self.mean() / self.shift) } else { -log(ratio) };
        let mut w = first_guess(ratio, target);
        for _ in 0..NEWTON_STEPS {
            let slope = if w.abs() < 1e-3 { 0.5 + w / 12.0 } else { -1.0 / expm1(-w) - 1.0 / w };
            w -= (ln_mean_exp(w) - target) / slope;
        }
        Ok(w / self.shift)
    }

    fn min_margin(&self) -> f64 {
        self.scale.abs()
    }
}

/// Each step doubles the digits of a guess that is good to 4% or better.
const NEWTON_STEPS: usize = 4;

fn first_guess(ratio: f64, target: f64) -> f64 {
    if target.abs() < 0.05 {
        // Near its branch point W loses half its digits, and then the subtraction loses the rest.
        return 2.0 * target;
    }
    if ratio < 1e-3 {
        // Close to 0 `lambert_wm1` takes a logarithm, from a library that features select.
        return target + log(target);
    }
    let argument = -ratio * exp(-ratio);
    let w = -ratio - if ratio < 1.0 { lambert_wm1(argument) } else { lambert_w0(argument) };
    // Its last bits depend on whether the target has fused multiply-add, so they are dropped.
    f64::from_bits(w.to_bits() & (u64::MAX << 40))
}

/// ln((e^w − 1)/w), with full relative precision near 0.
fn ln_mean_exp(w: f64) -> f64 {
    if w.abs() > 1.0 {
        return log(expm1(w) / w);
    }
    log1p((2..=20).rev().fold(0.0, |tail, k| w / f64::from(k) * (1.0 + tail)))
}
