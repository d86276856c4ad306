//! The first crossing of a walk with perturbations.

use crate::error::{Error, check};
use rand::{Rng, RngExt, distr::Open01};

/// One step of a walk with perturbations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PerturbedStep<M = ()> {
    /// X: what the step adds to the position, for good.
    pub increment: f64,
    /// Y: how far above its starting position the step reaches, for a moment.
    pub perturbation: f64,
    /// Whatever else belongs to the step.
    pub mark: M,
}

/// The law of independent steps (X, Y), within which X and Y may depend on each other.
///
/// The law names an exponent θ > 0 and a constant K with P(Y > y) ≤ K·e^(−θy) for every y.
pub trait PerturbedSteps {
    /// See [`PerturbedStep::mark`].
    type Mark;

    /// θ.
    fn exponent(&self) -> f64;

    /// ln E e^(θX), which must be negative.
    fn ln_contraction(&self) -> f64;

    /// ln K.
    fn ln_tail_constant(&self) -> f64;

    /// A step.
    fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PerturbedStep<Self::Mark>;

    /// A step from the law weighted by e^(θX).
    fn sample_tilted<R: Rng + ?Sized>(&self, rng: &mut R) -> PerturbedStep<Self::Mark>;

    /// With probability P(Y > `level`) / (K·e^(−θ·`level`)), a step from the law given
    /// Y > `level`; otherwise `None`.
    ///
    /// If K = E e^(θY), draw a step from the law weighted by e^(θY), and keep it with probability
    /// e^(θ(`level` − Y)) if Y > `level`.
    fn try_above<R: Rng + ?Sized>(
        &self,
        level: f64,
        rng: &mut R,
    ) -> Option<PerturbedStep<Self::Mark>>;
}

/// A walk with perturbations, below a boundary that may fall.
///
/// Step k = 0, 1, … *crosses* a level if X₀ + … + Xₖ₋₁ + Yₖ > level − k·slope. The walk gives the
/// steps up to the first crossing, or proves that there is none. The steps after a crossing are
/// independent of those returned.
///
/// ```
/// use rand::{Rng, RngExt, SeedableRng};
/// use rw_max_sampler::{PerturbedStep, PerturbedSteps, PerturbedWalk};
///
/// /// The walk falls by 1 a step, and each perturbation is exponential.
/// struct Spikes;
///
/// impl PerturbedSteps for Spikes {
///     type Mark = ();
///     fn exponent(&self) -> f64 { 1.0 }
///     fn ln_contraction(&self) -> f64 { -1.0 }
///     fn ln_tail_constant(&self) -> f64 { 0.0 }
///
///     fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> PerturbedStep {
///         PerturbedStep { increment: -1.0, perturbation: rng.sample(rand_distr::Exp1), mark: () }
///     }
///
///     fn sample_tilted<R: Rng + ?Sized>(&self, rng: &mut R) -> PerturbedStep {
///         self.sample(rng)
///     }
///
///     // The bound is exact at the levels asked for here, which are never negative.
///     fn try_above<R: Rng + ?Sized>(&self, level: f64, rng: &mut R) -> Option<PerturbedStep> {
///         let step = self.sample(rng);
///         Some(PerturbedStep { perturbation: level + step.perturbation, ..step })
///     }
/// }
///
/// let walk = PerturbedWalk::new(Spikes, 0.0)?;
/// let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
/// let never = (0..100_000).filter(|_| walk.first_crossing(1.0, &mut rng) == Ok(None)).count();
/// let exact: f64 = (1..40).map(|k| 1.0 - f64::from(-k).exp()).product();
/// assert!((never as f64 / 1e5 - exact).abs() < 0.007);
/// # Ok::<(), rw_max_sampler::Error>(())
/// ```
///
/// # Why it is exact
///
/// Let m = e^(θ·slope)·E e^(θX) < 1. A *proposal* picks k with probability (1 − m)mᵏ, draws k
/// steps from the tilted law, and asks [`try_above`](PerturbedSteps::try_above) for a step k that
/// crosses. The weights of the tilted steps cancel the factor e^(−θy) of the last, so on the event
/// that step k crosses, the proposal's law is the walk's own divided by the constant
/// [`crossing_bound`](Self::crossing_bound). Dropping the proposals in which an earlier step
/// crosses leaves disjoint events, one for each first crossing. So to make a proposal with
/// probability `crossing_bound` is to draw the first crossing, or none, from its true law.
#[derive(Clone, Debug, PartialEq)]
pub struct PerturbedWalk<S> {
    steps: S,
    slope: f64,
    exponent: f64,
    /// m.
    ratio: f64,
    /// ln(K / (1 − m)).
    ln_bound: f64,
}

type Steps<S> = Vec<PerturbedStep<<S as PerturbedSteps>::Mark>>;

impl<S: PerturbedSteps> PerturbedWalk<S> {
    /// A walk whose boundary falls by `slope` a step. It needs θ·slope + ln E e^(θX) < 0.
    pub fn new(steps: S, slope: f64) -> Result<Self, Error> {
        let (exponent, ln_constant) = (steps.exponent(), steps.ln_tail_constant());
        check("exponent", exponent, exponent > 0.0 && exponent.is_finite(), "positive and finite")?;
        check("ln_tail_constant", ln_constant, ln_constant.is_finite(), "finite")?;
        check("slope", slope, slope.is_finite(), "finite")?;
        let ln_ratio = exponent * slope + steps.ln_contraction();
        // A proposal has 1/(1 − m) steps on average, and keeps them all.
        check("exponent * slope + ln_contraction", ln_ratio, ln_ratio <= -1e-7, "at most -1e-7")?;
        let ln_bound = ln_constant - libm::log(-libm::expm1(ln_ratio));
        Ok(Self { steps, slope, exponent, ratio: libm::exp(ln_ratio), ln_bound })
    }

    /// The law of the steps.
    pub fn steps(&self) -> &S {
        &self.steps
    }

    /// An upper bound on the probability that `level` is ever crossed. It can exceed 1.
    pub fn crossing_bound(&self, level: f64) -> f64 {
        libm::exp(self.ln_bound - self.exponent * level)
    }

    /// The level at which [`crossing_bound`](Self::crossing_bound) is `probability`.
    pub fn level_for(&self, probability: f64) -> f64 {
        (self.ln_bound - libm::log(probability)) / self.exponent
    }

    /// The steps up to and including the first that crosses `level`, or `None` if none ever does.
    ///
    /// # Errors
    /// If `level` is NaN or −∞.
    pub fn first_crossing<R: Rng + ?Sized>(
        &self,
        mut level: f64,
        rng: &mut R,
    ) -> Result<Option<Steps<S>>, Error> {
        check("level", level, level > f64::NEG_INFINITY, "a number above -inf")?;
        let mut path = Vec::new();
        // While the bound says nothing, just walk.
        while self.crossing_bound(level) > 1.0 {
            if self.advance(self.steps.sample(rng), &mut level, &mut path) {
                return Ok(Some(path));
            }
        }
        let proposed = rng.sample::<f64, _>(Open01) < self.crossing_bound(level);
        let rest = proposed.then(|| self.propose(level, rng)).flatten();
        Ok(rest.map(|rest| path.into_iter().chain(rest).collect()))
    }

    /// One proposal. With probability P(`level` is crossed) / `crossing_bound(level)` it gives the
    /// steps up to the first crossing, from their law given that there is one.
    ///
    /// Repeat it to sample a crossing however rare, or count its successes to estimate the
    /// probability of one.
    pub fn propose<R: Rng + ?Sized>(&self, mut level: f64, rng: &mut R) -> Option<Steps<S>> {
        let mut path = Vec::new();
        while rng.sample::<f64, _>(Open01) < self.ratio {
            if self.advance(self.steps.sample_tilted(rng), &mut level, &mut path) {
                return None;
            }
        }
        path.push(self.steps.try_above(level, rng)?);
        Some(path)
    }

    /// Appends `step`, measures `level` from the new position, and says whether the step crossed.
    fn advance(&self, step: PerturbedStep<S::Mark>, level: &mut f64, path: &mut Steps<S>) -> bool {
        let crossed = step.perturbation > *level;
        *level -= step.increment + self.slope;
        path.push(step);
        crossed
    }
}
