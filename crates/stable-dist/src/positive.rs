//! S+, the strictly stable law conditioned to be positive.

use crate::error::{Error, check};
use crate::{Parameters, Shape, Strict};

/// S+: a strictly stable law conditioned to be positive.
#[derive(Clone, Debug, PartialEq)]
pub struct PositiveStable {
    parameters: Parameters,
    pub(crate) shape: Shape,
    /// The scale in form C.
    pub(crate) scale: f64,
}

impl PositiveStable {
    /// The law of X given X > 0, for a strictly stable X with αρ ≥ [`MIN_ALPHA_RHO`](crate::MIN_ALPHA_RHO).
    pub fn new(parameters: Parameters) -> Result<Self, Error> {
        let Strict { shape, scale, location } = parameters.strict()?;
        let allowed =
            "0 for S+, which needs a strictly stable law (form S0 has one only at beta = 0)";
        check("the location in form C", location, location == 0.0, allowed)?;
        check("rho", shape.rho(), shape.rho() > 0.0, "positive for S+")?;
        shape.check_alpha_rho()?;
        Ok(Self { parameters, shape, scale })
    }

    /// The parameters, as they were given.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }
}
