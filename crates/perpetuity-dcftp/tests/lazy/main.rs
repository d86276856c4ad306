//! The lazy engine against reference tables and closed forms.

mod stable;
#[cfg(feature = "serde")]
mod stored;
mod vervaat;

use perpetuity_dcftp::{Lazy, LazyTuning, Perpetuity};

/// The default, and the breach rate at which a fault in the breach test shows.
fn tunings() -> [LazyTuning; 2] {
    [LazyTuning::default(), LazyTuning::default().with_breach_rate(0.9)]
}

fn logarithms<P: Perpetuity>(engine: &Lazy<P>, n: usize, seed: u64) -> Vec<f64> {
    let mut out = vec![0.0; n];
    engine.fill_ln(&mut dev_support::rng(seed), &mut out);
    out
}
