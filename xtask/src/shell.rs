//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}

/// Cargo's folder for what it builds.
pub fn target() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), |dir| root().join(dir))
}

/// `program` with the space-separated `arguments`, at the top of the checkout.
pub fn command(program: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(program.as_ref());
    command.args(arguments.split_whitespace()).current_dir(root());
    command
}

/// The cargo that started this task.
pub fn cargo(arguments: &str) -> Command {
    command(env::var_os("CARGO").unwrap_or("cargo".into()), arguments)
}

/// The Python that `PYTHON` names, or the usual one.
pub fn python(arguments: &str) -> Command {
    let usual = if cfg!(windows) { "python" } else { "python3" };
    command(env::var_os("PYTHON").unwrap_or(usual.into()), arguments)
}

/// Makes a Python environment in `folder` unless there is one, and returns its interpreter.
pub fn environment(folder: &Path) -> Result<PathBuf> {
    let interpreter = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    if !interpreter.exists() {
        python("-m venv").arg(folder).run()?;
    }
    Ok(interpreter)
}

/// The file of the program `name` in `folder`.
pub fn executable(folder: &Path, name: &str) -> PathBuf {
    folder.join(name).with_extension(env::consts::EXE_EXTENSION)
}

/// Running a command that must succeed.
pub trait Run {
    /// Shows the command, and runs it.
    fn run(&mut self) -> Result<()>;
    /// Runs it, and returns its standard output.
    fn read(&mut self) -> Result<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        eprintln!("$ {}", shown(self));
        let status = self.status().with_context(|| format!("cannot start {}", shown(self)))?;
        ensure!(status.success(), "{} failed: {status}", shown(self));
        Ok(())
    }

    fn read(&mut self) -> Result<String> {
        let output = self.stderr(Stdio::inherit()).output();
        let output = output.with_context(|| format!("cannot start {}", shown(self)))?;
        ensure!(output.status.success(), "{} failed: {}", shown(self), output.status);
        Ok(String::from_utf8(output.stdout)?)
    }
}

fn shown(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}
