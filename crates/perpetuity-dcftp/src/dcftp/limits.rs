//! Where the paper's conditions hold, but a sample would stall or exhaust memory.

use super::Dcftp;
use crate::{Error, error::check};
use libm::{exp, expm1, log};
use stable_dist::Shape;

/// A walk whose drift is a share s of its mean `fall` takes about 1/s² steps to come down.
pub(super) fn check_drift(d: f64, fall: f64) -> Result<(), Error> {
    let most = fall * (1.0 - 1.0 / Dcftp::MAX_STEPS.sqrt());
    let allowed = format_args!("at most {most:?}: nearer to 1/(alpha rho) the dcftp engine stalls");
    check("d", d, d <= most, allowed).map(drop)
}

/// The walk is stored while it descends by 2κ, at a mean of `drift` a step.
pub(super) fn check_kappa(kappa: f64, least: f64, drift: f64) -> Result<(), Error> {
    let (steps, most) = (Dcftp::MAX_STEPS, Dcftp::MAX_STEPS * drift / 2.0);
    let allowed = format_args!(
        "above {least:?}, and at most {most:?} for the walk to descend within {steps:e} steps"
    );
    check("kappa", kappa, kappa > least && kappa <= most, allowed).map(drop)
}

impl Dcftp {
    /// Holds the burn-in and the estimated rounds to the limits. The costs of ρ, d and δ multiply, so
    /// they are judged together, and the error names the largest.
    pub(super) fn check_cost(&self, shape: Shape) -> Result<(), Error> {
        let (burn_in, most) = (self.settings.burn_in as f64, Self::MAX_STEPS);
        check("burn_in", burn_in, burn_in <= most, format_args!("at most {most}"))?;

        let (alpha, rho) = (shape.alpha(), shape.rho());
        let (d, delta) = (self.settings.d, self.settings.delta);
        // A step forgets a large state x with a probability of order (1 − ρ) x^(−αρ), and the walk
        // adds nothing to the bound for a share 1 − dαρ of the time.
        let ln_size = self.ln_series.max(-log(-expm1(-alpha * d)) / alpha);
        let [by_rho, by_size, by_drift] = [
            1.0 / shape.one_minus_rho(),
            exp(alpha * rho * ln_size),
            1.0 / (1.0 - d * alpha * rho),
        ];
        let rounds = by_rho * by_size * by_drift + by_drift * by_drift;
        let reach = self.exceedances.reach();
        if rounds <= Self::MAX_STEPS && rounds * reach <= Self::MAX_WORK {
            return Ok(());
        }

        let by_reach = if rounds <= Self::MAX_STEPS { reach } else { 0.0 };
        let m_star = self.settings.m_star as f64;
        let (_, name, value, remedy) = [
            (by_size, "d - delta", d - delta, "larger"),
            (by_drift * by_drift, "d", d, "further below 1/(alpha rho)"),
            if reach > m_star {
                (by_reach, "gamma * delta", self.settings.gamma * delta, "larger")
            } else {
                (by_reach, "m_star", m_star, "smaller")
            },
        ]
        .into_iter()
        .fold((by_rho, "rho", rho, "further below 1"), |a, b| if b.0 > a.0 { b } else { a });
        let allowed = format!(
            "{remedy} for the dcftp engine, which would take about {rounds:.1e} rounds (the limit \
             is {:e}) over {reach} lags each (the limit on the product is {:e})",
            Self::MAX_STEPS,
            Self::MAX_WORK,
        );
        Err(Error::OutOfRange { name, value, allowed })
    }
}
