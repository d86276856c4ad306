//! Faults are errors, not biases or hangs.

use borel_cantelli_sampler::{Bounded, Error, Events, Geometric, PowerLaw};

#[test]
fn parameters_are_validated() {
    for bad in [f64::NAN, -0.1, 1.1, f64::INFINITY] {
        assert!(Geometric::new(bad, 0.5).is_err() && Geometric::new(0.5, bad).is_err());
        assert!(PowerLaw::new(bad, 2.0).is_err());
    }
    for bad in [f64::NAN, 1.0, -2.0, f64::INFINITY] {
        assert!(PowerLaw::new(0.5, bad).is_err());
    }
    let message = Geometric::new(0.5, 1.0).unwrap_err().to_string();
    assert_eq!(message, "ratio = 1.0 is not allowed: it must be in [0, 1)");
}

#[test]
fn early_faults_are_refused_at_once() {
    for bad in [f64::NAN, -0.1, 1.1] {
        let error = Bounded::new(|k| if k == 9 { bad } else { 0.0 }, |_| 9.0).unwrap_err();
        assert!(matches!(error, Error::InvalidProbability { index: 9, .. }));
    }
    for bad in [f64::NAN, -1.0, 0.0, 0.4] {
        let error = Bounded::new(|_| 0.5, |k| if k == 9 { bad } else { 1e9 }).unwrap_err();
        assert!(matches!(error, Error::InvalidBound { from: 9, to: 9, .. }));
    }
    // Hardly any sample would get past this bound to see the term that breaks it.
    let error = Bounded::new(|k| f64::from(k == 5), |k| if k == 0 { 1e-9 } else { 1.0 });
    assert_eq!(
        error.unwrap_err().to_string(),
        "the tail bound at index 0 is 1e-9: it must be at least 1.0, \
         the sum of the probabilities at 0..=5"
    );
}

#[test]
fn a_divergent_series_breaks_its_bound() {
    let rng = &mut dev_support::rng(1);
    let harmonic = Bounded::new(|k| 1.0 / (k as f64 + 1.0), |_| 10.0).unwrap();
    // The harmonic series first passes 10 at its term number 12367.
    assert!(matches!(harmonic.last(rng), Err(Error::InvalidBound { from: 0, to: 12366, .. })));
    let outcome: Vec<_> = harmonic.successes_from(0, rng).collect();
    assert_eq!(outcome.iter().position(Result::is_err), Some(outcome.len() - 1));
}

#[test]
fn a_bound_that_never_falls_runs_out_of_visits() {
    let rng = &mut dev_support::rng(2);
    for (p, bound) in [(0.0, 1.0), (0.5, f64::INFINITY), (1.0, 1e300)] {
        let events = Bounded::new(|_| p, |_| bound).unwrap().with_max_visits(1000);
        assert!(matches!(events.all(rng), Err(Error::TooManyVisits { visits: 1000, .. })));
    }
}

#[test]
fn the_last_index_does_not_wrap() {
    let rng = &mut dev_support::rng(3);
    let ones = Bounded::new(|_| 1.0, |_| f64::INFINITY).unwrap();
    let outcome: Vec<_> = ones.successes_from(u64::MAX, rng).collect();
    assert!(matches!(outcome[..], [Ok(u64::MAX), Err(Error::TooManyVisits { .. })]));
    let slow = PowerLaw::new(1.0, 1.0 + 1e-9).unwrap();
    let outcome: Vec<_> = slow.successes_from(u64::MAX, rng).collect();
    assert_eq!(outcome, [Err(Error::IndexOverflow)]);
}
