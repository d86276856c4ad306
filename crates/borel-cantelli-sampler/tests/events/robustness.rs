//! Extreme parameters and faulty generators.

use borel_cantelli_sampler::{Bounded, Error, Events, Geometric, PowerLaw};
use dev_support::StuckRng;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn check_samples(events: &impl Events, start: u64, rng: &mut impl rand::Rng) {
    let fits = |found: Result<u64, Error>| {
        found.inspect_err(|e| assert_eq!(*e, Error::IndexOverflow)).ok()
    };
    let found: Vec<u64> = events.successes_from(start, rng).take(30).filter_map(fits).collect();
    assert!(found.is_sorted_by(|a, b| a < b) && found.iter().all(|&k| k >= start));
    events.last(rng).transpose().map(fits);
}

#[test]
fn stuck_generators_do_no_harm() {
    let p = |k: u64| 0.5f64.powi(k as i32 + 1);
    for rng in StuckRng::assortment() {
        check_samples(&Geometric::new(0.3, 1.0 - 1e-9).unwrap(), 0, &mut rng.clone());
        check_samples(&Geometric::new(0.3, 0.01).unwrap(), 0, &mut rng.clone());
        check_samples(&PowerLaw::new(0.3, 1.1).unwrap(), 0, &mut rng.clone());
        check_samples(&Bounded::new(p, |k| 2.0 * p(k)).unwrap(), 0, &mut rng.clone());
    }
}

#[test]
fn the_types_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug>(value: T) -> String {
        format!("{value:?}")
    }
    assert!(shared(Geometric::new(0.5, 0.5)).contains("Geometric"));
    assert!(shared(PowerLaw::new(0.5, 2.0)).contains("PowerLaw"));
    assert!(shared(Bounded::new(|_| 0.0, |_| 0.0)).contains("Bounded"));
}

/// In [0, 1], and often very near an end.
fn unit() -> impl Strategy<Value = f64> {
    let tiny = |decades: f64| (0.0..decades).prop_map(|e| 10f64.powf(-e));
    prop_oneof![Just(0.0), Just(-0.0), Just(1.0), tiny(324.0), tiny(16.0).prop_map(|x| 1.0 - x)]
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 2000,
        ..Config::default()
    })]

    #[test]
    fn whatever_constructs_samples(initial in unit(), ratio in unit(), seed: u64, shift in 0..64) {
        let rng = &mut dev_support::rng(seed);
        if let Ok(events) = Geometric::new(initial, ratio) {
            check_samples(&events, seed >> shift, rng);
        }
        if let Ok(events) = PowerLaw::new(initial, 1.0 / ratio) {
            check_samples(&events, seed >> shift, rng);
        }
    }
}
