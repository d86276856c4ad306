use stable_dist::{Parameters, PositiveStable, Shape, Stable};

fn text(skew: &str) -> String {
    format!(r#"{{"version":1,"alpha":1.5,"skew":{{"{skew}":0.5}},"scale":2.0,"location":0.0}}"#)
}

#[test]
fn version_1_opens_in_every_form() {
    let forms = [Parameters::s0, Parameters::s1, Parameters::c, Parameters::c_beta];
    for (name, form) in ["s0_beta", "s1_beta", "c_rho", "c_beta"].into_iter().zip(forms) {
        let law = Stable::new(form(1.5, 0.5).unwrap().with_scale(2.0).unwrap());
        assert_eq!(serde_json::from_str::<Stable>(&text(name)).unwrap(), law);
        assert_eq!(serde_json::to_string(&law).unwrap(), text(name));
    }
}

#[test]
fn reading_validates() {
    for (from, to, why) in [
        ("1.5", "2.5", "alpha"),
        ("2.0", "0.0", "scale"),
        (":1,", ":7,", "version"),
        ("s1", "s0", "S+"),
    ] {
        let error =
            serde_json::from_str::<PositiveStable>(&text("s1_beta").replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(why), "{error}");
    }
}

#[test]
fn a_shape_keeps_its_small_complements() {
    for alpha in [0.001, 0.3, 1.0 - 1e-9, 1.0 + 1e-12, 1.5, 2.0 - 1e-14, 2.0] {
        for beta in [-1.0, 1e-15 - 1.0, -0.3, 0.0, 1.0 - 1e-9, 1.0] {
            let shape = Parameters::s1(alpha, beta).unwrap().strict().unwrap().shape;
            assert_eq!(
                serde_json::from_str::<Shape>(&serde_json::to_string(&shape).unwrap()).unwrap(),
                shape
            );
        }
    }
    let stored = r#"{"version":1,"alpha":1.5,"rho":[0.5,0.5],"one_minus_alpha_rho":[0.25,0.25]}"#;
    assert_eq!(serde_json::from_str::<Shape>(stored).unwrap().one_minus_alpha_rho(), 0.25);
    assert!(serde_json::from_str::<Shape>(&stored.replace("0.25]", "0.3]")).is_err());
}
