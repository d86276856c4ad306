//! The samplers as users call them. Divide a time by that of `draw` to get its cost in draws.
#![allow(missing_docs)]

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use rand::RngExt;
use stable_extrema::{DcftpTuning, Method, Parameters, Sampler, Stable, StableProcess, Stream};
use std::hint::black_box;

fn process(alpha: f64, rho: f64) -> StableProcess {
    StableProcess::new(Parameters::c(black_box(alpha), black_box(rho)).unwrap()).unwrap()
}

fn one_at_a_time(c: &mut Criterion) {
    let mut rng = dev_support::rng(1);
    let lazy = process(1.3, 0.5).supremum(1.0).unwrap();
    let dcftp = lazy.clone().with_method(Method::Dcftp(DcftpTuning::default())).unwrap();
    c.bench_function("draw", |b| {
        b.iter(|| dev_support::cost::draw(black_box(1.3), black_box(0.5), &mut rng))
    });
    c.bench_function("construct", |b| b.iter(|| process(1.3, 0.5).supremum(1.0)));
    c.bench_function("lazy", |b| b.iter(|| rng.sample(&lazy)));
    c.bench_function("dcftp", |b| b.iter(|| rng.sample(&dcftp)));
}

fn slice<L: Sampler>(c: &mut Criterion, name: &str, law: L, threads: usize) {
    let (stream, mut out) =
        (Stream::new(1).with_threads(threads), vec![L::Item::default(); 16 * Stream::BLOCK]);
    c.benchmark_group("fill")
        .throughput(Throughput::Elements(out.len() as u64))
        .sample_size(20)
        .bench_function(name, |b| b.iter(|| stream.fill(&law, 0, &mut out)));
}

fn slices(c: &mut Criterion) {
    for (alpha, rho) in [(1.3, 0.5), (0.1, 0.3), (1.9, 0.5), (0.6, 0.999), (0.01, 0.5)] {
        slice(
            c,
            &format!("supremum ({alpha}, {rho})"),
            process(alpha, rho).supremum(1.0).unwrap(),
            1,
        );
    }
    slice(c, "supremum (1.3, 0.5), all cores", process(1.3, 0.5).supremum(1.0).unwrap(), 0);
    slice(c, "joint (1.5, 0.5)", process(1.5, 0.5).joint(1.0).unwrap(), 1);
    slice(c, "stable (1.3, 0.5)", Stable::new(process(1.3, 0.5).parameters()), 1);
}

criterion_group!(benches, one_at_a_time, slices);
criterion_main!(benches);
