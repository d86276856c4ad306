//! The vector path: steps are a formula of uniforms, made in batches.
//!
//! A slice in plain arithmetic is composed on lanes too. Otherwise samples take their steps from
//! one stream, in order, each until a stopping time, so they are independent.

use super::{Composition, Counts, Job, Lazy, Value};
use crate::perpetuity::Map;
use crate::{Perpetuity, Stats, Step};
use lane_math::{Batch, Formula, LANES, Ln, Real};
use rand::Rng;
use rw_max_sampler::PerturbedStep;

/// The logarithm of the least slope that plain arithmetic takes. While the slope is above it, and
/// the bound and each step's b, cut and value are within e^±340, no product leaves `f64`.
pub(crate) const OUT_OF_RANGE: f64 = -340.0;
/// A little above e^`OUT_OF_RANGE`.
pub(super) const LEAST_SLOPE: f64 = 1e-147;

/// A perpetuity whose coupled step is a formula of `IN` uniforms.
pub(crate) trait VectorSteps<const IN: usize>: Perpetuity {
    /// Whether most steps are within the range of plain arithmetic.
    fn is_mostly_in_range(&self) -> bool;

    /// The a, b, cut and value of a step, or their logarithms if `LN`. If not `LN`, an `a` of 0
    /// marks a step that is out of range, whose other numbers are meaningless.
    fn step<const LN: bool, V: Real>(&self, uniforms: [V; IN]) -> [V; 4];

    /// A step in scalar arithmetic.
    fn scalar_step<R: Rng + ?Sized>(&self, rng: &mut R) -> Step {
        Step(map(lane_math::sample(&Steps::<_, true>(self), rng).map(Ln)))
    }
}

pub(super) struct Steps<'a, P, const LN: bool>(pub(super) &'a P);

impl<P: VectorSteps<IN>, const IN: usize, const LN: bool> Formula<IN, 4> for Steps<'_, P, LN> {
    #[inline(always)]
    fn eval<V: Real>(&self, uniforms: [V; IN]) -> [V; 4] {
        self.0.step::<LN, V>(uniforms)
    }
}

#[inline(always)]
fn map<N>([a, b, cut, value]: [N; 4]) -> Map<N> {
    Map { a, b, cut, value }
}

impl<P: Perpetuity> Lazy<P> {
    pub(crate) fn run_vector<const IN: usize>(&self, job: Job<'_>) -> Stats
    where
        P: VectorSteps<IN>,
    {
        let ln_bound = self.test.bound().0;
        let plain = self.perpetuity().is_mostly_in_range() && ln_bound.abs() < -OUT_OF_RANGE;
        match (plain, job.bulk) {
            (true, true) => self.run_lanes(libm::exp(ln_bound), job),
            (true, false) => {
                job.fill_with(|rng, counts| self.plain_sample(libm::exp(ln_bound), rng, counts))
            }
            (false, true) => self.run_logs(Batch::<IN, 4, { 16 * LANES }>::keyed(job.rng), job),
            (false, false) => self.run_logs(Batch::<IN, 4, LANES>::direct(), job),
        }
    }

    fn run_logs<const IN: usize, const N: usize>(
        &self,
        mut batch: Batch<IN, 4, N>,
        job: Job<'_>,
    ) -> Stats
    where
        P: VectorSteps<IN>,
    {
        let steps = Steps::<_, true>(self.perpetuity());
        job.fill_with(|rng, counts| {
            let next = |rng: &mut dyn Rng| map(batch.next(&steps, rng).map(Ln));
            self.finish_with(Composition::IDENTITY, rng, counts, next)
        })
    }

    /// The first round in plain arithmetic, and whatever is left on logarithms.
    fn plain_sample<const IN: usize>(
        &self,
        bound: f64,
        rng: &mut dyn Rng,
        counts: &mut Counts,
    ) -> Value
    where
        P: VectorSteps<IN>,
    {
        let (mut f, mut batch) = (Composition::IDENTITY, Batch::<IN, 4, LANES>::direct());
        let next = |f: &Composition<f64>, rng: &mut dyn Rng| {
            let step = map(batch.next(&Steps::<_, false>(self.perpetuity()), rng));
            if f.slope * step.a < LEAST_SLOPE { Err(()) } else { Ok(step) }
        };
        match self.round(&mut f, bound, rng, counts, next) {
            Ok(breach) => self.after_test(f, breach, rng, counts),
            Err(()) => self.out_of_range(f, batch.last_uniforms(), rng, counts),
        }
    }

    /// Completes `f`, whose first round ended with this outcome of the breach test.
    #[inline]
    pub(super) fn after_test(
        &self,
        f: Composition<f64>,
        breach: Option<Vec<PerturbedStep>>,
        rng: &mut dyn Rng,
        counts: &mut Counts,
    ) -> Value {
        let Some(breach) = breach else { return Value::Plain(f.value) };
        let mut f = f.to_ln();
        Self::absorb(&mut f, breach, counts);
        self.finish(f, rng, counts)
    }

    /// Completes `f`, whose next step would leave the range. That step is made again on
    /// logarithms from the same `uniforms`: to draw another would bias the tails.
    pub(super) fn out_of_range<const IN: usize>(
        &self,
        f: Composition<f64>,
        uniforms: [f64; IN],
        rng: &mut dyn Rng,
        counts: &mut Counts,
    ) -> Value
    where
        P: VectorSteps<IN>,
    {
        let mut f = f.to_ln();
        f.push(map(self.perpetuity().step::<true, f64>(uniforms).map(Ln)));
        self.finish(f, rng, counts)
    }
}
