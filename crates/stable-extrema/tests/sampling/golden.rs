//! Fingerprints of seeded streams. They say nothing of the law, which the other tests check. They
//! fail if a platform gives other bits, or if a change alters a stream: then replace them on purpose.

use crate::{draw, process};
use stable_extrema::{DcftpTuning, Method, Parameters, PositiveStable, Stable};

fn fingerprint(samples: impl IntoIterator<Item = f64>) -> u64 {
    samples
        .into_iter()
        .fold(0, |hash, x| (hash.rotate_left(5) ^ x.to_bits()).wrapping_mul(0x9e37_79b9))
}

#[test]
fn seeded_streams_keep_their_bits() {
    let supremum = process(1.3, 0.5).supremum(1.0).unwrap();
    let dcftp = supremum.clone().with_method(Method::Dcftp(DcftpTuning::default())).unwrap();
    let joint = process(1.5, 0.5).with_drift(-1.0).unwrap().joint(2.0).unwrap();
    let streams = [
        draw(&supremum, 5000, 1),
        draw(&dcftp, 100, 1),
        draw(&process(0.01, 0.3).first_passage(-1.0).unwrap(), 5000, 1),
        draw(&joint, 5000, 1)
            .iter()
            .flat_map(|path| [path.end, path.extremum, path.time])
            .collect(),
        draw(&Stable::new(Parameters::s0(1.0, 0.5).unwrap()), 5000, 1),
        draw(&PositiveStable::new(Parameters::c(0.7, 0.2).unwrap()).unwrap(), 5000, 1),
    ];
    let golden = [
        5802517793252860306,
        12455785884756043928,
        15444676535746592644,
        11028746902619255242,
        11526010292319954956,
        6691457826703101528,
    ];
    assert_eq!(streams.map(fingerprint), golden);
}
