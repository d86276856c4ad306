//! S+, against its closed forms, the stable law and its own Mellin transform.

use crate::{assert_close, assert_ln_close, integral, moved, parameters, positive};
use stable_dist::{Complex64, Law, PositiveStable, Stable};
use std::f64::consts::PI;

#[test]
fn half_normal() {
    let law = PositiveStable::new(moved(parameters("s1", 2.0, 0.0), 3.0, 0.0)).unwrap();
    for x in [1e-300, 1e-20, 1e-3, 0.4, 2.0, 9.0, 100.0] {
        assert_close(law.cdf(x), libm::erf(x / 6.0));
        assert_close(law.sf(x), libm::erfc(x / 6.0));
        assert_close(law.pdf(x), (-x * x / 36.0).exp() / (3.0 * PI.sqrt()));
    }
    assert_close(law.quantile(1e-300), 3e-300 * PI.sqrt());
    assert_close(law.pdf(0.0), 1.0 / (3.0 * PI.sqrt()));
    assert_close(law.mean().unwrap(), 6.0 / PI.sqrt());
    assert_close(law.variance().unwrap(), 18.0 - 36.0 / PI);
    assert_eq!((law.support(), law.mode()), ((0.0, f64::INFINITY), 0.0));
    assert_eq!((law.pdf(-1.0), law.cdf(-1.0), law.sf(0.0), law.cdf(-0.0)), (0.0, 0.0, 1.0, 0.0));
    assert!([law.pdf(f64::NAN), law.sf(f64::NAN), law.quantile(1.5)].iter().all(|x| x.is_nan()));
}

#[test]
fn it_is_the_stable_law_conditioned() {
    for (form, alpha, skew) in
        [("s1", 0.4, -0.8), ("s1", 1.7, -1.0), ("c", 1.0, 0.2), ("s0", 1.2, 0.0)]
    {
        let parameters = moved(parameters(form, alpha, skew), 0.7, 0.0);
        let (whole, half) = (Stable::new(parameters), PositiveStable::new(parameters).unwrap());
        for x in [1e-3, 0.5, 4.0] {
            assert_close(half.pdf(x), whole.pdf(x) / whole.sf(0.0));
            assert_close(half.sf(x), whole.sf(x) / whole.sf(0.0));
        }
    }
}

#[test]
fn the_least_alpha_rho_gives_the_limit_law() {
    // As ρ → 0 the Mellin transform tends to Γ(1 + s)Γ(1 − s/α): at α = 1, a ratio of exponentials.
    let law = positive(1.0, 1e-12);
    for x in [1e-30, 0.2, 5.0, 1e30] {
        assert_close(law.cdf(x), x / (1.0 + x));
        assert_close(law.isf(1.0 / (1.0 + x.max(0.1))), x.max(0.1));
    }
}

/// This checks the density over the whole range of ln x, far beyond `f64` for the small α.
#[test]
fn the_density_has_the_moments_and_the_tails() {
    let shapes = [
        (0.001, 1e-9),
        (0.001, 1.0),
        (0.004, 0.999),
        (0.05, 0.5),
        (0.5, 2e-12),
        (0.8, 1.0),
        (1.0, 0.7),
        (1.3, 1.0 / 1.3),
        (1.6, 0.4),
    ];
    for (alpha, rho) in shapes {
        let (law, shape) =
            (positive(alpha, rho), parameters("c", alpha, rho).strict().unwrap().shape);
        let width = 1.0 / alpha.min(1.0);
        for order in [-0.5, -0.1, 0.0, 0.4 * alpha] {
            let ln_moment = libm::lgamma(1.0 + order) + libm::lgamma(1.0 - order / alpha)
                - libm::lgamma(1.0 + order * rho)
                - libm::lgamma(1.0 - order * rho);
            // Weighting by x^order moves the mass to where it is only √width wide.
            let steps = if alpha < 0.01 { 6000 } else { 3000 };
            let ratio = integral(-70.0 * width.sqrt() - 9.0 * width, 60.0 * width, steps, |ln_x| {
                (PositiveStable::at_ln(shape, ln_x)[0] + order * ln_x - ln_moment).exp()
            });
            assert_ln_close(ratio.ln() + ln_moment, ln_moment);
            if ln_moment < 700.0 {
                assert_close(law.moment(order), ln_moment.exp());
            }
        }
        // By parts, E S^s is −s ∫ x^s cdf(x) d ln x for s < 0, and s ∫ x^s sf(x) d ln x for s > 0.
        for (order, tail) in [(-0.4 / width, 1), (0.4 / width, 2)] {
            let moment = integral(-90.0 * width, 90.0 * width, 6000, |ln_x| {
                (PositiveStable::at_ln(shape, ln_x)[tail] + order * ln_x).exp()
            });
            assert_close(moment * order.abs(), law.moment(order));
        }
    }
}

#[test]
fn the_mellin_transform_is_the_integral() {
    for (alpha, rho, s) in [
        (1.4, 0.45, Complex64::new(0.3, 2.0)),
        (0.6, 1.0, Complex64::new(-3.0, -1.5)),
        (1.5, 1.0 / 1.5, Complex64::new(4.0, 9.0)),
    ] {
        let law = PositiveStable::new(moved(parameters("c", alpha, rho), 1.5, 0.0)).unwrap();
        let part =
            |of: fn(Complex64) -> f64| {
                integral(-40.0, 40.0, 2000, |ln_x| {
                    of(((s + 1.0) * ln_x + law.ln_pdf(ln_x.exp())).exp())
                })
            };
        let miss = law.mellin(s).unwrap() - Complex64::new(part(|z| z.re), part(|z| z.im));
        assert!(miss.norm() < 1e-13 * law.moment(s.re), "{alpha}: {miss}");
    }
}

#[test]
fn moments_exist_only_in_the_strip() {
    let exists = |law: &PositiveStable| {
        [-5.0, -1.0, -0.99, 0.49, 0.5, 1.5, 7.0].map(|order| {
            assert_eq!(
                law.mellin(Complex64::new(order, 1.0)).is_some(),
                law.moment(order).is_finite()
            );
            u8::from(law.moment(order) < f64::INFINITY)
        })
    };
    assert_eq!(exists(&positive(0.5, 0.9)), [0, 0, 1, 1, 0, 0, 0]);
    assert_eq!(exists(&positive(0.5, 1.0)), [1, 1, 1, 1, 0, 0, 0]);
    assert_eq!(exists(&positive(1.5, 0.5)), [0, 0, 1, 1, 1, 0, 0]);
    assert_eq!(exists(&positive(1.5, 1.0 / 1.5)), [0, 0, 1, 1, 1, 1, 1]);
    assert_eq!(exists(&positive(1.0, 1.0)), [1; 7]);
    assert!(positive(1.5, 0.5).moment(f64::NAN).is_nan());
    let summary = |law: PositiveStable| (law.mean(), law.variance());
    assert_eq!(summary(positive(1.0, 0.5)), (Some(f64::INFINITY), None));
    assert_eq!(summary(positive(1.0, 1.0)), (Some(1.0), Some(0.0)));
    assert_eq!(positive(1.5, 0.5).variance(), Some(f64::INFINITY));
}

#[test]
fn a_small_variance_does_not_cancel() {
    // 2/Γ(1 + 2/α) − 1/Γ(1 + 1/α)² in 50-digit arithmetic.
    for (alpha, variance) in [
        (1.0000000001, 1.0000000827604345e-10),
        (1.004, 0.004003118626658063),
        (1.0041, 0.004103274115864016),
        (1.5, 0.4526992278186353),
    ] {
        assert_close(positive(alpha, 1.0 / alpha).variance().unwrap(), variance);
    }
}
