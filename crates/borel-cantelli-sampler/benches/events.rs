//! The cost of a sample, for fast and for slow decay.

use borel_cantelli_sampler::{Bounded, Events, Geometric, PowerLaw};
use criterion::Criterion;

fn time(criterion: &mut Criterion, name: &str, events: impl Events) {
    let (mut group, mut rng) = (criterion.benchmark_group(name), dev_support::rng(1));
    group.bench_function("first", |b| b.iter(|| events.first(&mut rng)));
    group.bench_function("last", |b| b.iter(|| events.last(&mut rng)));
}

fn main() -> Result<(), borel_cantelli_sampler::Error> {
    let mut criterion = Criterion::default().configure_from_args();
    let halves = |k: u64| 0.5f64.powf(k as f64 + 1.0);
    time(&mut criterion, "bounded, ratio 0.5", Bounded::new(halves, |k| 2.0 * halves(k))?);
    time(&mut criterion, "geometric, ratio 0.5", Geometric::new(0.5, 0.5)?);
    time(&mut criterion, "geometric, ratio 1 - 1e-12", Geometric::new(1e-9, 1.0 - 1e-12)?);
    time(&mut criterion, "power law, exponent 2", PowerLaw::new(0.5, 2.0)?);
    time(&mut criterion, "power law, exponent 1.1", PowerLaw::new(0.5, 1.1)?);
    criterion.final_summary();
    Ok(())
}
