//! One exponential variate minus another.

use super::check_scale;
use crate::{Error, Increments, variates::exponential};
use rand::Rng;

/// One exponential variate minus an independent one.
///
/// In an M/M/1 queue they are a service time and the gap to the next arrival. For an insurer they
/// are a claim and the premiums earned since the last. The Cramér root is 1/`mean_up` − 1/`mean_down`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExponentialDifference {
    mean_up: f64,
    mean_down: f64,
}

impl ExponentialDifference {
    /// An exponential variate of mean `mean_up` minus one of mean `mean_down`.
    ///
    /// # Errors
    /// Unless both are from 1e-100 to 1e100.
    pub fn new(mean_up: f64, mean_down: f64) -> Result<Self, Error> {
        Ok(Self {
            mean_up: check_scale("mean_up", mean_up)?,
            mean_down: check_scale("mean_down", mean_down)?,
        })
    }

    /// The mean of the variate added.
    pub fn mean_up(&self) -> f64 {
        self.mean_up
    }

    /// The mean of the variate subtracted.
    pub fn mean_down(&self) -> f64 {
        self.mean_down
    }
}

impl Increments for ExponentialDifference {
    type Value = f64;

    fn mean(&self) -> f64 {
        self.mean_up - self.mean_down
    }

    fn ln_mgf(&self, theta: f64) -> f64 {
        -libm::log1p(-theta * self.mean_up) - libm::log1p(theta * self.mean_down)
    }

    #[inline]
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        self.mean_up * exponential(rng) - self.mean_down * exponential(rng)
    }

    fn tilted(&self, _root: f64) -> Self {
        Self { mean_up: self.mean_down, mean_down: self.mean_up }
    }

    fn cramer_root(&self) -> Result<f64, Error> {
        // Close means subtract exactly, where their rounded reciprocals would cancel.
        Ok(-self.mean() / (self.mean_up * self.mean_down))
    }
}
