//! The six tuning parameters: their conditions and their defaults.

use crate::{Error, error::check};
use borel_cantelli_sampler::Exceedances;
use rw_max_sampler::{ShiftedExponential, Walk};
use stable_dist::Shape;
use std::f64::consts::LN_2;

/// The six parameters of [`Dcftp`](crate::Dcftp). They change its cost and its seeded stream, and
/// never its law.
///
/// | parameter | condition | default |
/// | --- | --- | --- |
/// | d | 0 < d < 1/(αρ) | 2/(3αρ), or halfway from δ to 1/(αρ) if that is more |
/// | δ | 0 < δ < d | d/2 |
/// | γ | 0 < γ < α | 0.95 α |
/// | κ | κ > max(ln 2/(3η), 1/(αρ)), with η the walk's Cramér root | 4 more than that |
/// | burn-in | | 40 |
/// | m\* | m\* > max(0, ln E\[S^γ\]/(γδ)) | 11 more than the least allowed |
///
/// With nothing set these are the paper's values. [`Dcftp::new`](crate::Dcftp::new) checks the
/// conditions, since they depend on α and ρ.
///
/// ```
/// use perpetuity_dcftp::{Dcftp, DcftpTuning};
///
/// let cauchy = stable_dist::Parameters::c(1.0, 0.5)?.strict()?.shape;
/// let tuning = DcftpTuning::default().with_d(1.5);
/// assert_eq!(tuning.delta(), None);
/// assert_eq!(Dcftp::new(cauchy, tuning)?.tuning().delta(), Some(0.75));
/// assert!(Dcftp::new(cauchy, tuning.with_delta(1.5)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct DcftpTuning {
    d: Option<f64>,
    delta: Option<f64>,
    gamma: Option<f64>,
    kappa: Option<f64>,
    burn_in: Option<u64>,
    m_star: Option<u64>,
}

impl DcftpTuning {
    /// Sets d, the rate at which the dominating process discounts earlier steps.
    #[must_use]
    pub fn with_d(self, d: f64) -> Self {
        Self { d: Some(d), ..self }
    }

    /// Sets δ, the rate at which the bound on S grows with the lag.
    #[must_use]
    pub fn with_delta(self, delta: f64) -> Self {
        Self { delta: Some(delta), ..self }
    }

    /// Sets γ, the order of the moment in Markov's bound on the tail of S.
    #[must_use]
    pub fn with_gamma(self, gamma: f64) -> Self {
        Self { gamma: Some(gamma), ..self }
    }

    /// Sets κ, the margin by which the random walk is simulated ahead.
    #[must_use]
    pub fn with_kappa(self, kappa: f64) -> Self {
        Self { kappa: Some(kappa), ..self }
    }

    /// Sets the number of steps back at which the dominating process starts: the paper's −Δ(0).
    #[must_use]
    pub fn with_burn_in(self, burn_in: u64) -> Self {
        Self { burn_in: Some(burn_in), ..self }
    }

    /// Sets m\*, the lag from which Markov's bound is used.
    #[must_use]
    pub fn with_m_star(self, m_star: u64) -> Self {
        Self { m_star: Some(m_star), ..self }
    }

    /// d, if it is set.
    pub fn d(&self) -> Option<f64> {
        self.d
    }

    /// δ, if it is set.
    pub fn delta(&self) -> Option<f64> {
        self.delta
    }

    /// γ, if it is set.
    pub fn gamma(&self) -> Option<f64> {
        self.gamma
    }

    /// κ, if it is set.
    pub fn kappa(&self) -> Option<f64> {
        self.kappa
    }

    /// The burn-in, if it is set.
    pub fn burn_in(&self) -> Option<u64> {
        self.burn_in
    }

    /// m\*, if it is set.
    pub fn m_star(&self) -> Option<u64> {
        self.m_star
    }

    /// Checks and completes the tuning. The two samplers come with it, since the defaults of m\* and
    /// κ need them.
    pub(super) fn resolve(
        self,
        shape: Shape,
    ) -> Result<(Settings, Exceedances, Walk<ShiftedExponential>), Error> {
        // The mean of −ln (UΛ)^(1/α).
        let fall = 1.0 / (shape.alpha() * shape.rho());
        for (name, value) in [("d", self.d), ("delta", self.delta)] {
            if let Some(value) = value {
                let allowed = format_args!("above 0 and below 1/(alpha rho) = {fall:?}");
                check(name, value, value > 0.0 && value < fall, allowed)?;
            }
        }
        let halfway = self.delta.map_or(0.0, |delta| delta.midpoint(fall));
        let d = self.d.unwrap_or(halfway.max(2.0 * fall / 3.0));
        let delta = self.delta.unwrap_or(d / 2.0);
        check("delta", delta, delta < d, format_args!("below d = {d:?}"))?;
        super::limits::check_drift(d, fall)?;

        let gamma = self.gamma.unwrap_or(0.95 * shape.alpha());
        let least_m_star = Exceedances::least_m_star(shape, delta, gamma).map_err(from_events)?;
        let m_star = self.m_star.unwrap_or(least_m_star + 11);
        let exceedances = Exceedances::new(shape, delta, gamma, m_star).map_err(from_events)?;

        // The walk has its own names for what it refuses, and the checks here leave it nothing.
        let refused = |name, value, error: rw_max_sampler::Error| Error::OutOfRange {
            name,
            value,
            allowed: format!("such that the random walk can be sampled ({error})"),
        };
        let walk = ShiftedExponential::new(d, -fall).and_then(Walk::new);
        let walk = walk.map_err(|error| refused("d", d, error))?;
        let least_kappa = (LN_2 / (3.0 * walk.cramer_root())).max(fall);
        let kappa = self.kappa.unwrap_or(least_kappa + 4.0);
        super::limits::check_kappa(kappa, least_kappa, fall - d)?;
        let walk = walk.with_margin(kappa).map_err(|error| refused("kappa", kappa, error))?;

        let burn_in = self.burn_in.unwrap_or(40);
        Ok((Settings { d, delta, gamma, kappa, burn_in, m_star }, exceedances, walk))
    }
}

fn from_events(error: borel_cantelli_sampler::Error) -> Error {
    match error {
        borel_cantelli_sampler::Error::OutOfRange { name, value, allowed, .. } => {
            Error::OutOfRange { name, value, allowed }
        }
        other => {
            let allowed = format!("such that the exceedances can be sampled ({other})");
            Error::OutOfRange { name: "the tuning", value: f64::NAN, allowed }
        }
    }
}

/// A tuning with nothing left unset.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) d: f64,
    pub(super) delta: f64,
    pub(super) gamma: f64,
    pub(super) kappa: f64,
    pub(super) burn_in: u64,
    pub(super) m_star: u64,
}

impl From<Settings> for DcftpTuning {
    fn from(Settings { d, delta, gamma, kappa, burn_in, m_star }: Settings) -> Self {
        let rates = Self::default().with_d(d).with_delta(delta).with_gamma(gamma);
        rates.with_kappa(kappa).with_burn_in(burn_in).with_m_star(m_star)
    }
}
