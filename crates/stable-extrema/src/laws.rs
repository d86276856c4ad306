//! The three exact laws.

use crate::extremum::Extremum;
use crate::{Error, Method, StableProcess, Stats};
use rand::{Rng, distr::Distribution};

/// The largest value of a process over a horizon. [`StableProcess::supremum`] makes one.
///
/// ```
/// use rand::RngExt;
/// use stable_extrema::{Parameters, StableProcess};
///
/// let supremum = StableProcess::new(Parameters::c(1.3, 0.5)?)?.supremum(1.0)?;
/// assert!(rand::rng().sample(&supremum) > 0.0);
/// # Ok::<(), stable_extrema::Error>(())
/// ```
///
/// A sample is 0 or infinite only if its true value is, or is beyond `f64`. The second is common
/// when αρ is below 0.02: take logarithms there.
#[derive(Clone, Debug)]
pub struct Supremum {
    pub(crate) process: StableProcess,
    pub(crate) time: f64,
    pub(crate) core: Extremum,
}

/// The least value of a process over a horizon: minus the [`Supremum`] of the reflected process.
/// [`StableProcess::infimum`] makes one.
#[derive(Clone, Debug)]
pub struct Infimum {
    pub(crate) process: StableProcess,
    pub(crate) time: f64,
    pub(crate) core: Extremum,
}

/// The first time that a process is beyond a level. [`StableProcess::first_passage`] makes one.
///
/// By scaling it is (level / M)^α, where M is the extremum on [0, 1] on the level's side. It is
/// infinite if paths only move away from the level.
#[derive(Clone, Debug)]
pub struct FirstPassage {
    pub(crate) process: StableProcess,
    pub(crate) level: f64,
    pub(crate) core: Extremum,
}

macro_rules! exact_law {
    ($law:ty, $argument:ident, $doc:literal) => {
        impl $law {
            /// The process.
            pub fn process(&self) -> StableProcess {
                self.process
            }

            #[doc = $doc]
            pub fn $argument(&self) -> f64 {
                self.$argument
            }

            /// How samples are drawn.
            pub fn method(&self) -> Method {
                self.core.method
            }

            /// The same law, drawn by `method`. It fails if the engine refuses its tuning or the
            /// process.
            pub fn with_method(self, method: Method) -> Result<Self, Error> {
                Ok(Self { core: self.core.with_method(method)?, ..self })
            }

            /// The logarithm of the magnitude of a sample, finite even where the sample is beyond
            /// `f64`.
            pub fn sample_ln<R: Rng + ?Sized>(&self, mut rng: &mut R) -> f64 {
                self.core.sample(true, &mut rng)
            }

            /// Fills `out` with samples on the vector path, from a vector generator that `rng`
            /// keys. For more than a few samples this is several times faster than one at a time.
            pub fn fill<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [f64]) -> Stats {
                self.core.fill(false, &mut rng, out)
            }

            /// Fills `out` with the logarithms of the magnitudes of what [`fill`](Self::fill)
            /// would give.
            pub fn fill_ln<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [f64]) -> Stats {
                self.core.fill(true, &mut rng, out)
            }
        }

        impl Distribution<f64> for $law {
            fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> f64 {
                self.core.sample(false, &mut rng)
            }
        }

        impl PartialEq for $law {
            fn eq(&self, other: &Self) -> bool {
                (self.process, self.$argument, self.method())
                    == (other.process, other.$argument, other.method())
            }
        }
    };
}

exact_law!(Supremum, time, "The end of the horizon.");
exact_law!(Infimum, time, "The end of the horizon.");
exact_law!(FirstPassage, level, "The level.");
