//! Why a law, a walk or a request was refused.

/// What can be wrong with a law, a walk or a request.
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
    /// The walk does not drift down.
    #[error("the mean increment is {drift:?}: it must be negative and finite")]
    #[non_exhaustive]
    DriftNotNegative {
        /// The mean increment.
        drift: f64,
    },
    /// No θ > 0 has E e^(θX) = 1.
    #[error(
        "the increments have no Cramér root: E exp(θX) must equal 1 at some θ > 0, \
         which a heavy right tail rules out"
    )]
    NoCramerRoot,
    /// [`Walk::path_given_crossing`](crate::Walk::path_given_crossing) rejected every proposal.
    #[error(
        "none of {attempts} proposed paths above level {level:?} was accepted: \
         the chance of crossing it is far below exp(-root * level)"
    )]
    #[non_exhaustive]
    CrossingTooRare {
        /// The level asked for.
        level: f64,
        /// How many paths were proposed.
        attempts: u64,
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
