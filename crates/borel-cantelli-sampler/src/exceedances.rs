//! Which terms of an endless sample of S+ exceed an exponentially growing bound.

use crate::Error;
use crate::error::check;
use crate::search::Search;
use rand::Rng;
use stable_dist::{Shape, UnitPositive};

/// An endless independent sample S₀, S₁, … of S+, the unit stable law of form C conditioned to be
/// positive, sampled just far enough to know that the rest lies below a bound.
///
/// In round r = 0, 1, …, the term at *lag* m, which is S at index r + m, is an *exceedance* if it
/// is above e^(δm). Each round lowers the bound on every term by a factor e^δ, and finds the last
/// exceedance. All values are logarithms, since S+ leaves the range of f64 when α is small.
///
/// ```
/// use borel_cantelli_sampler::Exceedances;
/// use stable_dist::Parameters;
///
/// let shape = Parameters::c(1.3, 0.5)?.strict()?.shape;
/// let (delta, gamma) = (0.1, 1.2);
/// let m_star = Exceedances::least_m_star(shape, delta, gamma)?;
/// let exceedances = Exceedances::new(shape, delta, gamma, m_star)?;
///
/// let (mut rounds, mut rng) = (exceedances.rounds(), rand::rng());
/// let end = rounds.advance(&mut rng);
/// // Later rounds reveal more of the same sample, and it keeps the first round's promise.
/// for _ in 0..100 {
///     rounds.advance(&mut rng);
/// }
/// let mut rest = rounds.ln_values().iter().enumerate().skip(end);
/// assert!(rest.all(|(lag, &ln_s)| ln_s <= delta * lag as f64));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Method
///
/// Terms at lags below m\* are drawn outright. From m\* on, Markov's inequality
/// P(S > y) ≤ E\[S^γ\] y^(−γ) bounds the tail for the search of [`Bounded`](crate::Bounded). So γ and
/// m\* change the cost, never the law. The search needs no cdf: it finds the lags that fall under a
/// power-law envelope of the tail, and one draw from the envelope settles each. Where that envelope is
/// above 1 or above Markov's bound at m\*, the search starts later or the bound is raised to cover it.
///
/// # Source
///
/// Section 4.1 of González Cázares, Mijatović and Uribe Bravo, *Exact Simulation of the Extrema of
/// Stable Processes* (arXiv:1806.01870).
#[derive(Clone, Debug)]
pub struct Exceedances {
    positive: UnitPositive,
    delta: f64,
    /// The first lag that is searched, not drawn outright.
    start: usize,
    /// The probability that a lag falls under the envelope.
    envelope: Decay,
    /// A bound on the sum of those probabilities from a lag on.
    tail: Decay,
}

/// The sequence e^(`ln_initial` − `rate` × lag).
#[derive(Clone, Copy, Debug)]
struct Decay {
    ln_initial: f64,
    rate: f64,
}

impl Decay {
    fn ln_at(self, lag: f64) -> f64 {
        self.ln_initial - self.rate * lag
    }

    /// The first lag after 0 at which the sequence is below 1.
    fn below_one(self) -> f64 {
        (self.ln_initial / self.rate).floor().max(0.0) + 1.0
    }
}

/// Markov's bound on the probability of an exceedance, from the Mellin transform of S+.
fn markov(shape: Shape, delta: f64, gamma: f64) -> Result<Decay, Error> {
    let (alpha, rho) = (shape.alpha(), shape.rho());
    let allowed = format_args!("at least {:e} / alpha", stable_dist::MIN_ALPHA_RHO);
    check("rho", rho, rho > 0.0 && shape.check_alpha_rho().is_ok(), allowed)?;
    check("delta", delta, delta > 0.0 && delta <= 1e100, "in (0, 1e100]")?;
    let allowed = format_args!("in (0, alpha) with alpha = {alpha:?}");
    check("gamma", gamma, gamma > 0.0 && gamma < alpha, allowed)?;
    // 1 − γ/α and 1 − γρ, arranged to keep their digits as γ nears α.
    let gaps = [(alpha - gamma) / alpha, shape.one_minus_alpha_rho() + (alpha - gamma) * rho];
    let ln_moment = libm::lgamma(1.0 + gamma) + libm::lgamma(gaps[0])
        - libm::lgamma(1.0 + gamma * rho)
        - libm::lgamma(gaps[1]);
    Ok(Decay { ln_initial: ln_moment, rate: gamma * delta })
}

impl Exceedances {
    /// The limit on [`reach`](Self::reach), and so on the time and memory of a round.
    pub const MAX_REACH: f64 = 1e6;

    /// Exceedances of e^(`delta` × lag), bounded through the moment of order `gamma` from lag
    /// `m_star` on.
    ///
    /// # Errors
    ///
    /// As for [`least_m_star`](Self::least_m_star); if `m_star` is less than that; or if the
    /// [`reach`](Self::reach) is above [`MAX_REACH`](Self::MAX_REACH).
    pub fn new(shape: Shape, delta: f64, gamma: f64, m_star: u64) -> Result<Self, Error> {
        let (least, most) = (Self::least_m_star(shape, delta, gamma)?, Self::MAX_REACH);
        let m_star = m_star as f64;
        let allowed = format_args!("from {least}, where Markov's bound falls below 1, to {most}");
        check("m_star", m_star, (least as f64..=most).contains(&m_star), allowed)?;
        Self::starting_at(shape, delta, gamma, m_star)
    }

    /// The least m\* allowed: the first positive lag at which Markov's bound is below 1.
    ///
    /// # Errors
    ///
    /// Unless αρ is at least [`MIN_ALPHA_RHO`](stable_dist::MIN_ALPHA_RHO), `delta` is in
    /// (0, 1e100] and `gamma` is in (0, α); or if their product is so small that the
    /// [`reach`](Self::reach) is above [`MAX_REACH`](Self::MAX_REACH).
    pub fn least_m_star(shape: Shape, delta: f64, gamma: f64) -> Result<u64, Error> {
        let least = markov(shape, delta, gamma)?.below_one();
        Self::starting_at(shape, delta, gamma, least).map(|_| least as u64)
    }

    fn starting_at(shape: Shape, delta: f64, gamma: f64, m_star: f64) -> Result<Self, Error> {
        let Decay { ln_initial: ln_moment, rate } = markov(shape, delta, gamma)?;
        let positive = UnitPositive::new(shape);
        let envelope =
            Decay { ln_initial: positive.ln_tail_constant(), rate: shape.alpha() * delta };
        let start = m_star.max(envelope.below_one());
        // The envelope falls faster than Markov's bound, so to cover it at the start is enough.
        let ln_cover = ln_moment.max(envelope.ln_initial - (envelope.rate - rate) * start);
        let tail = Decay { ln_initial: ln_cover - libm::log(-libm::expm1(-rate)), rate };
        let this = Self { positive, delta, start: start as usize, envelope, tail };
        let allowed = format_args!(
            "large enough for a round to reach at most {} lags, not {:.1e} \
             (delta = {delta:?}, gamma = {gamma:?})",
            Self::MAX_REACH,
            this.reach(),
        );
        check("gamma * delta", rate, rate > 0.0 && this.reach() <= Self::MAX_REACH, allowed)?;
        Ok(this)
    }

    /// About how many lags a round looks at: m\*, or, if it is later, the lag at which the bound on
    /// the sum of the remaining probabilities falls below 1. That is near ln(1/γδ) / γδ for small γδ.
    pub fn reach(&self) -> f64 {
        self.tail.below_one().max(self.start as f64)
    }

    /// A new sample, of which nothing is drawn yet.
    pub fn rounds(&self) -> Rounds<'_> {
        Rounds { law: self, ln_values: Vec::with_capacity(self.start + 8), round: 0, end: 0 }
    }

    /// ln S given that it is at most `ln_bound`, which is never negative, so few draws are lost.
    fn below<R: Rng + ?Sized>(&self, ln_bound: f64, rng: &mut R) -> f64 {
        loop {
            let ln_s = self.positive.sample_ln(rng);
            if ln_s <= ln_bound {
                return ln_s;
            }
        }
    }
}

/// One sample of [`Exceedances`], revealed a round at a time.
#[derive(Clone, Debug)]
pub struct Rounds<'a> {
    law: &'a Exceedances,
    /// Of the later terms, all that is known is that they are within the last round's bounds.
    ln_values: Vec<f64>,
    /// The number of rounds done.
    round: usize,
    end: usize,
}

impl Rounds<'_> {
    /// Runs the next round, r, and returns the least index above r from which no term is an
    /// exceedance. [`ln_values`](Self::ln_values) then reaches at least that far.
    pub fn advance<R: Rng + ?Sized>(&mut self, rng: &mut R) -> usize {
        for index in self.ln_values.len()..self.round + self.law.start {
            self.ln_values.push(self.law.below(self.ln_old_bound(index), rng));
        }
        let mut search = Search::new();
        for index in self.ln_values.len().. {
            let lag = (index - self.round) as f64;
            if search.ends(libm::exp(self.law.tail.ln_at(lag)), rng) {
                break;
            }
            if search.occurs(libm::exp(self.law.envelope.ln_at(lag)), rng) {
                self.settle(index, rng);
            }
        }
        // The bounds only fall, so an exceedance stays one and the end never moves back.
        let least = self.end.max(self.round + 1);
        let last = (least..self.ln_values.len()).rfind(|&i| self.ln_values[i] > self.ln_bound(i));
        self.end = last.map_or(least, |index| index + 1);
        self.round += 1;
        self.end
    }

    /// ln S₀, ln S₁, …, as far as they have been drawn.
    pub fn ln_values(&self) -> &[f64] {
        &self.ln_values
    }

    /// Decides whether a term under the envelope is an exceedance, and if so draws up to it.
    fn settle<R: Rng + ?Sized>(&mut self, index: usize, rng: &mut R) {
        let Some(mut ln_s) = self.law.positive.candidate_ln(self.ln_bound(index), rng) else {
            return;
        };
        // So far this is an unconditioned term. Take it as the first try of a rejection loop for
        // the law below the old bound: a try below the new bound would have been accepted unseen.
        if ln_s > self.ln_old_bound(index) {
            ln_s = self.law.below(self.ln_old_bound(index), rng);
        }
        if ln_s > self.ln_bound(index) {
            for passed in self.ln_values.len()..index {
                self.ln_values.push(self.law.below(self.ln_bound(passed), rng));
            }
            self.ln_values.push(ln_s);
        }
    }

    fn ln_bound(&self, index: usize) -> f64 {
        self.law.delta * (index - self.round) as f64
    }

    fn ln_old_bound(&self, index: usize) -> f64 {
        if self.round == 0 { f64::INFINITY } else { self.ln_bound(index + 1) }
    }
}
