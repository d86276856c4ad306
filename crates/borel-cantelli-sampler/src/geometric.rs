//! Probabilities that fall by a fixed ratio.

use crate::error::check;
use crate::skip::{self, Decreasing};
use crate::{Error, Events};
use rand::Rng;
use std::f64::consts::LN_2;

/// Event k has probability `initial` × `ratio`ᵏ.
///
/// ```
/// use borel_cantelli_sampler::{Events, Geometric};
///
/// // A trillion successes are expected, and the last is found without the others.
/// let events = Geometric::new(1.0, 1.0 - 1e-12)?;
/// assert!(events.last(&mut rand::rng())? > Some(20_000_000_000_000));
/// # Ok::<(), borel_cantelli_sampler::Error>(())
/// ```
///
/// A success costs a few steps on average, whatever the ratio. Sampling never fails: even at the
/// largest ratio below 1, a success above index `u64::MAX` has a probability under 1e-870.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(into = "Stored", try_from = "Stored"))]
pub struct Geometric {
    initial: f64,
    ratio: f64,
    half_life: f64,
}

impl Geometric {
    /// The sequence that starts at `initial` and is multiplied by `ratio` at each step.
    ///
    /// # Errors
    ///
    /// Unless `initial` is in [0, 1] and `ratio` is in [0, 1).
    pub fn new(initial: f64, ratio: f64) -> Result<Self, Error> {
        // Adding 0 turns −0 into 0.
        let initial = check("initial", initial, (0.0..=1.0).contains(&initial), "in [0, 1]")? + 0.0;
        let ratio = check("ratio", ratio, (0.0..1.0).contains(&ratio), "in [0, 1)")? + 0.0;
        Ok(Self { initial, ratio, half_life: -LN_2 / libm::log(ratio) })
    }

    /// The probability of event 0.
    pub fn initial(&self) -> f64 {
        self.initial
    }

    /// The ratio of each probability to the one before.
    pub fn ratio(&self) -> f64 {
        self.ratio
    }

    /// The probability of event `index`.
    pub fn probability(&self, index: u64) -> f64 {
        self.initial * self.decay(index)
    }
}

impl Decreasing for Geometric {
    fn initial(&self) -> f64 {
        self.initial
    }

    fn decay(&self, index: u64) -> f64 {
        libm::pow(self.ratio, index as f64)
    }

    fn half_life(&self, _: u64) -> f64 {
        self.half_life
    }

    fn tail_ratio(&self, _: u64) -> f64 {
        1.0 / (1.0 - self.ratio)
    }

    fn overflow_sum(&self) -> f64 {
        // At most 2⁵³ e^(−2048), which is 0 in f64.
        0.0
    }

    fn pivot(&self) -> u64 {
        (self.half_life * libm::log2((self.initial / (1.0 - self.ratio)).max(1.0))) as u64
    }
}

impl Events for Geometric {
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
#[serde(rename = "Geometric", deny_unknown_fields)]
struct Stored {
    version: u32,
    initial: f64,
    ratio: f64,
}

#[cfg(feature = "serde")]
impl From<Geometric> for Stored {
    fn from(Geometric { initial, ratio, .. }: Geometric) -> Self {
        Self { version: 1, initial, ratio }
    }
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Geometric {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        crate::error::check_version(stored.version)?;
        Self::new(stored.initial, stored.ratio)
    }
}
