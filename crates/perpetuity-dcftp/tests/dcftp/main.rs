//! The paper's engine through its public API.

mod law;
mod robustness;
mod tuning;

use perpetuity_dcftp::{Dcftp, DcftpTuning};
use stable_dist::{Parameters, Shape};

fn shape(alpha: f64, rho: f64) -> Shape {
    Parameters::c(alpha, rho).unwrap().strict().unwrap().shape
}

fn engine(alpha: f64, rho: f64, tuning: DcftpTuning) -> Dcftp {
    Dcftp::new(shape(alpha, rho), tuning).unwrap()
}

/// No burn-in, and the least κ and m\* allowed, so that the rare branches do the work. `d` and
/// `delta` are shares of 1/(αρ), and `gamma` is a share of α.
fn hostile(alpha: f64, rho: f64, [d, delta, gamma]: [f64; 3]) -> DcftpTuning {
    let rates = DcftpTuning::default().with_d(d / (alpha * rho)).with_delta(delta / (alpha * rho));
    let tuning = engine(alpha, rho, rates.with_gamma(gamma * alpha)).tuning();
    let (kappa, m_star) = (tuning.kappa().unwrap(), tuning.m_star().unwrap());
    tuning.with_burn_in(0).with_kappa(kappa - 3.99).with_m_star(m_star - 11)
}
