//! The stored form of the parameters, and of the laws made from them.

use crate::error::check;
use crate::parameters::Skew;
use crate::{Error, Parameters, PositiveStable, Shape, Stable};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};

/// The second parameter, under the name of its constructor.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredSkew {
    S0Beta(f64),
    S1Beta(f64),
    CRho(f64),
    CBeta(f64),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Parameters", deny_unknown_fields)]
struct Stored {
    version: u32,
    alpha: f64,
    skew: StoredSkew,
    scale: f64,
    location: f64,
}

impl Stored {
    fn validate(self) -> Result<Parameters, Error> {
        check("version", self.version.into(), self.version == 1, "1")?;
        let skew = match self.skew {
            StoredSkew::S0Beta(beta) => Skew::S0(beta),
            StoredSkew::S1Beta(beta) => Skew::S1(beta),
            StoredSkew::CRho(rho) => Skew::Rho(rho),
            StoredSkew::CBeta(beta) => Skew::CBeta(beta),
        };
        Parameters::new(self.alpha, skew)?.with_scale(self.scale)?.with_location(self.location)
    }
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let skew = match self.skew {
            Skew::S0(beta) => StoredSkew::S0Beta(beta),
            Skew::S1(beta) => StoredSkew::S1Beta(beta),
            Skew::Rho(rho) => StoredSkew::CRho(rho),
            Skew::CBeta(beta) => StoredSkew::CBeta(beta),
        };
        let (alpha, scale, location) = (self.alpha(), self.scale(), self.location());
        Stored { version: 1, alpha, skew, scale, location }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.validate().map_err(D::Error::custom)
    }
}

macro_rules! stored_as_parameters {
    ($law:ty, $construct:expr) => {
        impl Serialize for $law {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.parameters().serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $law {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $construct(Parameters::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

stored_as_parameters!(Stable, |parameters| Ok::<_, Error>(Stable::new(parameters)));
stored_as_parameters!(PositiveStable, PositiveStable::new);

/// Each pair is for the upper side and then the lower. The small members cannot be had from ρ.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Shape", deny_unknown_fields)]
struct StoredShape {
    version: u32,
    alpha: f64,
    rho: [f64; 2],
    one_minus_alpha_rho: [f64; 2],
}

impl Serialize for Shape {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let sides = [*self, self.reflected()];
        let (rho, one_minus_alpha_rho) =
            (sides.map(|s| s.rho()), sides.map(|s| s.one_minus_alpha_rho()));
        StoredShape { version: 1, alpha: self.alpha(), rho, one_minus_alpha_rho }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredShape { version, alpha, rho, one_minus_alpha_rho } =
            StoredShape::deserialize(deserializer)?;
        check("version", version.into(), version == 1, "1")
            .and_then(|_| Self::from_parts(alpha, rho, one_minus_alpha_rho))
            .map_err(D::Error::custom)
    }
}
