//! The stored forms of the process and its laws: their parameters, validated on reading.

use crate::error::check;
use crate::{
    Error, FirstPassage, Infimum, Joint, LazyTuning, Method, Parameters, StableProcess, Supremum,
};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};

impl Serialize for StableProcess {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.parameters().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for StableProcess {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Parameters::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Kind {
    Supremum { time: f64, method: Method },
    Infimum { time: f64, method: Method },
    FirstPassage { level: f64, method: Method },
    Joint { time: f64, infimum: bool, tolerance: f64, tuning: LazyTuning },
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Law", deny_unknown_fields)]
struct Stored {
    version: u32,
    process: StableProcess,
    law: Kind,
}

macro_rules! stored {
    ($law:ident { $($field:ident: $getter:ident),* }, |$process:ident| $build:expr) => {
        impl Serialize for $law {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let law = Kind::$law { $($field: self.$getter()),* };
                Stored { version: 1, process: self.process(), law }.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $law {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let Stored { version, process: $process, law } = Stored::deserialize(deserializer)?;
                let Kind::$law { $($field),* } = law else {
                    return Err(D::Error::custom(concat!("the stored law is not a ", stringify!($law))));
                };
                let build = || -> Result<Self, Error> {
                    check("version", version.into(), version == 1, "1")?;
                    $build
                };
                build().map_err(D::Error::custom)
            }
        }
    };
}

stored!(Supremum { time: time, method: method }, |process| process
    .supremum(time)?
    .with_method(method));
stored!(Infimum { time: time, method: method }, |process| process
    .infimum(time)?
    .with_method(method));
stored!(FirstPassage { level: level, method: method }, |process| process
    .first_passage(level)?
    .with_method(method));
stored!(
    Joint { time: time, infimum: is_infimum, tolerance: tolerance, tuning: tuning },
    |process| {
        Joint::new(process, time, infimum)?.with_tolerance(tolerance)?.with_tuning(tuning)
    }
);
