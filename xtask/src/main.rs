//! `cargo xtask`: the tasks that plain cargo does not do.

mod bench;
mod grid;
mod package;
mod plot;
mod shell;
mod sweep;
mod test;
mod validate;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every test: Rust's, then Python's in an environment made under target/
    Test,
    /// Test every sampler against its law, and write a report under target/
    Validate(validate::Options),
    /// Build on, and install from, the packaged crates and a git URL, outside the checkout
    Package,
    /// Measure every cost beside those of SciPy and GSL, and plot it over the (α, ρ) plane
    Bench(bench::Options),
    /// Time the paper's engine against each of its six tuning parameters
    Sweep(sweep::Options),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Test => test::run(),
        Task::Validate(options) => validate::run(options),
        Task::Package => package::run(),
        Task::Bench(options) => bench::run(options),
        Task::Sweep(options) => sweep::run(options),
    }
}
