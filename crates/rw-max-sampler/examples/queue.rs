//! Exact steady-state waiting times of an M/D/1 queue, with no warm-up to discard.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rw_max_sampler::{Error, ShiftedExponential, Walk};

fn main() -> Result<(), Error> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let (service, mean_gap) = (4.0, 5.0);
    let load = service / mean_gap;

    // A step is one service time minus one gap between arrivals, and the wait is the maximum.
    let walk = Walk::new(ShiftedExponential::new(service, -mean_gap)?)?;
    let mut waits: Vec<f64> = (0..200_000).map(|_| walk.maximum(&mut rng).height).collect();
    waits.sort_by(f64::total_cmp);

    let mean = waits.iter().sum::<f64>() / waits.len() as f64;
    let theory = load * service / (2.0 * (1.0 - load));
    println!("mean wait        {mean:.2} minutes (Pollaczek–Khinchine: {theory:.2})");
    println!("99th percentile  {:.1} minutes", waits[waits.len() * 99 / 100]);
    assert!((mean / theory - 1.0).abs() < 0.02);

    // The endless path looks into the queue's past, so reversing it gives the order of arrival.
    let mut customers: Vec<f64> = walk.future_maxima(&mut rng).take(10).map(|p| p.rise).collect();
    customers.reverse();
    println!("ten customers in a row wait {customers:.1?}");
    Ok(())
}
