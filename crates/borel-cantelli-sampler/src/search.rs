//! The search for the next success: Algorithm 3 of the paper, without its loss of bits.

use rand::Rng;

/// True with exactly the probability `p`, however small; always true above 1.
///
/// It compares `p` with a uniform number 64 bits at a time, and reads on only after a tie.
pub(crate) fn bernoulli<R: Rng + ?Sized>(mut p: f64, rng: &mut R) -> bool {
    const TWO_TO_64: f64 = (1u128 << 64) as f64;
    if p >= 1.0 {
        return true;
    }
    while p > 0.0 {
        // No step here rounds: they shift the digits of `p`, and split them at the point.
        let shifted = p * TWO_TO_64;
        let (digits, word) = (shifted as u64, rng.next_u64());
        if word != digits {
            return word < digits;
        }
        p = shifted - digits as f64;
    }
    false
}

/// One uniform V decides the whole search: the next event occurs if V is below its probability,
/// and none ever does if V is above their sum. V itself is never drawn. Only the interval that it is
/// known to lie in is kept, and each question about it is put to fresh bits.
#[derive(Debug)]
pub(crate) struct Search {
    /// V is uniform on (0, `ceiling`).
    ceiling: f64,
}

impl Search {
    pub(crate) fn new() -> Self {
        Self { ceiling: 1.0 }
    }

    /// Whether the search is over, given that the probabilities left sum to at most `tail`.
    pub(crate) fn ends<R: Rng + ?Sized>(&mut self, tail: f64, rng: &mut R) -> bool {
        // Twice the bound is a bound too. The slack keeps `ceiling - p` from cancelling, which
        // would lose a tiny probability that follows a large one.
        let ceiling = 2.0 * tail;
        if ceiling >= self.ceiling {
            return false;
        }
        let goes_on = bernoulli(ceiling / self.ceiling, rng);
        self.ceiling = ceiling;
        !goes_on
    }

    /// Whether the next event, of probability `p`, occurs. If it does, the search starts afresh.
    pub(crate) fn occurs<R: Rng + ?Sized>(&mut self, p: f64, rng: &mut R) -> bool {
        let occurs = bernoulli(p / self.ceiling, rng);
        self.ceiling = if occurs { 1.0 } else { (self.ceiling - p) / (1.0 - p) };
        occurs
    }
}
