use crate::process;
use serde::{Serialize, de::DeserializeOwned};
use stable_extrema::{DcftpTuning, FirstPassage, Infimum, Joint, LazyTuning, Method, Supremum};

const PROCESS: &str =
    r#"{"version":1,"alpha":1.3,"skew":{"c_rho":0.5},"scale":1.0,"location":0.0}"#;

fn text(law: &str) -> String {
    format!(r#"{{"version":1,"process":{PROCESS},"law":{law}}}"#)
}

fn check<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(law: T, stored: &str) {
    assert_eq!(serde_json::from_str::<T>(&text(stored)).unwrap(), law);
    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(&law).unwrap()).unwrap(), law);
}

#[test]
fn version_1_opens() {
    let (process, tuning) = (process(1.3, 0.5), LazyTuning::default().with_breach_rate(0.5));
    check(process.supremum(2.0).unwrap(), r#"{"supremum":{"time":2.0,"method":"auto"}}"#);
    check(
        process.infimum(2.0).unwrap().with_method(Method::Lazy(tuning)).unwrap(),
        r#"{"infimum":{"time":2.0,"method":{"lazy":{"breach_rate":0.5}}}}"#,
    );
    check(
        process
            .first_passage(-1.0)
            .unwrap()
            .with_method(Method::Dcftp(DcftpTuning::default().with_burn_in(3)))
            .unwrap(),
        r#"{"first_passage":{"level":-1.0,"method":{"dcftp":{"d":null,"delta":null,"gamma":null,"kappa":null,"burn_in":3,"m_star":null}}}}"#,
    );
    check(
        process.joint_infimum(3.0).unwrap().with_tolerance(1e-6).unwrap(),
        r#"{"joint":{"time":3.0,"infimum":true,"tolerance":1e-6,"tuning":{"breach_rate":null}}}"#,
    );
}

#[test]
fn reading_validates() {
    fn refuses<T: DeserializeOwned + std::fmt::Debug>(stored: String, why: &str) {
        let message = serde_json::from_str::<T>(&stored).unwrap_err().to_string();
        assert!(message.contains(why), "{message}");
    }
    let supremum = text(r#"{"supremum":{"time":2.0,"method":"auto"}}"#);
    refuses::<Infimum>(supremum.clone(), "Infimum");
    refuses::<Supremum>(supremum.replace("2.0", "-2.0"), "time = -2.0");
    refuses::<Supremum>(supremum.replace("0.5", "0.9"), "rho = 0.9");
    refuses::<Supremum>(supremum.replacen(":1,", ":2,", 1), "version = 2");
    refuses::<FirstPassage>(
        text(r#"{"first_passage":{"level":1.0,"method":{"lazy":{"breach_rate":2.0}}}}"#),
        "breach rate",
    );
    refuses::<Joint>(
        text(r#"{"joint":{"time":1.0,"infimum":false,"tolerance":0.0,"tuning":{}}}"#),
        "tolerance",
    );
}
