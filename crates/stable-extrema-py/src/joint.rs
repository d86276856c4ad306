//! The joint law of the end value, an extremum and its time.

use crate::arguments::{Process, lazy_tuning};
use crate::{parallel, refuse, stream};
use numpy::PyReadwriteArray1;
use pyo3::prelude::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use stable_extrema::{self as se, JointSample};

const FIELDS: usize = 5;

/// In the order of Python's `JointSample`.
fn fields(sample: &JointSample) -> [f64; FIELDS] {
    [sample.end, sample.extremum, sample.time, sample.value_error, sample.time_error]
}

/// The joint law.
#[pyclass(frozen, module = "stable_extrema._core")]
pub(crate) struct Joint(se::Joint);

#[pymethods]
impl Joint {
    #[new]
    fn new(
        process: &Process,
        time: f64,
        tolerance: f64,
        infimum: bool,
        breach_rate: Option<f64>,
    ) -> PyResult<Self> {
        let law = if infimum { process.0.joint_infimum(time) } else { process.0.joint(time) };
        law.and_then(|law| law.with_tolerance(tolerance)?.with_tuning(lazy_tuning(breach_rate)))
            .map(Self)
            .map_err(refuse)
    }

    /// Fills each fifth of `out` with one field of the stream of `seed` from `offset` on.
    fn fill(
        &self,
        mut out: PyReadwriteArray1<'_, f64>,
        seed: u64,
        offset: u64,
        ln: bool,
        threads: usize,
    ) -> PyResult<()> {
        let (py, mut rest) = (out.py(), out.as_slice_mut()?);
        let len = rest.len() / FIELDS;
        let [first, mut others @ ..] = [(); FIELDS]
            .map(|()| stream::blocks(offset, rest.split_off_mut(..len).unwrap_or_default()));
        let blocks = first.map(|first| (first, others.each_mut().map(Iterator::next)));
        parallel::for_each(py, threads, blocks, |(first, others), _| {
            let (offset, len) = (first.0, first.1.len());
            let mut samples = vec![JointSample::default(); len];
            stream::read(&self.0, seed, offset, ln, &mut samples);
            let parts = std::iter::once(first).chain(others.into_iter().flatten());
            for (field, (_, part)) in parts.enumerate() {
                for (value, sample) in part.iter_mut().zip(&samples) {
                    *value = fields(sample)[field];
                }
            }
        })
    }

    /// The lengths and the heights of one path's faces, and its sample.
    fn sample_majorant(&self, key: [u8; 32]) -> (Vec<f64>, Vec<f64>, [f64; FIELDS]) {
        let majorant = self.0.sample_majorant(&mut ChaCha8Rng::from_seed(key));
        let (lengths, heights) = majorant.faces.iter().map(|f| (f.length, f.height)).unzip();
        (lengths, heights, fields(&majorant.sample))
    }
}
