//! The `stable-extrema` command: a front to the library, with no mathematics of its own.
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

mod command;
mod evaluate;
mod failure;
mod law;
mod method;
mod number;
mod sample;

use command::Command;
use failure::Failure;
use stable_extrema::Law;
use std::process::ExitCode;

fn main() -> ExitCode {
    let result = match Command::from_arguments() {
        Command::Sample(arguments) => arguments.run(),
        Command::Pdf(arguments) => arguments.run(Law::pdf, Law::ln_pdf),
        Command::Cdf(arguments) => arguments.run(Law::cdf, Law::ln_cdf),
        Command::Sf(arguments) => arguments.run(Law::sf, Law::ln_sf),
        Command::Quantile(arguments) => arguments.run(Law::quantile),
        Command::Isf(arguments) => arguments.run(Law::isf),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
