use perpetuity_dcftp::{Dcftp, Lazy, StableSupremum, Vervaat};
use serde_json::{from_str, to_string};

const VERVAAT: &str =
    r#"{"version":1,"perpetuity":{"version":1,"beta":2.5},"tuning":{"breach_rate":0.5}}"#;
const SHAPE: &str =
    r#"{"version":1,"alpha":1.5,"rho":[0.5,0.5],"one_minus_alpha_rho":[0.25,0.25]}"#;

#[test]
fn version_1_opens() {
    let vervaat: Lazy<Vervaat> = from_str(VERVAAT).unwrap();
    assert_eq!(
        (vervaat.perpetuity().beta(), to_string(&vervaat).unwrap().as_str()),
        (2.5, VERVAAT)
    );

    let engine = |tuning| format!(r#"{{"version":1,"perpetuity":{SHAPE},"tuning":{tuning}}}"#);
    let lazy: Lazy<StableSupremum> = from_str(&engine(r#"{"breach_rate":null}"#)).unwrap();
    let dcftp: Dcftp = from_str(&engine(r#"{"burn_in":7}"#)).unwrap();
    assert_eq!((dcftp.shape(), dcftp.tuning().burn_in()), (lazy.perpetuity().shape(), Some(7)));
    assert_eq!(from_str::<Dcftp>(&to_string(&dcftp).unwrap()).unwrap().tuning(), dcftp.tuning());
}

#[test]
fn reading_validates() {
    for (from, to, why) in
        [("2.5", "-1", "beta"), ("0.5", "1", "breach rate"), (":1,", ":2,", "version")]
    {
        let error = from_str::<Lazy<Vervaat>>(&VERVAAT.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(why), "{error}");
    }
}
