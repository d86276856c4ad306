//! The Gauss, Lévy and Cauchy laws, and the constants. The first two take no shortcut in the
//! library, so a fine sweep of them crosses every hand-over between its formulas.

use crate::{assert_close, assert_ln_close, moved, parameters, stable};
use stable_dist::{Law, Stable};
use std::f64::consts::{PI, TAU};

/// Twenty points to the decade.
fn sweep(from: i32, to: i32) -> impl Iterator<Item = f64> {
    (20 * from..=20 * to).map(|i| 10f64.powf(f64::from(i) / 20.0))
}

fn ln_erfc(x: f64) -> f64 {
    if x < 25.0 {
        return libm::erfc(x).ln();
    }
    let series = (1..9).rfold(1.0, |rest, n| 1.0 - (f64::from(n) - 0.5) / (x * x) * rest);
    -x * x + (series / (x * PI.sqrt())).ln()
}

#[test]
fn gauss() {
    for law in [stable("s1", 2.0, 0.0), stable("s0", 2.0, -0.7), stable("c", 2.0, 0.5)] {
        for x in sweep(-12, 14) {
            assert_ln_close(law.ln_pdf(-x), -x * x / 4.0 - (2.0 * PI.sqrt()).ln());
            assert_ln_close(law.ln_sf(x), ln_erfc(x / 2.0) - 2f64.ln());
            assert_close(law.cdf(x), libm::erfc(-x / 2.0) / 2.0);
        }
    }
}

#[test]
fn levy() {
    let (law, mirror) = (stable("s1", 0.5, 1.0), stable("s1", 0.5, -1.0));
    for x in sweep(-20, 30) {
        assert_ln_close(law.ln_pdf(x), -0.5 / x - 1.5 * x.ln() - TAU.ln() / 2.0);
        assert_ln_close(law.ln_cdf(x), ln_erfc((0.5 / x).sqrt()));
        assert_close(law.sf(x), libm::erf((0.5 / x).sqrt()));
        assert_eq!((mirror.ln_pdf(-x), mirror.ln_sf(-x)), (law.ln_pdf(x), law.ln_cdf(x)));
    }
}

#[test]
fn the_logarithm_of_a_tail_near_one_keeps_its_digits() {
    assert_close(stable("s1", 2.0, 0.0).ln_cdf(20.0), -libm::erfc(10.0) / 2.0);
    assert_close(stable("s1", 0.5, 1.0).ln_sf(0.005), -libm::erfc(10.0));
}

#[test]
fn cauchy_in_form_c() {
    for rho in [1e-15, 0.01, 0.3, 0.5, 0.9] {
        let (law, (scale, cosine)) = (stable("c", 1.0, rho), (PI * rho).sin_cos());
        for x in sweep(-10, 10).flat_map(|x| [x * 1.01, -x * 1.01]) {
            let run = x + cosine;
            assert_close(law.pdf(x), scale / (PI * (scale * scale + run * run)));
            assert_close(law.sf(x), scale.atan2(run) / PI);
            assert_close(law.cdf(x), scale.atan2(-run) / PI);
        }
        for p in [1e-300, 1e-9, 0.2, 0.4] {
            assert_close(law.quantile(p), -cosine - scale / (PI * p).tan());
        }
    }
}

#[test]
fn the_integral_tends_to_cauchy() {
    for rho in [0.1, 0.5, 0.9] {
        let cauchy = stable("c", 1.0, rho);
        for alpha in [1.0 - 1e-15, 1.0 + 1e-15] {
            let law = stable("c", alpha, rho);
            for x in sweep(-3, 3) {
                assert_close(law.pdf(x), cauchy.pdf(x));
                assert_close(law.cdf(-x), cauchy.cdf(-x));
            }
        }
    }
    for beta in [1e-14, -1e-19, 1e-300] {
        for x in sweep(-3, 3) {
            assert_close(stable("s0", 1.0, beta).pdf(x), 1.0 / (PI * (1.0 + x * x)));
        }
    }
}

#[test]
fn the_constants() {
    for (rho, atom) in [(0.0, 2.0_f64), (1.0, 8.0)] {
        let law = Stable::new(moved(parameters("c", 1.0, rho), 3.0, 5.0));
        for x in [f64::NEG_INFINITY, atom.next_down(), 5.0, atom, atom.next_up(), f64::INFINITY] {
            assert_eq!((law.cdf(x), law.sf(x)), (f64::from(x >= atom), f64::from(x < atom)));
            assert_eq!(law.pdf(x), if x == atom { f64::INFINITY } else { 0.0 });
        }
        for p in [0.0, 1e-300, 0.3, 0.5, 1.0] {
            assert_eq!((law.quantile(p), law.isf(p)), (atom, atom));
        }
        assert_eq!((law.support(), law.mode()), ((atom, atom), atom));
        assert_eq!((law.mean(), law.variance()), (Some(atom), Some(0.0)));
    }
}

#[test]
fn a_vanishing_side_still_leaves_its_power_law() {
    // Next to the origin the density is Γ(1 + 1/α) sin(πρ)/π times a series that is the same for
    // every tiny ρ, and at this x the light tail of the one-sided law is far smaller.
    let ln_pdf = |rho: f64| stable("c", 0.5, rho).ln_pdf(-1e-4) - rho.ln();
    for rho in [1e-59, 1e-61, 1e-300] {
        assert_ln_close(ln_pdf(rho), ln_pdf(1e-20));
        assert_close(stable("c", 0.5, rho).pdf(-0.5), stable("c", 0.5, 0.0).pdf(-0.5));
        assert_close(stable("c", 0.5, rho).sf(0.5) / rho, stable("c", 0.5, 1e-9).sf(0.5) / 1e-9);
    }
}

#[test]
fn a_standardised_point_may_be_beyond_f64() {
    let levy = |scale, location| Stable::new(moved(parameters("s1", 0.5, 1.0), scale, location));
    let ln_tail = |ln_x: f64| ((2.0 / PI).ln() - ln_x) / 2.0;
    assert_ln_close(levy(1e-300, 0.0).ln_sf(1e300), ln_tail(600.0 * 10f64.ln()));
    assert_ln_close(levy(1.0, -1e308).ln_sf(1e308), ln_tail(2f64.ln() + 1e308_f64.ln()));
    assert_close(levy(1e-300, 0.0).isf(1e-290), 2e280 / PI);
    let shifted = Stable::new(moved(parameters("s0", 0.5, 1.0), 1e308, -1e308));
    assert_close(shifted.cdf(1e308), levy(1.0, 0.0).cdf(3.0));
    let cauchy = Stable::new(moved(parameters("s1", 1.0, 0.0), 1e308, -1e308));
    assert_close(cauchy.cdf(1e308), 1f64.atan2(-2.0) / PI);
    assert_close(cauchy.quantile(1f64.atan2(-2.0) / PI), 1e308);
}
