//! The five laws on the line, behind one class.

use crate::arguments::{Method, Parameters, Process};
use crate::{parallel, refuse, stream};
use numpy::{PyReadonlyArray1, PyReadwriteArray1};
use pyo3::prelude::*;
use stable_extrema::{
    self as se, Error, FirstPassage, Infimum, Law, PositiveStable, Sampler, Stable, Supremum,
};
use std::sync::Arc;

/// What the five laws differ in.
trait Variable: Law + Sampler<Item = f64> + Send {
    /// How many arguments a thread takes at a time: enough to be worth a thread, and few enough for
    /// the slowest function to stop promptly. This default suits quadrature.
    fn piece(&self) -> usize {
        32
    }

    /// Whether a block of samples may take longer than Ctrl-C should wait.
    fn is_slow(&self) -> bool {
        false
    }

    fn prepare(&self) -> Result<(), Error> {
        Ok(())
    }

    fn absolute_moment(&self, _order: f64) -> Option<f64> {
        None
    }
}

impl Variable for Stable {}

impl Variable for PositiveStable {
    fn absolute_moment(&self, order: f64) -> Option<f64> {
        Some(self.moment(order))
    }
}

macro_rules! tabulated {
    ($($law:ty),*) => {$(
        impl Variable for $law {
            fn piece(&self) -> usize {
                4096
            }

            fn is_slow(&self) -> bool {
                matches!(self.method(), se::Method::Dcftp(_))
            }

            fn prepare(&self) -> Result<(), Error> {
                <$law>::prepare(self)
            }

            fn absolute_moment(&self, order: f64) -> Option<f64> {
                Some(self.moment(order))
            }
        }
    )*};
}

tabulated!(Supremum, Infimum, FirstPassage);

/// A law on the line.
#[pyclass(frozen, module = "stable_extrema._core")]
pub(crate) struct Univariate(Arc<dyn Variable>);

impl Univariate {
    fn new(law: Result<impl Variable + 'static, impl ToString>) -> PyResult<Self> {
        Ok(Self(Arc::new(law.map_err(refuse)?)))
    }
}

#[pymethods]
impl Univariate {
    #[staticmethod]
    fn stable(parameters: &Parameters) -> Self {
        Self(Arc::new(Stable::new(parameters.0)))
    }

    #[staticmethod]
    fn positive(parameters: &Parameters) -> PyResult<Self> {
        Self::new(PositiveStable::new(parameters.0))
    }

    #[staticmethod]
    fn supremum(process: &Process, time: f64, method: &Method) -> PyResult<Self> {
        Self::new(process.0.supremum(time).and_then(|law| law.with_method(method.0)))
    }

    #[staticmethod]
    fn infimum(process: &Process, time: f64, method: &Method) -> PyResult<Self> {
        Self::new(process.0.infimum(time).and_then(|law| law.with_method(method.0)))
    }

    #[staticmethod]
    fn first_passage(process: &Process, level: f64, method: &Method) -> PyResult<Self> {
        Self::new(process.0.first_passage(level).and_then(|law| law.with_method(method.0)))
    }

    /// Fills `out` with the stream of `seed` from `offset` on.
    fn fill(
        &self,
        mut out: PyReadwriteArray1<'_, f64>,
        seed: u64,
        offset: u64,
        ln: bool,
        threads: usize,
    ) -> PyResult<()> {
        let py = out.py();
        let blocks = stream::blocks(offset, out.as_slice_mut()?);
        parallel::for_each(py, threads, blocks, |(offset, part), watch| {
            if !self.0.is_slow() {
                return stream::read(&*self.0, seed, offset, ln, part);
            }
            let (law, len) = (Arc::clone(&self.0), part.len());
            let job = move || {
                let mut samples = vec![0.0; len];
                stream::read(&*law, seed, offset, ln, &mut samples);
                samples
            };
            if let Some(samples) = watch.abandonable(job) {
                part.copy_from_slice(&samples);
            }
        })
    }

    /// Fills `out` with the values at `arguments` of the function that SciPy calls `name`.
    fn evaluate(
        &self,
        name: &str,
        arguments: PyReadonlyArray1<'_, f64>,
        mut out: PyReadwriteArray1<'_, f64>,
        threads: usize,
    ) -> PyResult<()> {
        let function: fn(&(dyn Variable + 'static), f64) -> f64 = match name {
            "pdf" => Law::pdf,
            "logpdf" => Law::ln_pdf,
            "cdf" => Law::cdf,
            "logcdf" => Law::ln_cdf,
            "sf" => Law::sf,
            "logsf" => Law::ln_sf,
            "ppf" => Law::quantile,
            "isf" => Law::isf,
            _ => return Err(refuse(format!("a law has no function called {name}"))),
        };
        let (py, law) = (out.py(), &*self.0);
        py.detach(|| law.prepare()).map_err(refuse)?;
        let (arguments, out) = (arguments.as_slice()?, out.as_slice_mut()?);
        let pieces = arguments.chunks(law.piece()).zip(out.chunks_mut(law.piece()));
        parallel::for_each(py, threads, pieces, |(arguments, out), _| {
            for (value, &argument) in out.iter_mut().zip(arguments) {
                *value = function(law, argument);
            }
        })
    }

    fn support(&self) -> (f64, f64) {
        self.0.support()
    }

    fn mean(&self) -> Option<f64> {
        self.0.mean()
    }

    fn variance(&self) -> Option<f64> {
        self.0.variance()
    }

    fn absolute_moment(&self, order: f64) -> PyResult<f64> {
        self.0.absolute_moment(order).ok_or_else(|| refuse("this law has only mean and var"))
    }
}
