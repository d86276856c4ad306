//! The flags that name a law, and the library's law for them.

use crate::failure::{Failure, NEEDS_JOINT, Result};
use crate::number::real;
use clap::{Args, ValueEnum};
use stable_extrema::{
    Error, FirstPassage, Infimum, Joint, Law, Method, Parameters, PositiveStable, Sampler, Stable,
    StableProcess, Supremum,
};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Kind {
    /// The largest value of the process on [0, --time]
    Supremum,
    /// The least value of the process on [0, --time]
    Infimum,
    /// The first time that the process is beyond --level
    FirstPassage,
    /// The stable law
    Stable,
    /// The strictly stable law, given that it is positive
    Positive,
    /// The end value, the supremum and its time, with any drift (`sample` only)
    Joint,
}

impl Kind {
    /// Refuses `flag` if it was given and this law is not among `laws`.
    pub fn allow(self, flag: &str, is_given: bool, laws: &[Self]) -> Result<()> {
        if !is_given || laws.contains(&self) {
            return Ok(());
        }
        let laws = laws.iter().map(Self::to_string).collect::<Vec<_>>().join(", ");
        let advice = match (self, flag) {
            (Self::Supremum | Self::Infimum | Self::FirstPassage, "--loc" | "--drift") => {
                format!(": {NEEDS_JOINT}")
            }
            (Self::Joint, "--loc") => ": the location of a process is its --drift".into(),
            _ => String::new(),
        };
        Err(Failure::Usage(format!("{flag} does not apply to {self}, only to {laws}{advice}")))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Form {
    /// The default of SciPy
    S1,
    /// Continuous in alpha; a process in this form drifts unless beta is 0
    S0,
    /// Zolotarev's form C, whose beta is not that of s1 and s0
    C,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Parameters")]
pub struct LawFlags {
    /// The law
    #[arg(value_name = "LAW", help_heading = None)]
    pub kind: Kind,
    /// The index of stability, at most 2
    #[arg(long, value_name = "A", value_parser = real)]
    alpha: f64,
    /// The probability of a positive value (form C): in [0, 1], and for alpha > 1 in
    /// [1 - 1/alpha, 1/alpha]
    #[arg(long, value_name = "R", value_parser = real, conflicts_with = "beta")]
    rho: Option<f64>,
    /// The skewness, in [-1, 1]. With neither this nor --rho, the law is symmetric
    #[arg(long, value_name = "B", value_parser = real)]
    beta: Option<f64>,
    /// The form that --beta is in [default: s1]
    #[arg(long, ignore_case = true)]
    form: Option<Form>,
    /// The scale; of a process, at time 1
    #[arg(long, value_name = "S", value_parser = real, default_value = "1")]
    scale: f64,
    /// stable: the location [default: 0]
    #[arg(long, value_name = "M", value_parser = real)]
    loc: Option<f64>,
    /// supremum, infimum, joint: the end of the horizon [default: 1]
    #[arg(long, value_name = "T", value_parser = real)]
    time: Option<f64>,
    /// first-passage: the level, of either sign
    #[arg(long, value_name = "X", value_parser = real)]
    level: Option<f64>,
    /// joint: the drift per unit of time [default: 0]
    #[arg(long, value_name = "M", value_parser = real)]
    drift: Option<f64>,
    /// joint: the certified error, relative to the scale over the horizon [default: 1e-15]
    #[arg(long, value_name = "E", value_parser = real)]
    tolerance: Option<f64>,
    /// joint: the minimum and its time, instead of the maximum
    #[arg(long)]
    infimum: bool,
}

/// A law on the line.
pub trait Variable: Law + Sampler<Item = f64> + Send {
    /// Builds the tables behind its functions, if it has any.
    fn prepare(&self) -> Result<()> {
        Ok(())
    }
}

impl Variable for Stable {}
impl Variable for PositiveStable {}

macro_rules! with_tables {
    ($($law:ty),*) => {$(
        impl Variable for $law {
            fn prepare(&self) -> Result<()> {
                Ok(<$law>::prepare(self)?)
            }
        }
    )*};
}

with_tables!(Supremum, Infimum, FirstPassage);

pub enum Built {
    Variable(Box<dyn Variable>),
    Joint(Box<Joint>),
}

impl LawFlags {
    pub fn build(&self, method: Method) -> Result<Built> {
        self.check_flags()?;
        let parameters = self.parameters().map_err(Failure::usage)?;
        let process = || StableProcess::new(parameters);
        let time = self.time.unwrap_or(1.0);
        Ok(Built::Variable(match self.kind {
            Kind::Supremum => Box::new(process()?.supremum(time)?.with_method(method)?),
            Kind::Infimum => Box::new(process()?.infimum(time)?.with_method(method)?),
            Kind::FirstPassage => {
                let missing = || Failure::usage("first-passage needs --level, of either sign");
                let level = self.level.ok_or_else(missing)?;
                Box::new(process()?.first_passage(level)?.with_method(method)?)
            }
            Kind::Stable => Box::new(Stable::new(parameters)),
            Kind::Positive => Box::new(PositiveStable::new(parameters).map_err(Failure::usage)?),
            Kind::Joint => {
                return Ok(Built::Joint(Box::new(self.joint(process()?, time, method)?)));
            }
        }))
    }

    /// The names of the numbers in one sample.
    pub fn columns(&self) -> Vec<String> {
        match self.kind {
            Kind::Joint => {
                let extremum = if self.infimum { Kind::Infimum } else { Kind::Supremum };
                vec!["end".into(), extremum.to_string(), "time".into()]
            }
            kind => vec![kind.to_string().replace('-', "_")],
        }
    }

    fn check_flags(&self) -> Result<()> {
        let kind = self.kind;
        kind.allow("--loc", self.loc.is_some(), &[Kind::Stable])?;
        kind.allow("--drift", self.drift.is_some(), &[Kind::Joint])?;
        kind.allow("--time", self.time.is_some(), &[Kind::Supremum, Kind::Infimum, Kind::Joint])?;
        kind.allow("--level", self.level.is_some(), &[Kind::FirstPassage])?;
        kind.allow("--tolerance", self.tolerance.is_some(), &[Kind::Joint])?;
        kind.allow("--infimum", self.infimum, &[Kind::Joint])?;
        if self.rho.is_some() && self.form.is_some_and(|form| form != Form::C) {
            return Err(Failure::usage("--rho is in form c: --form s1 and s0 go with --beta"));
        }
        Ok(())
    }

    fn parameters(&self) -> std::result::Result<Parameters, Error> {
        let beta = self.beta.unwrap_or(0.0);
        let standard = match (self.rho, self.form.unwrap_or(Form::S1)) {
            (Some(rho), _) => Parameters::c(self.alpha, rho),
            (None, Form::S1) => Parameters::s1(self.alpha, beta),
            (None, Form::S0) => Parameters::s0(self.alpha, beta),
            (None, Form::C) => Parameters::c_beta(self.alpha, beta),
        };
        Ok(standard?.with_scale(self.scale)?.with_location(self.loc.unwrap_or(0.0))?)
    }

    fn joint(&self, process: StableProcess, time: f64, method: Method) -> Result<Joint> {
        let process = process.with_drift(self.drift.unwrap_or(0.0))?;
        let law = if self.infimum { process.joint_infimum(time) } else { process.joint(time) };
        let law = law?.with_tolerance(self.tolerance.unwrap_or(Joint::DEFAULT_TOLERANCE))?;
        Ok(if let Method::Lazy(tuning) = method { law.with_tuning(tuning)? } else { law })
    }
}
