//! `stable_extrema._core`, the private half of the Python package. The public classes, and
//! whatever concerns NumPy's shapes and types, are in `python/`.

#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod arguments;
mod joint;
mod parallel;
mod stream;
mod univariate;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    #[pymodule_export]
    use crate::{
        arguments::{Method, Parameters, Process},
        joint::Joint,
        univariate::Univariate,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    /// The benchmark builds its Rust half with the same profile.
    #[pymodule_export]
    const PROFILE: &str = if cfg!(debug_assertions) { "dev" } else { "release" };
    #[pymodule_export]
    const BLOCK: usize = stable_extrema::Stream::BLOCK;
    #[pymodule_export]
    const DEFAULT_TOLERANCE: f64 = stable_extrema::Joint::DEFAULT_TOLERANCE;
}

/// Every refusal reaches Python as a `ValueError` with the same message.
fn refuse(error: impl ToString) -> PyErr {
    pyo3::exceptions::PyValueError::new_err(error.to_string())
}
