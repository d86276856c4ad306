use crate::{logarithms, tunings};
use dev_support::stats::{assert_passes, fit_p, mean_p};
use perpetuity_dcftp::{Lazy, Vervaat};

const EULER: f64 = 0.577_215_664_901_532_9;

fn engines(beta: f64) -> [Lazy<Vervaat>; 2] {
    tunings().map(|tuning| Lazy::new(Vervaat::new(beta).unwrap(), tuning).unwrap())
}

/// The k-th cumulant is β/k.
#[test]
fn the_first_three_moments_are_right() {
    for (beta, n) in [(0.01, 500_000), (0.3, 200_000), (1.0, 200_000), (5.0, 50_000), (100.0, 3000)]
    {
        for engine in engines(beta) {
            let centred: Vec<f64> =
                logarithms(&engine, n, 1).iter().map(|y| y.exp() - beta).collect();
            for (k, moment) in [(1, 0.0), (2, beta / 2.0), (3, beta / 3.0)] {
                assert_passes(
                    mean_p(centred.iter().map(|x| x.powi(k)), moment),
                    format_args!("{beta}, {k}"),
                );
            }
        }
    }
}

#[test]
fn below_one_the_cdf_is_a_power() {
    for beta in [1e-6, 0.01, 0.5, 1.0, 2.0] {
        let at_one = (-EULER * beta).exp() / libm::tgamma(1.0 + beta);
        let point = |k: i32| (-f64::from(k) / (4.0 * beta), at_one * (-f64::from(k) / 4.0).exp());
        let mut points: Vec<_> = (0..50).rev().map(point).collect();
        if beta == 1.0 {
            // Dickman's density is e^(−γ)(1 − ln x) on [1, 2].
            points.extend(
                [1.3, 1.6, 2.0f64].map(|x| (x.ln(), at_one * (2.0 * x - x * x.ln() - 1.0))),
            );
        }
        for engine in engines(beta) {
            assert_passes(fit_p(&logarithms(&engine, 300_000, 2), &points), beta);
        }
    }
}

#[test]
fn stuck_generators_do_no_harm() {
    for engine in [0.01, 1.0, 100.0].into_iter().flat_map(engines) {
        for mut rng in dev_support::StuckRng::assortment() {
            assert!(engine.sample_ln(&mut rng).is_finite());
        }
    }
}

#[test]
fn bad_betas_are_refused() {
    for beta in [0.0, -1.0, 1e5, f64::NAN] {
        assert!(Vervaat::new(beta).unwrap_err().to_string().contains("in [1e-6, 1e4]"));
    }
}
