//! Normal increments.

use super::{check_location, check_scale};
use crate::{Error, Increments, variates::normal};
use rand::Rng;

/// Normal increments. The Cramér root is −2·mean/variance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gaussian {
    mean: f64,
    std_dev: f64,
}

impl Gaussian {
    /// The normal law with this mean and standard deviation.
    ///
    /// # Errors
    /// Unless `std_dev` is from 1e-100 to 1e100, and `mean` is 0 or of such a size.
    pub fn new(mean: f64, std_dev: f64) -> Result<Self, Error> {
        Ok(Self { mean: check_location("mean", mean)?, std_dev: check_scale("std_dev", std_dev)? })
    }

    /// The standard deviation.
    pub fn std_dev(&self) -> f64 {
        self.std_dev
    }
}

impl Increments for Gaussian {
    type Value = f64;

    fn mean(&self) -> f64 {
        self.mean
    }

    fn ln_mgf(&self, theta: f64) -> f64 {
        theta * (self.mean + 0.5 * theta * self.std_dev * self.std_dev)
    }

    #[inline]
    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> f64 {
        self.mean + self.std_dev * normal(rng)
    }

    fn tilted(&self, _root: f64) -> Self {
        Self { mean: -self.mean, ..*self }
    }

    fn cramer_root(&self) -> Result<f64, Error> {
        Ok(-2.0 * self.mean / (self.std_dev * self.std_dev))
    }
}
