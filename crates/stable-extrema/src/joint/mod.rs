//! The joint law of the end value, an extremum and its time, with drift.

mod path;
mod sampler;
mod sticks;

use crate::error::{Error, positive};
use crate::{LazyTuning, StableProcess, Stats};
use rand::{Rng, distr::Distribution};
use sampler::JointSampler;

/// The value of a process at a horizon, its extremum until then, and the time of that extremum.
/// [`StableProcess::joint`] and [`StableProcess::joint_infimum`] make one, with any drift.
///
/// **This sampler is certified to a tolerance, whereas the others are exact.** With probability
/// one, each sample is within its own [`value_error`](JointSample::value_error) and
/// [`time_error`](JointSample::time_error) of a triple that has the true law. The first is at
/// most tolerance·(σT^(1/α) + |μ|T), and the second at most tolerance·T.
///
/// ```
/// use rand::RngExt;
/// use stable_extrema::{Parameters, StableProcess};
///
/// let process = StableProcess::new(Parameters::s1(1.5, 0.3)?)?.with_drift(-0.5)?;
/// let sample = rand::rng().sample(process.joint(2.0)?);
/// assert!(sample.extremum >= sample.end.max(0.0) && sample.time <= 2.0);
/// assert!(sample.value_error < 3e-15);
/// # Ok::<(), stable_extrema::Error>(())
/// ```
///
/// Rounding comes on top of the certificate: a few ulps of the sum of the magnitudes of the
/// faces' jumps and drifts for the values, and of T for the time. The sums are taken on logarithms
/// where α < 0.25, where the sizes are extreme, and in the few samples whose first breach test
/// fails. That multiplies the rounding by the size of the logarithms, those of σT^(1/α) and T
/// included.
#[derive(Clone, Debug, PartialEq)]
pub struct Joint {
    process: StableProcess,
    time: f64,
    infimum: bool,
    tolerance: f64,
    tuning: LazyTuning,
    sampler: JointSampler,
}

/// One sample of a [`Joint`] law.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JointSample {
    /// The value at the horizon. The true one is within `value_error` on either side.
    pub end: f64,
    /// The supremum or the infimum. The true one is at most `value_error` further from 0.
    pub extremum: f64,
    /// The time of the extremum. The true one is at most `time_error` later.
    pub time: f64,
    /// The certified error of `end` and `extremum`.
    pub value_error: f64,
    /// The certified error of `time`.
    pub time_error: f64,
}

/// A straight piece of a path's concave majorant or convex minorant.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Face {
    /// The time it spans.
    pub length: f64,
    /// The change in value along it.
    pub height: f64,
}

/// The faces of one path's concave majorant; for the infimum, of its convex minorant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Majorant {
    /// The faces in order of time, which is that of falling slope (rising, for the infimum).
    pub faces: Vec<Face>,
    /// The same path's triple. The faces left out, which may belong anywhere in the order, have
    /// lengths that total its `time_error` and heights whose magnitudes total at most its
    /// `value_error`.
    pub sample: JointSample,
}

impl Joint {
    /// The tolerance unless another is set.
    pub const DEFAULT_TOLERANCE: f64 = 1e-15;

    pub(crate) fn new(process: StableProcess, time: f64, infimum: bool) -> Result<Self, Error> {
        Self::build(process, time, infimum, Self::DEFAULT_TOLERANCE, LazyTuning::default())
    }

    fn build(
        process: StableProcess,
        time: f64,
        infimum: bool,
        tolerance: f64,
        tuning: LazyTuning,
    ) -> Result<Self, Error> {
        let sampler =
            JointSampler::new(process, time, infimum, positive("tolerance", tolerance)?, tuning)?;
        Ok(Self { process, time, infimum, tolerance, tuning, sampler })
    }

    /// Sets the relative tolerance, which must be positive and finite. The cost of a sample grows
    /// with its logarithm.
    pub fn with_tolerance(self, tolerance: f64) -> Result<Self, Error> {
        Self::build(self.process, self.time, self.infimum, tolerance, self.tuning)
    }

    /// Tunes the breach test that certifies the error. Every tuning gives a valid certificate.
    pub fn with_tuning(self, tuning: LazyTuning) -> Result<Self, Error> {
        Self::build(self.process, self.time, self.infimum, self.tolerance, tuning)
    }

    /// The process.
    pub fn process(&self) -> StableProcess {
        self.process
    }

    /// The end of the horizon.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// Whether the extremum is the infimum.
    pub fn is_infimum(&self) -> bool {
        self.infimum
    }

    /// The relative tolerance.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The tuning of the breach test.
    pub fn tuning(&self) -> LazyTuning {
        self.tuning
    }

    /// Fills `out` with samples on the vector path, from a vector generator that `rng` keys.
    pub fn fill<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [JointSample]) -> Stats {
        self.sampler.fill(false, &mut rng, out)
    }

    /// As [`fill`](Self::fill), with the logarithm of the magnitude in every field.
    pub fn fill_ln<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [JointSample]) -> Stats {
        self.sampler.fill(true, &mut rng, out)
    }

    /// The faces of one path's concave majorant, with the bound on those left out.
    pub fn sample_majorant<R: Rng + ?Sized>(&self, mut rng: &mut R) -> Majorant {
        let mut faces = Vec::new();
        let sample = self.sampler.sample(&mut rng, Some(&mut faces));
        faces.sort_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        Majorant { faces: faces.into_iter().map(|(_, face)| face).collect(), sample }
    }
}

impl Distribution<JointSample> for Joint {
    fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> JointSample {
        self.sampler.sample(&mut rng, None)
    }
}
