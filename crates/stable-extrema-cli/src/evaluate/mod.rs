//! The subcommands `pdf`, `cdf`, `sf`, `quantile` and `isf`.

mod column;
mod lines;

use crate::failure::{Failure, Result};
use crate::law::{Built, LawFlags, Variable};
use crate::number::{self, probability, real};
use clap::Args;
use column::{Column, Parser};
use lines::Lines;
use stable_extrema::Method;
use std::io::{self, Write};

type Function = fn(&(dyn Variable + 'static), f64) -> f64;

const INPUT: &str = "\
One result is printed for each value. With no values they are read from standard input, a number
a line, in UTF-8 or UTF-16. Blank lines, quotes, spaces and a header above the numbers are skipped.";

const POINT_EXAMPLES: &str = "\
Examples:
  stable-extrema cdf stable --alpha 1.5 -3 -1e-7
  stable-extrema pdf stable --alpha 1.6 --beta 1 --ln -15
  stable-extrema sf supremum --alpha 1.3 --rho 0.5 --time 2 10 100
  stable-extrema cdf first-passage --alpha 1.5 --beta 0.3 --level 5 < times.csv";

const PROBABILITY_EXAMPLES: &str = "\
Examples:
  stable-extrema quantile stable --alpha 1.7 --beta -1 0.01 0.5 0.99
  stable-extrema isf supremum --alpha 1.3 --rho 0.5 1e-30";

#[derive(Debug, Args)]
#[command(after_help = format!("{INPUT}\n\n{POINT_EXAMPLES}"))]
pub struct AtPoints {
    /// Print the logarithm of the result, which stays finite after the result underflows
    #[arg(long)]
    ln: bool,
    #[command(flatten)]
    law: LawFlags,
    /// The arguments; inf, -inf and nan are allowed
    #[arg(value_name = "VALUE", value_parser = real, help_heading = None)]
    values: Vec<f64>,
}

impl AtPoints {
    pub fn run(&self, plain: Function, ln: Function) -> Result<()> {
        evaluate(&self.law, if self.ln { ln } else { plain }, &self.values, real)
    }
}

#[derive(Debug, Args)]
#[command(after_help = format!("{INPUT}\n\n{PROBABILITY_EXAMPLES}"))]
pub struct AtProbabilities {
    #[command(flatten)]
    law: LawFlags,
    /// The probabilities, in [0, 1]
    #[arg(value_name = "VALUE", value_parser = probability, help_heading = None)]
    values: Vec<f64>,
}

impl AtProbabilities {
    pub fn run(&self, inverse: Function) -> Result<()> {
        evaluate(&self.law, inverse, &self.values, probability)
    }
}

fn evaluate(flags: &LawFlags, function: Function, values: &[f64], parser: Parser) -> Result<()> {
    let Built::Variable(law) = flags.build(Method::Auto)? else {
        return Err(Failure::usage(
            "joint is for `sample` only: the functions take supremum, infimum, first-passage, \
             stable or positive",
        ));
    };
    law.prepare()?;
    let print = |values: &[f64]| {
        let mut text = Vec::new();
        values.iter().for_each(|&x| number::write(function(&*law, x), b'\n', &mut text));
        io::stdout().write_all(&text).map_err(Failure::io("write to standard output"))
    };
    if !values.is_empty() {
        return print(values);
    }

    // Each read is answered before the next, so that another program can hold a conversation.
    let (mut lines, mut column) = (Lines::new(io::stdin().lock())?, Column::new(parser));
    while !lines.is_done() {
        let mut values = Vec::new();
        let read = lines.read(|number, line| column.read(number, line).map(|x| values.extend(x)));
        print(&values)?;
        read?;
    }
    column.finish()
}
