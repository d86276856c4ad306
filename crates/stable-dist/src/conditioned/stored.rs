//! The stored form: the law, the side and the level.

use super::ConditionedStable;
use crate::{PositiveStable, error::check};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error as _};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Condition {
    Above(f64),
    Below(f64),
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ConditionedStable", deny_unknown_fields)]
struct Stored {
    version: u32,
    law: PositiveStable,
    given: Condition,
}

impl Serialize for ConditionedStable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let condition = if self.is_above() { Condition::Above } else { Condition::Below };
        Stored { version: 1, law: self.law.clone(), given: condition(self.level) }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for ConditionedStable {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { version, law, given } = Stored::deserialize(deserializer)?;
        let conditioned =
            check("version", version.into(), version == 1, "1").and_then(|_| match given {
                Condition::Above(level) => law.above(level),
                Condition::Below(level) => law.below(level),
            });
        conditioned.map_err(D::Error::custom)
    }
}
