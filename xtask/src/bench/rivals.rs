//! SciPy and GSL, as their packages install them.

use super::Cost;
use crate::shell::{Run, command, python};
use anyhow::{Context, Result};
use std::process::Command;

pub(super) fn rows() -> Result<()> {
    report("SciPy", "`pip install scipy`; `PYTHON` names the interpreter", scipy()?)?;
    report("GSL", "it needs `gsl-config` and `cc`, as from libgsl-dev", gsl()?)
}

/// `output` has a line for each row: its name, a tab, and nanoseconds.
fn report(name: &str, advice: &str, output: Option<String>) -> Result<()> {
    let Some(output) = output else {
        println!("| {name} | | | skipped, not installed: {advice} |");
        return Ok(());
    };
    for line in output.lines() {
        let (what, time) = line.split_once('\t').with_context(|| format!("{name} said {line}"))?;
        Cost::beside_draw(time.parse()?).row(what, "");
    }
    Ok(())
}

fn works(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

fn scipy() -> Result<Option<String>> {
    let installed = works(python("-c").arg("import scipy"));
    installed.then(|| python("xtask/rivals/scipy_levy_stable.py").read()).transpose()
}

fn gsl() -> Result<Option<String>> {
    if !works(&mut command("gsl-config", "--version")) || !works(&mut command("cc", "--version")) {
        return Ok(None);
    }
    let (folder, flags) = (tempfile::tempdir()?, command("gsl-config", "--cflags --libs").read()?);
    let program = folder.path().join("gsl");
    command("cc", &format!("-O2 xtask/rivals/gsl.c {flags} -o")).arg(&program).read()?;
    command(program, "").read().map(Some)
}
