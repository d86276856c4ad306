//! S+ above or below a level.
//!
//! S+ is a function of a uniform angle times a power of an exponential variate. Given the angle,
//! the event is a half-line in the exponential, of known probability. That probability is monotone
//! in the angle, so the angle is drawn under a staircase, and then the exponential by inversion.

mod event;
mod staircase;
#[cfg(feature = "serde")]
mod stored;

use crate::PositiveStable;
use crate::error::{Error, check};
use event::{Cut, Event, Side};
use libm::{exp, log};
use rand::{Rng, distr::Distribution};
use staircase::Staircase;

/// S+ given that it is above a level, or given that it is not.
///
/// Make one with [`PositiveStable::above`] or [`PositiveStable::below`]. Samples are exact, and
/// take at most 4/3 proposals on average, however unlikely the event (a few more within rounding
/// of α = ρ = 1). Construction usually evaluates the sampler's formula under 30 times, and up to a
/// few hundred times for a small α with a level hundreds of decades from the scale.
///
/// ```
/// use rand::RngExt;
/// use stable_dist::{Parameters, PositiveStable};
///
/// // At α = 2 the law is normal, and this event has probability 1e-1088.
/// let tail = PositiveStable::new(Parameters::c(2.0, 0.5)?)?.above(100.0)?;
/// let x = rand::rng().sample(&tail);
/// assert!(100.0 < x && x < 101.0);
/// # Ok::<(), stable_dist::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ConditionedStable {
    law: PositiveStable,
    side: Side,
    level: f64,
    method: Method,
}

#[derive(Clone, Debug, PartialEq)]
enum Method {
    /// The law is a point.
    Constant(f64),
    /// So far into a light tail that the angle is as good as known.
    Remote(Event, Cut),
    Rejection(Event, Staircase),
}

impl PositiveStable {
    /// The law of X given X > `level`.
    ///
    /// # Errors
    /// If `level` is not finite, or the event has probability 0: α = ρ = 1 makes X equal to its scale.
    pub fn above(&self, level: f64) -> Result<ConditionedStable, Error> {
        check("level", level, level.is_finite(), "finite")?;
        let allowed = format_args!("below {:?}, the only value of this law", self.scale);
        check("level", level, !self.is_constant() || level < self.scale, allowed)?;
        Ok(ConditionedStable::new(self, Side::Above, level))
    }

    /// The law of X given X ≤ `level`.
    ///
    /// # Errors
    /// If `level` is not finite, or the event has probability 0: if `level` is not positive, or is
    /// below the scale at α = ρ = 1.
    pub fn below(&self, level: f64) -> Result<ConditionedStable, Error> {
        check("level", level, level > 0.0 && level.is_finite(), "positive and finite")?;
        let allowed = format_args!("at least {:?}, the only value of this law", self.scale);
        check("level", level, !self.is_constant() || level >= self.scale, allowed)?;
        Ok(ConditionedStable::new(self, Side::Below, level))
    }

    fn is_constant(&self) -> bool {
        self.shape.alpha() == 1.0 && self.shape.one_minus_rho() == 0.0
    }
}

impl ConditionedStable {
    fn new(law: &PositiveStable, side: Side, level: f64) -> Self {
        let ratio = level / law.scale;
        let ln_ratio = if level > 0.0 && ratio.is_normal() {
            log(ratio)
        } else {
            log(level.max(0.0)) - log(law.scale)
        };
        let event = Event::new(law.shape, side, ln_ratio);
        let method = if law.is_constant() {
            Method::Constant(law.scale)
        } else if let Some(cut) = event.remote_cut() {
            Method::Remote(event, cut)
        } else {
            Method::Rejection(event, Staircase::new(|ln_x| event.ln_chance(event.cut(ln_x))))
        };
        Self { law: law.clone(), side, level, method }
    }

    /// The law before conditioning.
    pub fn unconditioned(&self) -> &PositiveStable {
        &self.law
    }

    /// The level.
    pub fn level(&self) -> f64 {
        self.level
    }

    /// Whether samples are above the level, rather than at or below it.
    pub fn is_above(&self) -> bool {
        self.side == Side::Above
    }

    /// The logarithm of a sample, finite even where the sample is beyond `f64`.
    pub fn sample_ln<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        let (unit, ln_factor) = self.sample_factors(rng);
        log(unit) + ln_factor
    }

    /// A sample as the level or the scale, and the logarithm of what to multiply it by.
    fn sample_factors<R: Rng + ?Sized>(&self, rng: &mut R) -> (f64, f64) {
        let (event, cut) = match &self.method {
            Method::Constant(value) => return (*value, 0.0),
            Method::Remote(event, cut) => (event, *cut),
            Method::Rejection(event, staircase) => loop {
                let (ln_x, ln_height) = staircase.sample_point(rng);
                let cut = event.cut(ln_x);
                if ln_height <= event.ln_chance(cut) {
                    break (event, cut);
                }
            },
        };
        // Near the level, the level is the better origin. Far from it, it would cost digits.
        let (over_scale, over_level) = event.sample_logs(cut, rng);
        if over_level.abs() < 1.0 { (self.level, over_level) } else { (self.law.scale, over_scale) }
    }
}

impl Distribution<f64> for ConditionedStable {
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        let (unit, ln_factor) = self.sample_factors(rng);
        let factor = exp(ln_factor);
        let value = if factor.is_normal() { unit * factor } else { exp(log(unit) + ln_factor) };
        // A value just above the level rounds up, not onto it.
        if self.is_above() && value == self.level { value.next_up() } else { value }
    }
}
