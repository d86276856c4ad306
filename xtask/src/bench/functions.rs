//! Densities, tails and quantiles.

use super::{Cost, process};
use anyhow::Result;
use rand::{RngExt, distr::Open01};
use stable_extrema::{Law, Parameters, Stable};
use std::{borrow::Borrow, hint::black_box};

/// The rows of pdf, cdf and quantile, at the probabilities `ps` and their quantiles.
fn functions<L: Law, B: Borrow<L>>(name: &str, notes: &str, ps: &[f64], law: impl Fn() -> B) {
    let xs: Vec<f64> = ps.iter().map(|&p| law().borrow().quantile(p)).collect();
    let row = |method: &str, function: fn(&L, f64) -> f64, arguments: &[f64]| {
        let sum = || arguments.iter().map(|&x| function(law().borrow(), x)).sum::<f64>();
        Cost::of(arguments.len(), sum).row(&format!("{name}: {method}"), notes);
    };
    row("pdf", L::pdf, &xs);
    row("cdf", L::cdf, &xs);
    row("quantile", L::quantile, ps);
}

pub(super) fn rows() -> Result<()> {
    Cost::of(1, || process(1.3, 0.5).map(|process| process.supremum(1.0)?.prepare()))
        .row("law of the supremum: set-up", "once, and only if the law is used");
    // Too many arguments for the branch predictor to learn.
    let ps: Vec<f64> = dev_support::rng(1).sample_iter(Open01).take(1 << 15).collect();
    let supremum = process(1.3, 0.5)?.supremum(1.0)?;
    functions::<stable_extrema::Supremum, _>("law of the supremum", "", &ps, || &supremum);

    let stable = |parameters| move || Stable::new(black_box(parameters));
    let ps: Vec<f64> = (0..20).map(|k| (f64::from(k) + 0.5) / 20.0).collect();
    functions::<Stable, _>("stable law", "", &ps, stable(Parameters::s1(1.3, 0.4)?));
    // The slowest kind of point that a random search found.
    let slowest = stable(Parameters::s0(2.0 - 1e-15, 0.0)?);
    let notes = "α = 2 − 1e-15, x = −13.08";
    functions::<Stable, _>("stable law, slowest known", notes, &[slowest().cdf(-13.08)], slowest);
    Ok(())
}
