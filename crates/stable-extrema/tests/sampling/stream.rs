use crate::{draw, process};
use dev_support::stats::{assert_passes, mean_p};
use stable_extrema::{
    DcftpTuning, LazyTuning, Method, Parameters, PositiveStable, Sampler, Stable, Stream,
};

const BLOCK: usize = Stream::BLOCK;

fn check<L: Sampler<Item: PartialEq + std::fmt::Debug>>(law: L) {
    let n = 2 * BLOCK + 77;
    let whole = draw(&law, n, 1);
    for (start, end, threads) in
        [(0, n, 3), (0, 1, 2), (5, 5, 0), (BLOCK - 1, n - 1, 0), (BLOCK + 9, BLOCK + 20, 9)]
    {
        let mut part = vec![L::Item::default(); end - start];
        Stream::new(1).with_threads(threads).fill(&law, start as u64, &mut part);
        assert!(part == whole[start..end], "{start}..{end} on {threads} threads");
    }
    for narrow in lane_math::at_every_width(|| draw(&law, 1000, 1)) {
        assert!(narrow == whole[..1000]);
    }
    assert!(draw(&law, 10, 2) != whole[..10]);
}

#[test]
fn the_bits_depend_on_neither_threads_nor_offset_nor_width() {
    let hostile = LazyTuning::default().with_breach_rate(0.9);
    let supremum = process(1.3, 0.5).supremum(2.0).unwrap();
    check(supremum.clone().with_method(Method::Lazy(hostile)).unwrap());
    check(supremum.with_method(Method::Dcftp(DcftpTuning::default())).unwrap());
    check(process(0.01, 0.3).first_passage(-1.0).unwrap());
    check(process(1.5, 1.0 / 3.0).infimum(1.0).unwrap());
    check(
        process(1.5, 0.5)
            .with_drift(1.0)
            .unwrap()
            .joint(1.0)
            .unwrap()
            .with_tuning(hostile)
            .unwrap(),
    );
    check(Stable::new(Parameters::s0(1.0, 0.5).unwrap()));
    check(Stable::new(Parameters::s1(0.05, -0.5).unwrap()));
    check(PositiveStable::new(Parameters::c(0.7, 0.2).unwrap()).unwrap());
}

#[test]
fn the_stream_goes_on_past_the_last_offset() {
    let (law, stream) = (process(1.3, 0.5).supremum(1.0).unwrap(), Stream::new(1));
    let (mut early, mut late) = ([0.0; 6], [0.0; 3]);
    stream.fill(&law, u64::MAX - 3, &mut early);
    stream.fill(&law, u64::MAX, &mut late);
    assert_eq!(early[3..], late);
    assert_ne!(late[1], draw(&law, 1, 1)[0]);
}

#[test]
fn neighbours_and_neighbouring_blocks_are_uncorrelated() {
    let samples = draw(&process(1.3, 0.5).supremum(1.0).unwrap(), 100 * BLOCK, 1);
    let scores: Vec<f64> = samples.iter().map(|x| x / (1.0 + x)).collect();
    let mean = scores.iter().sum::<f64>() / scores.len() as f64;
    for lag in [1, 2, 8, 128, BLOCK] {
        let products = scores.iter().zip(&scores[lag..]).map(|(a, b)| (a - mean) * (b - mean));
        assert_passes(mean_p(products, 0.0), lag);
    }
}
