//! The lazy engine: compose backwards, and look at the far past only when it could matter.

mod breach;
mod composition;
mod lanes;
mod tuning;
mod vector;

pub use breach::BreachTest;
pub use tuning::LazyTuning;
pub(crate) use vector::{OUT_OF_RANGE, VectorSteps};

use crate::perpetuity::Map;
use crate::{Error, Perpetuity, Stats, Step};
use breach::OnLogarithms;
use composition::Composition;
use lane_math::{Factor, Ln, Magnitude};
use rand::{Rng, distr::Distribution};
use rw_max_sampler::PerturbedStep;

/// Exact samples of a perpetuity, by lazy coupling from the past.
///
/// It composes the maps of the recent past until the composition is constant below some bound,
/// and then tests, exactly, whether the rest of the past could exceed that bound. Only if it could
/// are more steps drawn. It stores no history.
///
/// ```
/// use perpetuity_dcftp::{Lazy, LazyTuning, Vervaat};
///
/// let dickman = Lazy::new(Vervaat::new(1.0)?, LazyTuning::default())?;
/// let mut samples = vec![0.0; 100_000];
/// let stats = dickman.fill(&mut rand::rng(), &mut samples);
/// assert!((samples.iter().sum::<f64>() / 1e5 - 1.0).abs() < 0.02);
/// assert!(stats.mean_steps() < 10.0);
/// # Ok::<(), perpetuity_dcftp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Lazy<P> {
    test: BreachTest<OnLogarithms<P>>,
    tuning: LazyTuning,
}

/// A request for samples, times `scale`, or for the logarithms of those.
pub struct Job<'a> {
    rng: &'a mut dyn Rng,
    out: &'a mut [f64],
    scale: Factor,
    ln: bool,
    /// Whether to key a vector generator, rather than draw from `rng` itself.
    bulk: bool,
}

impl std::fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Job").finish_non_exhaustive()
    }
}

impl Job<'_> {
    /// Fills the slice, calling `sample` for each entry with the counts to add to.
    #[inline(always)]
    fn fill_with(self, mut sample: impl FnMut(&mut dyn Rng, &mut Counts) -> Value) -> Stats {
        let mut stats = Stats::default();
        for slot in self.out {
            let mut counts = Counts::default();
            *slot = sample(self.rng, &mut counts).output(self.scale, self.ln);
            stats.record(counts.steps, counts.breaches);
        }
        stats
    }
}

/// A sample, in the number type that it was finished in.
enum Value {
    Plain(f64),
    Ln(Ln),
}

impl Value {
    #[inline(always)]
    fn output(self, scale: Factor, ln: bool) -> f64 {
        match (self, ln) {
            (Self::Plain(x), false) => x.scaled(scale),
            (Self::Ln(x), false) => x.scaled(scale),
            (Self::Plain(x), true) => x.to_ln().0 + scale.ln(),
            (Self::Ln(x), true) => x.0 + scale.ln(),
        }
    }
}

#[derive(Default)]
struct Counts {
    steps: u64,
    breaches: u64,
}

impl<P: Perpetuity> Lazy<P> {
    /// The engine for `perpetuity`. It fails on a breach rate outside (0, 0.9], and on a
    /// perpetuity whose constants are outside their ranges.
    pub fn new(perpetuity: P, tuning: LazyTuning) -> Result<Self, Error> {
        Ok(Self { test: BreachTest::new(OnLogarithms(perpetuity), tuning)?, tuning })
    }

    /// The perpetuity.
    pub fn perpetuity(&self) -> &P {
        &self.test.steps().0
    }

    /// The tuning, as it was given.
    pub fn tuning(&self) -> LazyTuning {
        self.tuning
    }

    /// The logarithm of a sample, finite even where the sample is beyond `f64`.
    pub fn sample_ln<R: Rng + ?Sized>(&self, mut rng: &mut R) -> f64 {
        self.sample_scaled(Factor::ONE, true, &mut rng)
    }

    /// Fills `out` with samples. The perpetuities of this crate take the vector path, with a
    /// vector generator that `rng` keys.
    pub fn fill<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [f64]) -> Stats {
        self.fill_scaled(Factor::ONE, false, &mut rng, out)
    }

    /// Fills `out` with the logarithms of what [`fill`](Self::fill) would give.
    pub fn fill_ln<R: Rng + ?Sized>(&self, mut rng: &mut R, out: &mut [f64]) -> Stats {
        self.fill_scaled(Factor::ONE, true, &mut rng, out)
    }

    /// A sample times `scale`, in range whenever the product is; or its logarithm.
    #[doc(hidden)]
    pub fn sample_scaled(&self, scale: Factor, ln: bool, rng: &mut dyn Rng) -> f64 {
        let mut out = [0.0];
        P::run(self, Job { rng, out: &mut out, scale, ln, bulk: false });
        out[0]
    }

    /// As [`Self::sample_scaled`], for a slice.
    #[doc(hidden)]
    pub fn fill_scaled(
        &self,
        scale: Factor,
        ln: bool,
        rng: &mut dyn Rng,
        out: &mut [f64],
    ) -> Stats {
        P::run(self, Job { rng, out, scale, ln, bulk: true })
    }

    pub(crate) fn run_scalar(&self, job: Job<'_>) -> Stats {
        job.fill_with(|rng, counts| self.finish(Composition::IDENTITY, rng, counts))
    }

    /// Completes `f` on logarithms, with steps drawn one at a time.
    #[inline(never)]
    fn finish(&self, f: Composition<Ln>, rng: &mut dyn Rng, counts: &mut Counts) -> Value {
        self.finish_with(f, rng, counts, |rng| self.perpetuity().sample(rng).0)
    }

    /// Completes `f` on logarithms, with steps from `next`.
    #[inline]
    fn finish_with(
        &self,
        mut f: Composition<Ln>,
        rng: &mut dyn Rng,
        counts: &mut Counts,
        mut next: impl FnMut(&mut dyn Rng) -> Map<Ln>,
    ) -> Value {
        loop {
            match self
                .round(&mut f, self.test.bound(), rng, counts, |_, rng| Ok::<_, Never>(next(rng)))
            {
                Ok(None) => return Value::Ln(f.value),
                Ok(Some(breach)) => Self::absorb(&mut f, breach, counts),
            }
        }
    }

    /// One round: adds steps until `f` is flat on [0, `bound`], and tests the rest of the past.
    /// `next` may cut the round short.
    #[inline(always)]
    fn round<N: Magnitude, E>(
        &self,
        f: &mut Composition<N>,
        bound: N,
        rng: &mut dyn Rng,
        counts: &mut Counts,
        mut next: impl FnMut(&Composition<N>, &mut dyn Rng) -> Result<Map<N>, E>,
    ) -> Result<Option<Vec<PerturbedStep>>, E> {
        while !f.is_flat(bound) {
            counts.steps += 1;
            f.push(next(f, rng)?);
        }
        // The threshold usually overshoots the bound, and a wider bound is breached less often.
        Ok(self.test.first_breach(|| f.threshold(), rng))
    }

    /// Adds the steps of a breach. The test is about the plain maps Ax + B, so they are not coupled.
    fn absorb(f: &mut Composition<Ln>, breach: Vec<PerturbedStep>, counts: &mut Counts) {
        counts.steps += breach.len() as u64;
        counts.breaches += 1;
        for step in breach {
            f.push(Step::from_ln(step.increment, step.perturbation).0);
        }
    }
}

type Never = std::convert::Infallible;

impl<P: Perpetuity> Distribution<f64> for Lazy<P> {
    fn sample<R: Rng + ?Sized>(&self, mut rng: &mut R) -> f64 {
        self.sample_scaled(Factor::ONE, false, &mut rng)
    }
}
