//! A system grows more reliable each day. When does it fail for the last time?
//!
//! No simulation of a fixed number of days can say, since a later failure is always possible.

use borel_cantelli_sampler::{Error, Events, PowerLaw};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn main() -> Result<(), Error> {
    // It fails on day n = 1, 2, … with probability 1/n², so that P(last failure ≤ n) = n/(n + 1).
    let failures = PowerLaw::new(1.0, 2.0)?;
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let runs = 1_000_000;
    let last = (0..runs).map(|_| failures.last(&mut rng)).collect::<Result<Vec<_>, _>>()?;

    println!("{:>6}  {:>13}  {:>8}", "day", "fails later", "exact");
    for day in [1, 10, 100, 1000, 10_000] {
        // Day n has index n − 1.
        let later = last.iter().filter(|&&index| index >= Some(day)).count();
        println!("{day:6}  {:13.6}  {:8.6}", later as f64 / runs as f64, 1.0 / (day + 1) as f64);
    }
    Ok(())
}
