//! The stable law.

use crate::Parameters;

/// The stable law, in any form and with any scale and location.
#[derive(Clone, Debug, PartialEq)]
pub struct Stable {
    parameters: Parameters,
}

impl Stable {
    /// The law with these parameters.
    pub fn new(parameters: Parameters) -> Self {
        Self { parameters }
    }

    /// The parameters, as they were given.
    pub fn parameters(&self) -> Parameters {
        self.parameters
    }
}
