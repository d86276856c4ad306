//! The stored forms of the perpetuities and engines: their parameters, validated on reading.

use crate::error::check;
use crate::{Dcftp, DcftpTuning, Lazy, LazyTuning, Perpetuity, Shape, StableSupremum, Vervaat};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredVervaat {
    version: u32,
    beta: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredEngine<P, T> {
    version: u32,
    perpetuity: P,
    tuning: T,
}

fn validated<T, E: serde::de::Error>(version: u32, built: Result<T, crate::Error>) -> Result<T, E> {
    check("version", version.into(), version == 1, "1").and(built).map_err(E::custom)
}

impl Serialize for Vervaat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredVervaat { version: 1, beta: self.beta() }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Vervaat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredVervaat::deserialize(deserializer)?;
        validated(stored.version, Self::new(stored.beta))
    }
}

impl Serialize for StableSupremum {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.shape().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for StableSupremum {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Shape::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl<P: Perpetuity + Serialize> Serialize for Lazy<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredEngine { version: 1, perpetuity: self.perpetuity(), tuning: self.tuning() }
            .serialize(serializer)
    }
}

impl<'de, P: Perpetuity + Deserialize<'de>> Deserialize<'de> for Lazy<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredEngine::<P, LazyTuning>::deserialize(deserializer)?;
        validated(stored.version, Self::new(stored.perpetuity, stored.tuning))
    }
}

impl Serialize for Dcftp {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredEngine { version: 1, perpetuity: self.shape(), tuning: self.tuning() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Dcftp {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredEngine::<Shape, DcftpTuning>::deserialize(deserializer)?;
        validated(stored.version, Self::new(stored.perpetuity, stored.tuning))
    }
}
