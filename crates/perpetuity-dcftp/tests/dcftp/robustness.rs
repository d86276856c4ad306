//! Extreme parameters, faulty generators, and the agreement of the ways to sample.

use crate::{engine, hostile, shape};
use dev_support::StuckRng;
use perpetuity_dcftp::{Dcftp, DcftpTuning};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::distr::Distribution;

#[test]
fn stuck_generators_give_finite_logarithms() {
    for (alpha, rho) in [(1.3, 0.5), (2.0, 0.5), (1.0, 1e-12), (0.001, 0.9), (1.25, 0.8)] {
        for tuning in [DcftpTuning::default(), hostile(alpha, rho, [0.8, 0.4, 0.5])] {
            let engine = engine(alpha, rho, tuning);
            for mut rng in StuckRng::assortment() {
                assert!((0..3).all(|_| engine.sample_ln(&mut rng).is_finite()), "({alpha}, {rho})");
            }
        }
    }
}

#[test]
fn every_way_to_sample_gives_the_same_stream() {
    let engine = engine(0.8, 0.75, DcftpTuning::default());
    let (mut values, mut logarithms) = ([0.0; 50], [0.0; 50]);
    let stats = engine.fill(&mut dev_support::rng(1), &mut values);
    assert_eq!(stats, engine.fill_ln(&mut dev_support::rng(1), &mut logarithms));
    assert_eq!(values, logarithms.map(libm::exp));
    assert!(engine.sample_iter(dev_support::rng(1)).take(50).eq(values));
}

#[test]
fn the_counts_include_the_burn_in_and_the_later_rounds() {
    let count = |burn_in| {
        let engine = engine(1.3, 0.5, DcftpTuning::default().with_burn_in(burn_in));
        engine.fill_ln(&mut dev_support::rng(2), &mut [0.0; 100])
    };
    let (long, none) = (count(1000), count(0));
    assert_eq!((long.samples, long.breaches), (100, 0));
    assert!((101_200..110_000).contains(&long.steps));
    // With no burn-in, the first round has no step to coalesce in.
    assert!(none.breaches > 100 && none.steps > none.breaches);
}

/// In (0, 1], and often near an end.
fn share(decades: f64) -> impl Strategy<Value = f64> {
    let small = |decades: f64| (0.0..decades).prop_map(|e| 10f64.powf(-e));
    prop_oneof![0.01..1.0, small(decades), small(1.5).prop_map(|x| 1.0 - x)]
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 200,
        ..Config::default()
    })]

    #[test]
    fn whatever_constructs_samples(
        alpha in share(3.0),
        rho in share(12.0),
        shares in [share(1.5), share(1.0), share(1.0)],
        burn_in in 0..3u64,
        seed: u64,
    ) {
        let alpha = 2.0 * alpha;
        let (low, high) = ((1.0 - 1.0 / alpha).max(0.0), (1.0 / alpha).min(1.0));
        let rho = low + rho * (high - low);
        let d = shares[0] / (alpha * rho);
        let tuning = DcftpTuning::default().with_d(d).with_delta(shares[1] * d);
        let tuning = tuning.with_gamma(shares[2] * alpha).with_burn_in(burn_in);
        if let Ok(engine) = Dcftp::new(shape(alpha, rho), tuning) {
            prop_assert!(engine.sample_ln(&mut dev_support::rng(seed)).is_finite());
        }
    }
}
