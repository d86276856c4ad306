//! What can be asked of any sequence of events.

use crate::Error;
use rand::Rng;

/// Independent events numbered 0, 1, 2, …, whose probabilities have a finite sum.
///
/// An event that occurs is a *success*. Only finitely many do, by the Borel–Cantelli lemma. Every
/// call samples the events afresh, so take the first and the last of one outcome from [`all`].
///
/// # Errors
///
/// [`Geometric`](crate::Geometric) has none. [`PowerLaw`](crate::PowerLaw) has only
/// [`Error::IndexOverflow`]. [`Bounded`](crate::Bounded) reports the faults of its two functions.
///
/// [`all`]: Events::all
pub trait Events {
    /// The successes at `start` and beyond, in increasing order, each sampled when it is asked for.
    ///
    /// The iterator ends when no success is left, or after an error.
    fn successes_from<R: Rng + ?Sized>(
        &self,
        start: u64,
        rng: &mut R,
    ) -> impl Iterator<Item = Result<u64, Error>>;

    /// The first success, or `None` if there is none.
    fn first<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Option<u64>, Error> {
        self.successes_from(0, rng).next().transpose()
    }

    /// The last success, or `None` if there is none.
    fn last<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Option<u64>, Error> {
        self.successes_from(0, rng).last().transpose()
    }

    /// All the successes, in increasing order. Their mean number is the sum of the probabilities:
    /// if that is more than memory holds, iterate with [`successes_from`](Events::successes_from).
    fn all<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Vec<u64>, Error> {
        self.successes_from(0, rng).collect()
    }
}

/// Chains searches for the next success. A search is given the first index still open, or `None`
/// if that is above `u64::MAX`.
pub(crate) fn chain_searches(
    start: u64,
    mut search: impl FnMut(Option<u64>) -> Result<Option<u64>, Error>,
) -> impl Iterator<Item = Result<u64, Error>> {
    let (mut open, mut ended) = (Some(start), false);
    std::iter::from_fn(move || {
        let found = if ended { None } else { search(open).transpose() };
        match found {
            Some(Ok(index)) => open = index.checked_add(1),
            _ => ended = true,
        }
        found
    })
}
