//! Generators for tests.

use rand::{Rng, SeedableRng, TryRng, rand_core::utils::fill_bytes_via_next_word};
use rand_chacha::ChaCha8Rng;
use std::convert::Infallible;

/// A seeded generator.
pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// Behaves for a while, repeats one word for a while, then behaves again.
#[derive(Clone, Debug)]
pub struct StuckRng {
    word: u64,
    stuck: std::ops::Range<usize>,
    calls: usize,
    healthy: ChaCha8Rng,
}

impl StuckRng {
    /// Returns `word` on the calls numbered `stuck`.
    pub fn new(word: u64, stuck: std::ops::Range<usize>) -> Self {
        let healthy = rng(stuck.start as u64);
        Self { word, stuck, calls: 0, healthy }
    }

    /// All zeros and all ones, starting at various calls and lasting for various times.
    pub fn assortment() -> impl Iterator<Item = Self> {
        [0, u64::MAX].into_iter().flat_map(|word| {
            [0, 1, 2, 3, 8, 17, 40].into_iter().flat_map(move |start| {
                [1, 2, 5, 16, 300, 5000].map(|length| Self::new(word, start..start + length))
            })
        })
    }
}

impl TryRng for StuckRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_u64() as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        let stuck = self.stuck.contains(&self.calls);
        self.calls += 1;
        Ok(if stuck { self.word } else { self.healthy.next_u64() })
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}
