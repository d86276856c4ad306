//! The `serde` feature.

use borel_cantelli_sampler::{Geometric, PowerLaw};
use serde::{Serialize, de::DeserializeOwned};

fn check<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(law: T, json: &str) {
    assert_eq!(serde_json::to_string(&law).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), law);
    for (good, bad, named) in [("0.25", "1.25", "initial = 1.25"), (":1,", ":2,", "version = 2")] {
        let error = serde_json::from_str::<T>(&json.replace(good, bad)).unwrap_err();
        assert!(error.to_string().contains(named), "{error}");
    }
}

#[test]
fn version_1_is_read_written_and_validated() {
    check(Geometric::new(0.25, 0.5).unwrap(), r#"{"version":1,"initial":0.25,"ratio":0.5}"#);
    check(PowerLaw::new(0.25, 2.0).unwrap(), r#"{"version":1,"initial":0.25,"exponent":2.0}"#);
}
