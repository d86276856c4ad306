//! `cargo xtask`: the tasks that plain cargo does not do.

mod grid;
mod package;
mod shell;
mod test;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run every test: Rust's, then Python's in an environment made under target/
    Test,
    /// Build on, and install from, the packaged crates and a git URL, outside the checkout
    Package,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Test => test::run(),
        Task::Package => package::run(),
    }
}
