//! Why an engine was not built.

/// Parameters or a tuning that an engine cannot run with.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is outside its range.
    #[error("{name} = {value:?} is not allowed: it must be {allowed}")]
    #[non_exhaustive]
    OutOfRange {
        /// Which number.
        name: &'static str,
        /// What was given.
        value: f64,
        /// What would do.
        allowed: String,
    },
}

/// Passes `value` through if `ok`.
pub(crate) fn check(
    name: &'static str,
    value: f64,
    ok: bool,
    allowed: impl std::fmt::Display,
) -> Result<f64, Error> {
    if ok {
        Ok(value)
    } else {
        Err(Error::OutOfRange { name, value, allowed: allowed.to_string() })
    }
}
