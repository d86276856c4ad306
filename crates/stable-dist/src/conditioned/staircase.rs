//! A step function above a decreasing function on (0, 1), with both axes held as logarithms.

use libm::{exp, expm1, log, log1p};
use rand::{Rng, RngExt, distr::Open01};

/// Steps are split until at least this share of the area is known to be under the function.
const MIN_ACCEPTANCE: f64 = 0.75;

/// Far more steps than any law needs. Stopping here would cost time, not exactness.
const MAX_STEPS: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Staircase {
    steps: Vec<Step>,
    /// The share of the area in each step and those before it, for all but the last.
    thresholds: Vec<f64>,
}

/// An interval, and the function at its two ends. All four are logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Step {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    /// The width as a share of the right end.
    share: f64,
    ln_area: f64,
}

impl Step {
    fn new([left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Self {
        let share = -expm1(left - right);
        Self { left, right, top, bottom, share, ln_area: top + right + log(share) }
    }

    /// The share of the step that may be above the function.
    fn slack(&self) -> f64 {
        if self.bottom < self.top { -expm1(self.bottom - self.top) } else { 0.0 }
    }
}

impl Staircase {
    /// `ln_function` takes ln x. It must be finite at x = 0, and is not called at x = 1.
    pub(super) fn new(ln_function: impl Fn(f64) -> f64) -> Self {
        const ZERO: f64 = f64::NEG_INFINITY;
        let mut steps = vec![Step::new([ZERO, 0.0], [ln_function(ZERO), ZERO])];
        let mut areas = Vec::new();
        loop {
            let largest = steps.iter().map(|step| step.ln_area).fold(ZERO, f64::max);
            areas.clear();
            areas.extend(steps.iter().map(|step| exp(step.ln_area - largest)));
            let total: f64 = areas.iter().sum();
            let (mut waste, mut worst) = (0.0, (0, 0.0));
            for (index, (step, area)) in steps.iter().zip(&areas).enumerate() {
                let wasted = area * step.slack();
                waste += wasted;
                if wasted > worst.1 {
                    worst = (index, wasted);
                }
            }
            if waste <= (1.0 - MIN_ACCEPTANCE) * total || steps.len() == MAX_STEPS {
                let running = areas[..areas.len() - 1].iter().scan(0.0, |sum, area| {
                    *sum += area;
                    Some(*sum / total)
                });
                return Self { thresholds: running.collect(), steps };
            }
            // Doubling ln x finds the scale of the mass, wherever it is, and halving then refines.
            let Step { left, right, top, bottom, .. } = steps[worst.0];
            let middle = if left == ZERO { 2.0 * right - 0.5 } else { left.midpoint(right) };
            let value = ln_function(middle);
            steps[worst.0] = Step::new([left, middle], [top, value]);
            steps.insert(worst.0 + 1, Step::new([middle, right], [value, bottom]));
        }
    }

    /// The logarithms of the coordinates of a uniform point under the steps, with 0 < x < 1.
    pub(super) fn sample_point<R: Rng + ?Sized>(&self, rng: &mut R) -> (f64, f64) {
        let [pick, across, up]: [f64; 3] = std::array::from_fn(|_| rng.sample(Open01));
        let step = self.steps[self.thresholds.partition_point(|&threshold| threshold <= pick)];
        (step.right + log1p(-across * step.share), step.top + log(up))
    }
}
