//! The exceedances of S+ against brute force.

use borel_cantelli_sampler::Exceedances;
use dev_support::StuckRng;
use dev_support::stats::{assert_passes, fit_cdf_p, same_law_p};
use stable_dist::{Parameters, Shape, UnitPositive};
use std::f64::consts::PI;

fn shape(alpha: f64, rho: f64) -> Shape {
    Parameters::c(alpha, rho).unwrap().strict().unwrap().shape
}

fn earliest(shape: Shape, delta: f64, gamma: f64) -> Exceedances {
    let m_star = Exceedances::least_m_star(shape, delta, gamma).unwrap();
    Exceedances::new(shape, delta, gamma, m_star).unwrap()
}

fn end_of(ln_values: &[f64], delta: f64, round: usize) -> usize {
    let exceeds = |i: &usize| ln_values[*i] > delta * (i - round) as f64;
    (round..ln_values.len()).rfind(exceeds).unwrap_or(round) + 1
}

#[test]
fn every_round_agrees_with_brute_force() {
    const ROUNDS: usize = 4;
    let rng = &mut dev_support::rng(1);
    // What each round gives: its end, and the two values before that.
    let summary = |ln: &[f64], end: usize| [end as f64, ln[end - 1], ln[end.saturating_sub(2)]];
    for (alpha, rho, delta, gamma) in
        [(1.3, 0.5, 0.4, 0.5), (0.01, 0.9, 60.0, 0.0095), (2.0, 0.5, 0.25, 1.9)]
    {
        let (law, plain) =
            (earliest(shape(alpha, rho), delta, gamma), UnitPositive::new(shape(alpha, rho)));
        let (mut sampled, mut brute) = (vec![Vec::new(); 3 * ROUNDS], vec![Vec::new(); 3 * ROUNDS]);
        for _ in 0..40_000 {
            let mut rounds = law.rounds();
            let whole: Vec<f64> = (0..36).map(|_| plain.sample_ln(rng)).collect();
            for round in 0..ROUNDS {
                let end = rounds.advance(rng);
                assert_eq!(end, end_of(rounds.ln_values(), delta, round));
                for k in 0..3 {
                    sampled[3 * round + k].push(summary(rounds.ln_values(), end)[k]);
                    brute[3 * round + k].push(summary(&whole, end_of(&whole, delta, round))[k]);
                }
            }
        }
        for (k, (sampled, brute)) in sampled.iter().zip(&brute).enumerate() {
            assert_passes(same_law_p(sampled, brute), format_args!("alpha {alpha}, statistic {k}"));
        }
    }
}

#[test]
fn the_terms_revealed_are_half_cauchy() {
    let rng = &mut dev_support::rng(2);
    for delta in [0.05, 1.0, 3.0] {
        let law = earliest(shape(1.0, 0.5), delta, 0.3);
        let mut rounds = law.rounds();
        for _ in 0..if delta < 1.0 { 50_000 } else { 400_000 } {
            rounds.advance(rng);
        }
        let p = fit_cdf_p(rounds.ln_values(), |ln_s| ln_s.exp().atan() * 2.0 / PI);
        assert_passes(p, format_args!("delta {delta}"));
    }
}

#[test]
fn the_least_m_star_comes_from_the_moment() {
    // E S^γ = 1 / cos(πγ/2) for the half-Cauchy law: ln √2 / (γδ) = 69.3.
    let cauchy = shape(1.0, 0.5);
    assert_eq!(Exceedances::least_m_star(cauchy, 0.01, 0.5), Ok(70));
    assert!(Exceedances::new(cauchy, 0.01, 0.5, 70).is_ok());
    assert!(Exceedances::new(cauchy, 0.01, 0.5, 69).is_err());
}

#[test]
fn bad_parameters_are_named() {
    for (rho, delta, gamma, m_star, named) in [
        (0.0, 1.0, 0.5, 9, "rho = 0.0"),
        (1e-14, 1.0, 0.5, 9, "rho = 1e-14"),
        (0.5, f64::NAN, 0.5, 9, "delta = NaN"),
        (0.5, 0.0, 0.5, 9, "delta = 0.0"),
        (0.5, 1.0, 1.0, 9, "gamma = 1.0"),
        (0.5, 1.0, 0.0, 9, "gamma = 0.0"),
        (0.5, 1e-7, 0.5, 9, "gamma * delta = 5e-8"),
        (0.5, 1e-200, 1e-200, 9, "gamma * delta = 0.0"),
        (0.5, 1.0, 0.5, 0, "m_star = 0.0"),
        (0.5, 1.0, 0.5, u64::MAX, "m_star = 1.8"),
    ] {
        let error = Exceedances::new(shape(1.0, rho), delta, gamma, m_star).unwrap_err();
        assert!(error.to_string().starts_with(named), "{error}");
    }
}

#[test]
fn stuck_generators_give_finite_values() {
    for (alpha, rho, delta) in
        [(1.3, 0.5, 0.5), (0.001, 1e-9, 3e11), (2.0, 0.5, 0.3), (1.0, 1.0, 1.0)]
    {
        let law = earliest(shape(alpha, rho), delta, 0.9 * alpha);
        for mut rng in StuckRng::assortment() {
            let mut rounds = law.rounds();
            assert!((0..9).all(|round| rounds.advance(&mut rng) > round));
            assert!(rounds.ln_values().iter().all(|ln_s| ln_s.is_finite()));
        }
    }
}
