//! Fits α to a sample by maximum likelihood, then reads a far quantile off the fitted law.
//!
//! Form S0 is the one to fit in: the likelihood is smooth in α, even through α = 1.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use stable_dist::{Error, Law, Parameters, Stable};

fn main() -> Result<(), Error> {
    let law = |alpha| Parameters::s0(alpha, 0.5).map(Stable::new);
    let mut data = vec![0.0; 5000];
    law(1.05)?.fill(&mut ChaCha8Rng::seed_from_u64(1), &mut data);

    let (mut fitted, mut best) = (f64::NAN, f64::NEG_INFINITY);
    for alpha in (80..=130).map(|percent| f64::from(percent) / 100.0) {
        let candidate = law(alpha)?;
        let ln_likelihood: f64 = data.iter().map(|&x| candidate.ln_pdf(x)).sum();
        if ln_likelihood > best {
            (fitted, best) = (alpha, ln_likelihood);
        }
    }
    println!("true alpha 1.05, fitted alpha {fitted}");
    println!("exceeded once in a million: {:.0}", law(fitted)?.isf(1e-6));
    assert!((fitted - 1.05).abs() < 0.07);
    Ok(())
}
