//! Any sequence, given by its probabilities and a bound on their tail.

use crate::events::chain_searches;
use crate::search::Search;
use crate::{Error, Events};
use rand::Rng;
use std::fmt;

/// How many indices one sample of a [`Bounded`] may visit, unless it is told otherwise.
pub const DEFAULT_MAX_VISITS: u64 = 100_000_000;

/// How many indices the constructor checks.
const CHECKED_AT_ONCE: u64 = 64;

/// Events given by two functions: the probability of each, and a bound on the sum of the rest.
///
/// ```
/// use borel_cantelli_sampler::{Bounded, Error};
///
/// let halves = |k: u64| 0.5f64.powf(k as f64 + 1.0);
/// assert!(Bounded::new(halves, |k| 2.0 * halves(k)).is_ok());
/// // This bound covers only the first term of each tail.
/// assert!(matches!(Bounded::new(halves, halves), Err(Error::InvalidBound { .. })));
/// ```
///
/// # Cost
///
/// A sample visits the indices in turn, and goes beyond index k with a probability of at most about
/// twice the bound there. The mean cost is therefore finite if the bounds have a finite sum. For
/// slower decay, thin a [`PowerLaw`](crate::PowerLaw) as the crate's front page shows.
///
/// # Checks
///
/// Every sum of visited probabilities is held against the bound at its first index, with one part
/// in a million allowed for rounding. A bound that fails only where no sample looks cannot be seen.
///
/// # Source
///
/// Algorithm 3 of González Cázares, Mijatović and Uribe Bravo, *Exact Simulation of the Extrema of
/// Stable Processes* (arXiv:1806.01870).
#[derive(Clone)]
pub struct Bounded<P, T> {
    probability: P,
    tail_bound: T,
    max_visits: u64,
}

impl<P: Fn(u64) -> f64, T: Fn(u64) -> f64> Bounded<P, T> {
    /// Event k has `probability(k)`, and `tail_bound(k)` is at least the sum of the probabilities
    /// at k, k + 1, …. The bound must tend to 0. Until then it may exceed 1, or be infinite.
    ///
    /// # Errors
    ///
    /// If a probability or a bound is invalid within the first 64 indices.
    pub fn new(probability: P, tail_bound: T) -> Result<Self, Error> {
        let mut audit = Audit::new();
        (0..CHECKED_AT_ONCE).try_for_each(|k| audit.visit(k, probability(k), tail_bound(k)))?;
        Ok(Self { probability, tail_bound, max_visits: DEFAULT_MAX_VISITS })
    }

    /// Lets a sample visit this many indices, in place of [`DEFAULT_MAX_VISITS`], before it gives
    /// [`Error::TooManyVisits`]. The limit is what stops a bound that never falls.
    #[must_use]
    pub fn with_max_visits(self, max_visits: u64) -> Self {
        Self { max_visits, ..self }
    }
}

impl<P: Fn(u64) -> f64, T: Fn(u64) -> f64> Events for Bounded<P, T> {
    fn successes_from<R: Rng + ?Sized>(
        &self,
        start: u64,
        rng: &mut R,
    ) -> impl Iterator<Item = Result<u64, Error>> {
        // The audit and the count outlast a success, or a divergent series would never be caught.
        let mut audit = Audit::new();
        chain_searches(start, move |open| {
            let mut search = Search::new();
            for index in open.into_iter().flat_map(|open| open..=u64::MAX) {
                let (p, bound) = ((self.probability)(index), (self.tail_bound)(index));
                audit.visit(index, p, bound)?;
                if search.ends(bound, rng) {
                    return Ok(None);
                }
                if index - start >= self.max_visits {
                    return Err(Error::TooManyVisits { visits: index - start, bound });
                }
                if search.occurs(p, rng) {
                    return Ok(Some(index));
                }
            }
            // The functions cannot be asked about later indices, but the last bound covers them.
            let bound = (self.tail_bound)(u64::MAX);
            let visits = (u64::MAX - start).saturating_add(1);
            if search.ends(bound, rng) {
                Ok(None)
            } else {
                Err(Error::TooManyVisits { visits, bound })
            }
        })
    }
}

impl<P, T> fmt::Debug for Bounded<P, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bounded").field("max_visits", &self.max_visits).finish_non_exhaustive()
    }
}

/// Of the bounds seen so far, the one with the least room left, and what has been charged to it.
struct Audit {
    from: u64,
    bound: f64,
    sum: f64,
}

impl Audit {
    fn new() -> Self {
        Self { from: 0, bound: f64::INFINITY, sum: 0.0 }
    }

    fn room(&self) -> f64 {
        // Subnormal numbers round by an amount, not by a ratio.
        self.bound * (1.0 + 1e-6) + f64::MIN_POSITIVE - self.sum
    }

    fn visit(&mut self, index: u64, p: f64, bound: f64) -> Result<(), Error> {
        if !(0.0..=1.0).contains(&p) {
            return Err(Error::InvalidProbability { index, value: p });
        }
        let fresh = Self { from: index, bound, sum: 0.0 };
        if !(fresh.room() >= self.room()) {
            *self = fresh;
        }
        self.sum += p;
        let Self { from, bound, sum } = *self;
        if self.room() >= 0.0 {
            Ok(())
        } else {
            Err(Error::InvalidBound { from, to: index, bound, sum })
        }
    }
}
