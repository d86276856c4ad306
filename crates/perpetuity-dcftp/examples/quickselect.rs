//! The comparisons that Quickselect makes to find the least of n keys tend to n(1 + X), where X has
//! Dickman's law. This sets exact samples of the limit beside runs of the algorithm.

use perpetuity_dcftp::{Error, Lazy, LazyTuning, Vervaat};
use rand::{Rng, RngExt, SeedableRng};

const KEYS: u64 = 1_000_000;
const RUNS: usize = 200_000;

/// Each pass compares a pivot with the other keys, and keeps those below it.
fn comparisons_per_key(rng: &mut impl Rng) -> f64 {
    let (mut keys, mut comparisons) = (KEYS, 0);
    while keys > 1 {
        comparisons += keys - 1;
        keys = rng.random_range(0..keys);
    }
    comparisons as f64 / KEYS as f64
}

fn main() -> Result<(), Error> {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut limit = vec![0.0; RUNS];
    let stats = Lazy::new(Vervaat::new(1.0)?, LazyTuning::default())?.fill(&mut rng, &mut limit);
    let runs: Vec<f64> = (0..RUNS).map(|_| comparisons_per_key(&mut rng)).collect();

    println!("more than   limit    Quickselect");
    for cost in [1.5, 2.0, 3.0, 4.0, 5.0] {
        let share = |values: &[f64], level| {
            values.iter().filter(|&&x| x > level).count() as f64 / RUNS as f64
        };
        println!("{cost:>7.1} n   {:.4}   {:.4}", share(&limit, cost - 1.0), share(&runs, cost));
    }
    println!("an exact sample took {:.1} steps on average", stats.mean_steps());
    Ok(())
}
