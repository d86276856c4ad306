//! The vector `exp` and the vector generator, beside their scalar counterparts.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use std::hint::black_box;

fn lanes(c: &mut Criterion) {
    let mut rng = dev_support::rng(1);
    let mut lanes = lane_math::LaneRng::new(&mut rng);
    let (input, mut out) = ([0.3; 1024], [0.0; 1024]);
    c.bench_function("1024 uniforms, lanes", |b| b.iter(|| lanes.fill(black_box(&mut out))));
    c.bench_function("1024 uniforms, ChaCha8", |b| {
        b.iter(|| black_box(&mut out).fill_with(|| lane_math::uniform(&mut rng)));
    });
    c.bench_function("1024 exp, lanes", |b| {
        b.iter(|| lane_math::exp_in_place(black_box(&mut input.clone())));
    });
    c.bench_function("1024 exp, std", |b| b.iter(|| black_box(input).map(f64::exp)));
}

criterion_group!(benches, lanes);
criterion_main!(benches);
