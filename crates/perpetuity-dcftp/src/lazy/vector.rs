//! The vector path: steps are made in batches, and composed one after another.
//!
//! Making a step costs many transcendental functions and has no branch; composing it costs a few
//! multiplications. So only the first is vectorised. Samples take their steps from one stream, in
//! order, each until a stopping time, so they are independent and none is favoured for ending early.

use super::{Composition, Counts, Job, Lazy, Value};
use crate::perpetuity::Map;
use crate::{Perpetuity, Stats, Step};
use lane_math::{Batch, Formula, LANES, Ln, Real};
use rand::Rng;

/// The logarithm of the least slope that plain arithmetic takes. While the slope is above it, and
/// the bound and each step's b, cut and value are within e^±340, no product leaves `f64`.
pub(crate) const OUT_OF_RANGE: f64 = -340.0;
/// A little above e^`OUT_OF_RANGE`.
const LEAST_SLOPE: f64 = 1e-147;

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

struct Steps<'a, P, const LN: bool>(&'a P);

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
        if job.bulk {
            self.run_batches(Batch::<IN, 4, { 16 * LANES }>::keyed(job.rng), job)
        } else {
            self.run_batches(Batch::<IN, 4, LANES>::direct(), job)
        }
    }

    fn run_batches<const IN: usize, const N: usize>(
        &self,
        mut batch: Batch<IN, 4, N>,
        job: Job<'_>,
    ) -> Stats
    where
        P: VectorSteps<IN>,
    {
        let (perpetuity, ln_bound) = (self.perpetuity(), self.test.bound().0);
        if perpetuity.is_mostly_in_range() && ln_bound.abs() < -OUT_OF_RANGE {
            let bound = libm::exp(ln_bound);
            job.fill_with(|rng, counts| self.plain_sample(bound, &mut batch, rng, counts))
        } else {
            job.fill_with(|rng, counts| {
                let next =
                    |rng: &mut dyn Rng| map(batch.next(&Steps::<_, true>(perpetuity), rng).map(Ln));
                self.finish_with(Composition::IDENTITY, rng, counts, next)
            })
        }
    }

    /// The first round in plain arithmetic. What is left after a breach, or after a step that
    /// would leave the range, is done on logarithms: nothing is ever drawn again.
    #[inline(always)]
    fn plain_sample<const IN: usize, const N: usize>(
        &self,
        bound: f64,
        batch: &mut Batch<IN, 4, N>,
        rng: &mut dyn Rng,
        counts: &mut Counts,
    ) -> Value
    where
        P: VectorSteps<IN>,
    {
        let mut f = Composition::IDENTITY;
        let next = |f: &Composition<f64>, rng: &mut dyn Rng| {
            let step = map(batch.next(&Steps::<_, false>(self.perpetuity()), rng));
            if f.slope * step.a > LEAST_SLOPE { Ok(step) } else { Err(()) }
        };
        let breach = match self.round(&mut f, bound, rng, counts, next) {
            Ok(None) => return Value::Plain(f.value),
            Ok(breach) => breach,
            Err(()) => None,
        };
        let mut f = f.to_ln();
        match breach {
            Some(breach) => Self::absorb(&mut f, breach, counts),
            None => f.push(map(self.perpetuity().step::<true, f64>(batch.last_uniforms()).map(Ln))),
        }
        self.finish(f, rng, counts)
    }
}
