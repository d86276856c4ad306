//! Probabilities that fall as a power of the index.

use crate::error::check;
use crate::skip::{self, Decreasing};
use crate::{Error, Events};
use rand::Rng;
use std::f64::consts::LN_2;

/// Event k has probability `initial` / (k + 1)^`exponent`.
///
/// ```
/// use borel_cantelli_sampler::{Error, Events, PowerLaw};
///
/// // About 950 successes are expected above index `u64::MAX`, and about 44 below it.
/// let events = PowerLaw::new(1.0, 1.001)?;
/// assert_eq!(events.first(&mut rand::rng()), Ok(Some(0)));
/// assert_eq!(events.last(&mut rand::rng()), Err(Error::IndexOverflow));
/// # Ok::<(), Error>(())
/// ```
///
/// The cost grows with the logarithm of the index reached, and every bit of a large index is
/// random. The mean number of successes above index `u64::MAX` is `initial` × 2^(−64 s) / s, where
/// s is `exponent` − 1: for `initial` = 1, that is 5e-10 at exponent 1.5 and 0.12 at 1.1. Those are
/// reported as [`Error::IndexOverflow`], after all the successes whose indices fit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(into = "Stored", try_from = "Stored"))]
pub struct PowerLaw {
    initial: f64,
    exponent: f64,
    /// Lowering k + 1 by this share of itself doubles the probability. Raising it does less.
    doubling_share: f64,
}

impl PowerLaw {
    /// The sequence that starts at `initial` and falls with the power `exponent`.
    ///
    /// # Errors
    ///
    /// Unless `initial` is in [0, 1] and `exponent` is finite and above 1.
    pub fn new(initial: f64, exponent: f64) -> Result<Self, Error> {
        // Adding 0 turns −0 into 0.
        let initial = check("initial", initial, (0.0..=1.0).contains(&initial), "in [0, 1]")? + 0.0;
        let allowed = "finite and above 1, for the probabilities to have a finite sum";
        check("exponent", exponent, exponent > 1.0 && exponent.is_finite(), allowed)?;
        Ok(Self { initial, exponent, doubling_share: -libm::expm1(-LN_2 / exponent) })
    }

    /// The probability of event 0.
    pub fn initial(&self) -> f64 {
        self.initial
    }

    /// The power with which the probabilities fall.
    pub fn exponent(&self) -> f64 {
        self.exponent
    }

    /// The probability of event `index`.
    pub fn probability(&self, index: u64) -> f64 {
        self.initial * self.decay(index)
    }
}

impl Decreasing for PowerLaw {
    fn initial(&self) -> f64 {
        self.initial
    }

    fn decay(&self, index: u64) -> f64 {
        libm::pow(index as f64 + 1.0, -self.exponent)
    }

    fn half_life(&self, index: u64) -> f64 {
        (index as f64 + 1.0) * self.doubling_share
    }

    fn tail_ratio(&self, index: u64) -> f64 {
        // The first term, and the integral for the rest.
        1.0 + (index as f64 + 1.0) / (self.exponent - 1.0)
    }

    fn overflow_sum(&self) -> f64 {
        // This far out, the sum and the integral agree to rounding.
        let excess = self.exponent - 1.0;
        self.initial * (libm::exp2(-64.0 * excess) / excess)
    }

    fn pivot(&self) -> u64 {
        let excess = self.exponent - 1.0;
        libm::pow(self.initial / excess, 1.0 / excess) as u64
    }
}

impl Events for PowerLaw {
    fn successes_from<R: Rng + ?Sized>(
        &self,
        start: u64,
        rng: &mut R,
    ) -> impl Iterator<Item = Result<u64, Error>> {
        skip::successes_from(self, start, rng)
    }

    fn last<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Option<u64>, Error> {
        skip::last(self, rng)
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Serialize, serde::Deserialize)]
#[serde(rename = "PowerLaw", deny_unknown_fields)]
struct Stored {
    version: u32,
    initial: f64,
    exponent: f64,
}

#[cfg(feature = "serde")]
impl From<PowerLaw> for Stored {
    fn from(PowerLaw { initial, exponent, .. }: PowerLaw) -> Self {
        Self { version: 1, initial, exponent }
    }
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for PowerLaw {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        crate::error::check_version(stored.version)?;
        Self::new(stored.initial, stored.exponent)
    }
}
