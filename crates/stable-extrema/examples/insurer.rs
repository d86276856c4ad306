//! The probability that an insurer with stable claims is ruined within ten years.
//!
//! Claims less premiums are Xₜ = σLₜ − ct, where L is stable with no negative jumps and mean 0.
//! Ruin is the event that the supremum of X passes the initial capital.

use stable_extrema::{Error, JointSample, Law, Parameters, Stable, StableProcess, Stream};

const ALPHA: f64 = 1.5;
const SCALE: f64 = 1.0;
const LOADING: f64 = 0.8;
const CAPITAL: f64 = 8.0;
const YEARS: f64 = 10.0;

/// The law of Xₜ.
fn net_claims(t: f64) -> Result<Parameters, Error> {
    Ok(Parameters::s1(ALPHA, 1.0)?
        .with_scale(SCALE * t.powf(1.0 / ALPHA))?
        .with_location(-LOADING * t)?)
}

/// The midpoint rule on [0, 1].
fn integral(f: impl Fn(f64) -> Result<f64, Error>) -> Result<f64, Error> {
    (0..200).map(|k| Ok(f((f64::from(k) + 0.5) / 200.0)? / 200.0)).sum()
}

/// Seal's formula. A ruined path either ends above the capital u, or comes down through u for the
/// last time at some s, and by the ballot theorem it then stays below with weight E(X⁻)/(T − s).
fn by_quadrature() -> Result<f64, Error> {
    let recovered = integral(|w| {
        let left = YEARS * w.powi(3);
        let after = Stable::new(net_claims(left)?);
        let lowest = after.quantile(1e-14);
        let mean_below = integral(|v| Ok(-lowest * after.cdf(lowest * v)))?;
        Ok(Stable::new(net_claims(YEARS - left)?).pdf(CAPITAL) * mean_below * 3.0 / w)
    })?;
    Ok(Stable::new(net_claims(YEARS)?).sf(CAPITAL) + recovered)
}

fn main() -> Result<(), Error> {
    let law = StableProcess::new(net_claims(1.0)?)?.joint(YEARS)?;
    let mut paths = vec![JointSample::default(); 1_000_000];
    Stream::new(1).fill(&law, 0, &mut paths);

    let n = paths.len() as f64;
    let ruined = paths.iter().filter(|path| path.extremum > CAPITAL).count() as f64 / n;
    let (error, exact) = ((ruined * (1.0 - ruined) / n).sqrt(), by_quadrature()?);
    println!("ruin probability, sampled  {ruined:.5} ± {error:.5}");
    println!("by Seal's formula          {exact:.5}");
    assert!((ruined - exact).abs() < 4.5 * error);
    Ok(())
}
