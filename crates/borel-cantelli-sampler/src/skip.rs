//! Skipping ahead in a decreasing sequence.
//!
//! The indices are cut into blocks, within which the probability changes by at most a factor of 2.
//! Each index of a block is a *candidate* with the block's largest probability, and a candidate is a
//! success with the ratio of its own to that. A block without a candidate is passed in one step.

use crate::Error;
use crate::events::chain_searches;
use crate::search::{Search, bernoulli};
use rand::{Rng, RngExt};

/// Probabilities `initial() * decay(k)`. The factors stay apart because a block can have a total
/// within the range of f64 while its terms underflow.
pub(crate) trait Decreasing {
    fn initial(&self) -> f64;

    fn decay(&self, index: u64) -> f64;

    /// How far one can go from `index`, either way, before the decay changes by a factor of 2.
    fn half_life(&self, index: u64) -> f64;

    /// A bound on the sum of the decay from `index` on, as a multiple of its first term.
    fn tail_ratio(&self, index: u64) -> f64;

    /// The sum of the probabilities above index `u64::MAX`.
    fn overflow_sum(&self) -> f64;

    /// An index, any at all for exactness, beyond which about one success is expected.
    fn pivot(&self) -> u64;
}

/// Indices that are all candidates with one probability.
struct Block {
    length: u64,
    /// The decay at the lowest index.
    decay: f64,
    /// −ln P(no candidate).
    hazard: f64,
    /// P(some candidate).
    probability: f64,
}

impl Block {
    /// The length of a block with one end at `index`: short enough to hold about one candidate.
    fn length(sequence: &impl Decreasing, index: u64, decay: f64) -> u64 {
        let spacing = 1.0 / (sequence.initial() * decay);
        (sequence.half_life(index).min(spacing) as u64).max(1)
    }

    fn new(initial: f64, decay: f64, length: u64) -> Self {
        let p = initial * decay;
        if length == 1 {
            return Self { length, decay, hazard: 0.0, probability: p };
        }
        let hazard = if p < f64::EPSILON {
            initial * (length as f64 * decay)
        } else {
            -libm::log1p(-p) * length as f64
        };
        Self { length, decay, hazard, probability: -libm::expm1(-hazard) }
    }

    /// The distance from an end of the block to the nearest candidate, given that there is one.
    ///
    /// Inverting the geometric law would leave the low bits of a long distance at 0, so this
    /// rejects from uniform integers.
    fn distance<R: Rng + ?Sized>(&self, rng: &mut R) -> u64 {
        if self.length == 1 {
            return 0;
        }
        loop {
            let distance = uniform_below(self.length, rng);
            if bernoulli(libm::exp(-self.hazard * (distance as f64 / self.length as f64)), rng) {
                return distance;
            }
        }
    }

    fn accepts<R: Rng + ?Sized>(
        &self,
        sequence: &impl Decreasing,
        index: u64,
        rng: &mut R,
    ) -> bool {
        self.length == 1 || bernoulli(sequence.decay(index) / self.decay, rng)
    }
}

/// Uniform on `0..length`, for a length above 1. `random_range` allows itself a slight bias, and
/// changes its output with a feature of `rand`.
fn uniform_below<R: Rng + ?Sized>(length: u64, rng: &mut R) -> u64 {
    loop {
        let value = rng.random::<u64>() >> (length - 1).leading_zeros();
        if value < length {
            return value;
        }
    }
}

fn next<R: Rng + ?Sized>(
    sequence: &impl Decreasing,
    mut open: Option<u64>,
    rng: &mut R,
) -> Result<Option<u64>, Error> {
    let mut search = Search::new();
    while let Some(low) = open {
        let decay = sequence.decay(low);
        // Candidates are at most twice as likely as successes.
        if search.ends(2.0 * sequence.initial() * (decay * sequence.tail_ratio(low)), rng) {
            return Ok(None);
        }
        let length = Block::length(sequence, low, decay).min((u64::MAX - low).saturating_add(1));
        let block = Block::new(sequence.initial(), decay, length);
        if search.occurs(block.probability, rng) {
            let candidate = low + block.distance(rng);
            if block.accepts(sequence, candidate, rng) {
                return Ok(Some(candidate));
            }
            open = candidate.checked_add(1);
        } else {
            open = low.checked_add(length);
        }
    }
    // Each term out there is below 2⁻⁶⁴, so the sum is also −ln P(no success).
    let overflows = search.occurs(-libm::expm1(-sequence.overflow_sum()), rng);
    if overflows { Err(Error::IndexOverflow) } else { Ok(None) }
}

pub(crate) fn successes_from<R: Rng + ?Sized>(
    sequence: &impl Decreasing,
    start: u64,
    rng: &mut R,
) -> impl Iterator<Item = Result<u64, Error>> {
    chain_searches(start, move |open| next(sequence, open, rng))
}

/// The last success, without meeting the many that may come before it: forwards from the pivot,
/// and backwards from there if that finds none.
pub(crate) fn last<R: Rng + ?Sized>(
    sequence: &impl Decreasing,
    rng: &mut R,
) -> Result<Option<u64>, Error> {
    let mut end = sequence.pivot();
    if let Some(found) = successes_from(sequence, end, rng).last() {
        return found.map(Some);
    }
    while let Some(high) = end.checked_sub(1) {
        let length = Block::length(sequence, high, sequence.decay(high)).min(end);
        let block = Block::new(sequence.initial(), sequence.decay(end - length), length);
        if bernoulli(block.probability, rng) {
            end = high - block.distance(rng);
            if block.accepts(sequence, end, rng) {
                return Ok(Some(end));
            }
        } else {
            end -= length;
        }
    }
    Ok(None)
}
