//! Why a sequence was refused, or a sample has no answer.

/// A sequence that was refused, or a sample that has no index to give.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter is outside its range.
    #[error("{name} = {value:?} is not allowed: it must be {allowed}")]
    #[non_exhaustive]
    OutOfRange {
        /// Which parameter.
        name: &'static str,
        /// What was given.
        value: f64,
        /// What would do.
        allowed: String,
    },
    /// A probability is NaN or outside [0, 1].
    #[error("the probability at index {index} is {value:?}: it must be in [0, 1]")]
    #[non_exhaustive]
    InvalidProbability {
        /// Where.
        index: u64,
        /// What was given.
        value: f64,
    },
    /// A tail bound is NaN, or less than the sum of some of the probabilities that it covers.
    #[error(
        "the tail bound at index {from} is {bound:?}: it must be at least {sum:?}, \
         the sum of the probabilities at {from}..={to}"
    )]
    #[non_exhaustive]
    InvalidBound {
        /// The index of the bound, and of the first term of the sum.
        from: u64,
        /// The index of the last term.
        to: u64,
        /// What was given.
        bound: f64,
        /// The sum.
        sum: f64,
    },
    /// The tail bound was still too large to stop on when the allowed visits ran out.
    #[error(
        "no end after visiting {visits} indices, with the tail bound at {bound:?}: \
         it must fall to 0 sooner, or `with_max_visits` must allow more"
    )]
    #[non_exhaustive]
    TooManyVisits {
        /// How many indices were visited.
        visits: u64,
        /// The bound at the first index not visited.
        bound: f64,
    },
    /// The success asked for exists, and its index is above `u64::MAX`.
    ///
    /// This is an outcome, not a fault: it comes with exactly the probability of that event.
    /// Count it with the largest indices, since drawing again would bias the sample.
    #[error("the success has an index above u64::MAX")]
    IndexOverflow,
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

/// Refuses a stored law of a version that this release does not know.
#[cfg(feature = "serde")]
pub(crate) fn check_version(version: u32) -> Result<(), Error> {
    check("version", version.into(), version == 1, "1").map(drop)
}
