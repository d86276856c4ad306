//! Uniform variates, one or eight at a time.

use crate::{LANES, dispatch::level};
use fearless_simd::{Simd, SimdBase, SimdFloat, f64x8, u64x8};
use rand::Rng;

/// Takes [1, 2) to the midpoints of 2⁵² equal cells of (0, 1).
const TO_MIDPOINT: f64 = 1.0 - f64::EPSILON / 2.0;

/// A uniform variate in [2⁻⁵³, 1 − 2⁻⁵³]. One minus it is exact, and has the same law.
#[inline]
pub fn uniform<R: Rng + ?Sized>(rng: &mut R) -> f64 {
    f64::from_bits(rng.next_u64() >> 12 | 1f64.to_bits()) - TO_MIDPOINT
}

/// Eight xoshiro256++ generators (Blackman and Vigna) side by side.
#[derive(Clone, Debug)]
pub struct LaneRng {
    state: [[u64; LANES]; 4],
}

impl LaneRng {
    /// Keys all eight from 32 words of `rng`.
    pub fn new<R: Rng + ?Sized>(rng: &mut R) -> Self {
        // SplitMix64's output function, at a different offset for each word, makes unrelated
        // lanes even from a generator that repeats itself.
        let mut offset = 0u64;
        let mut word = || {
            offset = offset.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let z = rng.next_u64().wrapping_add(offset);
            let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            z ^ z >> 31
        };
        let mut state: [[u64; LANES]; 4] = std::array::from_fn(|_| std::array::from_fn(|_| word()));
        // The all-zero state is a fixed point.
        state[0] = state[0].map(|word| word.max(1));
        Self { state }
    }

    /// Fills `out`, whose length must be a multiple of [`LANES`], with variates like [`uniform`]'s.
    pub fn fill(&mut self, out: &mut [f64]) {
        debug_assert!(out.len().is_multiple_of(LANES));
        fearless_simd::dispatch!(level(), simd => self.fill_with(simd, out));
    }

    #[inline(always)]
    fn fill_with<S: Simd>(&mut self, simd: S, out: &mut [f64]) {
        #[inline(always)]
        fn rotate<S: Simd>(x: u64x8<S>, left: u32) -> u64x8<S> {
            (x << left) | (x >> (64 - left))
        }
        let mut a = u64x8::load_array(simd, self.state[0]);
        let mut b = u64x8::load_array(simd, self.state[1]);
        let mut c = u64x8::load_array(simd, self.state[2]);
        let mut d = u64x8::load_array(simd, self.state[3]);
        for row in out.as_chunks_mut().0 {
            let word = rotate(a + d, 23) + a;
            let carried = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= carried;
            d = rotate(d, 45);
            (f64x8::from_bits((word >> 12) | 1f64.to_bits()) - TO_MIDPOINT).store_array(row);
        }
        self.state = [a.to_array(), b.to_array(), c.to_array(), d.to_array()];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

    #[test]
    fn each_lane_is_rands_xoshiro() {
        let mut lanes = LaneRng::new(&mut dev_support::rng(1));
        let mut scalars: [Xoshiro256PlusPlus; LANES] = std::array::from_fn(|lane| {
            let bytes = lanes.state.map(|words| words[lane].to_le_bytes());
            Xoshiro256PlusPlus::from_seed(bytes.as_flattened().try_into().unwrap())
        });
        let mut out = [0.0; 80];
        lanes.fill(&mut out[..24]);
        lanes.fill(&mut out[24..]);
        for (i, &value) in out.iter().enumerate() {
            assert_eq!(value, uniform(&mut scalars[i % LANES]));
        }
    }

    #[test]
    fn the_extreme_words_stay_inside_the_interval() {
        let at = |word| uniform(&mut dev_support::StuckRng::new(word, 0..1));
        assert_eq!((at(0), 1.0 - at(u64::MAX)), (f64::EPSILON / 2.0, f64::EPSILON / 2.0));
    }
}
