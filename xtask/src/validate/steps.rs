//! The law of the work that one sample takes.

use super::case::{Case, Engine};
use super::run::{Budget, Run};
use crate::plot::{Axis, Chart, Corner, Mark};
use anyhow::Result;
use dev_support::stats::Evidence;
use stable_extrema::{Method, Supremum};

const ABOUT: &str = "A round of the lazy engine ends in a breach with a chance of at most the \
    breach rate r, so P(k or more breaches) ≤ rᵏ. A step of dcftp can coalesce only with chance \
    1 − ρ, so with no burn-in P(more than k breaches) ≥ ρᵏ: an engine that stops too soon breaks \
    that. At (1.3, 0.5) the steps must also have a geometric tail, with mean m and \
    P(more than 2km steps) ≤ 2⁻ᵏ.";

/// Steps and breaches from this many up share a cell.
const MOST: usize = 4096;

/// The number of samples that reached at least `k`.
fn at_least(counts: &[u64], k: usize) -> u64 {
    counts[k..].iter().sum()
}

pub fn check(run: &mut Run, own: Option<&Case>) -> Result<()> {
    run.section("The number of steps", ABOUT);
    for case in Case::chosen(own, &[(1.3, 0.5)])? {
        let mut found = Vec::new();
        for (engine, law) in case.engines(run)? {
            let budget =
                if engine.is_dcftp() { case.budget(run, engine, 4) } else { run.share(200, 30) };
            found.push((engine, steps(run, &case, engine, &law, budget)?));
        }
        let families = found.chunk_by(|a, b| a.0.is_dcftp() == b.0.is_dcftp());
        let caption = "The law of the steps of one sample. A straight line is a geometric tail.";
        run.figure(families.map(|family| chart(&case, family)).collect(), 2, caption);
    }
    Ok(())
}

/// Checks one engine, and returns how many samples took each number of steps.
fn steps(
    run: &mut Run,
    case: &Case,
    engine: Engine,
    law: &Supremum,
    budget: Budget,
) -> Result<Vec<u64>> {
    let counts = run.tally(budget, 2 * (MOST + 1) + 1, |chunk, counts| {
        for _ in 0..chunk.len {
            let stats = law.fill(&mut chunk.rng, &mut [0.0]);
            counts[0] += stats.steps;
            counts[1 + MOST.min(stats.steps as usize)] += 1;
            counts[2 + MOST + MOST.min(stats.breaches as usize)] += 1;
        }
    });
    let ((steps, breaches), n) = (counts[1..].split_at(MOST + 1), budget.samples);
    let mean = counts[0] as f64 / n as f64;
    let breached = 100.0 * at_least(breaches, 1) as f64 / n as f64;
    run.remark(format!(
        "{case} {engine}: {mean:.2} steps on average; {breached:.2}% need a second round."
    ));

    if let Method::Lazy(tuning) = law.method() {
        let rate = tuning.checked_breach_rate()?;
        let tail = |k: usize| Evidence::count(at_least(breaches, k), n, 0.0..=rate.powi(k as i32));
        run.record(
            format!("{case} {engine}: P(k breaches) ≤ {rate}^k"),
            n,
            (1..=40).map(tail).sum(),
        );
    } else if engine == Engine::HostileDcftp {
        let tail =
            |k: usize| Evidence::count(at_least(breaches, k + 1), n, case.rho.powi(k as i32)..=1.0);
        run.record(
            format!("{case} {engine}: P(over k breaches) ≥ ρ^k"),
            n,
            (0..40).map(tail).sum(),
        );
    }
    // This is measured rather than proved, so it is asked of one pair only.
    if (case.alpha, case.rho) == (1.3, 0.5) {
        // The mean comes from other samples, drawn in bulk.
        let unit = 2.0 * law.fill(&mut dev_support::rng(0), &mut [0.0; 2000]).mean_steps();
        let tail = |k: i32| {
            let beyond = MOST.min((f64::from(k) * unit) as usize + 1);
            Evidence::count(at_least(steps, beyond), n, 0.0..=0.5f64.powi(k))
        };
        run.record(
            format!("{case} {engine}: geometric tail of steps"),
            n,
            (1..=20).map(tail).sum(),
        );
    }
    Ok(steps.to_vec())
}

fn chart(case: &Case, family: &[(Engine, Vec<u64>)]) -> Chart {
    let longest = family.iter().filter_map(|(_, steps)| steps.iter().rposition(|&n| n > 0)).max();
    let total = |steps: &[u64]| at_least(steps, 0).max(10) as f64;
    let x = Axis::linear("k", 0.0..longest.unwrap_or(1) as f64);
    let y = Axis::log("P(k or more steps)", 0.5 / total(&family[0].1)..1.0);
    let mut chart = Chart::new(format!("{} at {case}", family[0].0), x, y, Corner::UpperRight);
    for (engine, steps) in family {
        let points = (0..MOST).map(|k| (k as f64, at_least(steps, k) as f64 / total(steps)));
        chart.add(&engine.to_string(), Mark::Line, engine.colour(), points);
    }
    chart
}
