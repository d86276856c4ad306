//! Both engines, beside the draw.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use perpetuity_dcftp::{Dcftp, DcftpTuning, Lazy, LazyTuning, Parameters, StableSupremum, Vervaat};
use rand::RngExt;
use std::hint::black_box;

fn engines(c: &mut Criterion) {
    let (mut rng, mut out) = (dev_support::rng(1), [0.0; 1000]);
    let shape = Parameters::c(1.3, 0.5).unwrap().strict().unwrap().shape;
    let build = || {
        Lazy::new(StableSupremum::new(black_box(shape)).unwrap(), LazyTuning::default()).unwrap()
    };
    let (lazy, dcftp) = (build(), Dcftp::new(shape, DcftpTuning::default()).unwrap());

    c.bench_function("draw", |b| {
        b.iter(|| dev_support::cost::draw(black_box(1.3), black_box(0.5), &mut rng))
    });
    c.bench_function("lazy, construct", |b| b.iter(build));
    c.bench_function("lazy, one sample", |b| b.iter(|| rng.sample(&lazy)));
    c.bench_function("lazy, 1000 samples", |b| b.iter(|| lazy.fill(&mut rng, &mut out)));
    c.bench_function("dcftp, one sample", |b| b.iter(|| rng.sample(&dcftp)));
    for beta in [0.01, 1.0, 100.0] {
        let vervaat = Lazy::new(Vervaat::new(beta).unwrap(), LazyTuning::default()).unwrap();
        c.bench_function(&format!("Vervaat {beta}, 1000 samples"), |b| {
            b.iter(|| vervaat.fill(&mut rng, &mut out))
        });
    }
}

criterion_group!(benches, engines);
criterion_main!(benches);
