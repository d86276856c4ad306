//! Python's keyword arguments, made into what the laws are built from.

use crate::refuse;
use pyo3::prelude::*;
use stable_extrema::{self as se, DcftpTuning, LazyTuning, StableProcess};

/// The parameters of a stable law.
#[pyclass(frozen, module = "stable_extrema._core")]
pub(crate) struct Parameters(pub(crate) se::Parameters);

#[pymethods]
impl Parameters {
    #[new]
    fn new(
        alpha: f64,
        rho: Option<f64>,
        beta: Option<f64>,
        form: &str,
        scale: f64,
        location: f64,
    ) -> PyResult<Self> {
        let standard = match (form, rho, beta) {
            ("s0", None, Some(beta)) => se::Parameters::s0(alpha, beta),
            ("s1", None, Some(beta)) => se::Parameters::s1(alpha, beta),
            ("c", None, Some(beta)) => se::Parameters::c_beta(alpha, beta),
            ("c", Some(rho), None) => se::Parameters::c(alpha, rho),
            (_, Some(_), Some(_)) => return Err(refuse("give rho or beta, not both")),
            _ => {
                let allowed = if rho.is_some() { "'c' with rho" } else { "'s1', 's0' or 'c'" };
                return Err(refuse(format!(
                    "form = '{form}' is not allowed: it must be {allowed}"
                )));
            }
        };
        standard
            .and_then(|standard| standard.with_scale(scale)?.with_location(location))
            .map(Self)
            .map_err(refuse)
    }
}

/// A stable process.
#[pyclass(frozen, module = "stable_extrema._core")]
pub(crate) struct Process(pub(crate) StableProcess);

#[pymethods]
impl Process {
    #[new]
    fn new(parameters: &Parameters, drift: f64) -> PyResult<Self> {
        StableProcess::new(parameters.0)
            .and_then(|process| process.with_drift(drift))
            .map(Self)
            .map_err(refuse)
    }
}

/// An engine and its tuning.
#[pyclass(frozen, module = "stable_extrema._core")]
pub(crate) struct Method(pub(crate) se::Method);

#[pymethods]
impl Method {
    #[staticmethod]
    fn auto() -> Self {
        Self(se::Method::Auto)
    }

    #[staticmethod]
    fn lazy(breach_rate: Option<f64>) -> Self {
        Self(se::Method::Lazy(lazy_tuning(breach_rate)))
    }

    #[staticmethod]
    fn dcftp(
        burn_in: Option<u64>,
        d: Option<f64>,
        delta: Option<f64>,
        gamma: Option<f64>,
        kappa: Option<f64>,
        m_star: Option<u64>,
    ) -> Self {
        let mut tuning = DcftpTuning::default();
        tuning = burn_in.into_iter().fold(tuning, DcftpTuning::with_burn_in);
        tuning = d.into_iter().fold(tuning, DcftpTuning::with_d);
        tuning = delta.into_iter().fold(tuning, DcftpTuning::with_delta);
        tuning = gamma.into_iter().fold(tuning, DcftpTuning::with_gamma);
        tuning = kappa.into_iter().fold(tuning, DcftpTuning::with_kappa);
        tuning = m_star.into_iter().fold(tuning, DcftpTuning::with_m_star);
        Self(se::Method::Dcftp(tuning))
    }
}

pub(crate) fn lazy_tuning(breach_rate: Option<f64>) -> LazyTuning {
    breach_rate.into_iter().fold(LazyTuning::default(), LazyTuning::with_breach_rate)
}
