//! Probabilities near 1e-300, seen by giving the generator 990 leading zeros.
//!
//! Given those, an event of probability p that is sampled without loss has probability 2⁹⁹⁰ p.

use crate::check_frequency;
use borel_cantelli_sampler::{Bounded, Events, Geometric, PowerLaw};
use rand::{Rng, TryRng, rand_core::utils::fill_bytes_via_next_word};
use rand_chacha::ChaCha8Rng;
use std::convert::Infallible;

/// Gives the words of its script, and then random ones.
struct Scripted<'a>(std::vec::IntoIter<u64>, &'a mut ChaCha8Rng);

impl TryRng for Scripted<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_u64() as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next().unwrap_or_else(|| self.1.next_u64()))
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

fn check(events: impl Events, before: &[u64], wanted: impl Fn(u64) -> bool, p: f64) {
    let rng = &mut dev_support::rng(1);
    check_frequency("after 990 zeros", p * 2f64.powi(990), 200_000, || {
        let script = [before, &[0; 15], &[rng.next_u64() >> 30]].concat();
        events.first(&mut Scripted(script.into_iter(), rng)).unwrap().is_some_and(&wanted)
    });
    // A 53-bit uniform would be 0 here, and so below any probability.
    let script = [before, &[0; 14], &[1]].concat();
    assert_eq!(events.first(&mut Scripted(script.into_iter(), rng)), Ok(None));
}

#[test]
fn tiny_probabilities_keep_their_precision() {
    check(Geometric::new(9e-300, 0.5).unwrap(), &[], |k| k == 1, 4.5e-300);
    check(PowerLaw::new(9e-300, 2.0).unwrap(), &[], |k| k == 0, 9e-300);
    let p = |k: u64| 9e-300 * 0.75f64.powi(k as i32);
    check(Bounded::new(p, |k| 4.0 * p(k)).unwrap(), &[], |k| k == 2, p(2));
}

#[test]
fn a_tiny_probability_survives_a_large_one() {
    // The bound at 0 is the sum, rounded: it has no trace of the second term.
    let p = |k: u64| [0.5, 4e-299, 0.0][k.min(2) as usize];
    check(Bounded::new(p, p).unwrap(), &[u64::MAX], |k| k == 1, 4e-299);
}

#[test]
fn subnormal_terms_add_up() {
    let (initial, gap) = (2e-315, 0.5f64.powi(53));
    check(Geometric::new(initial, 1.0 - gap).unwrap(), &[], |_| true, initial / gap);
}
