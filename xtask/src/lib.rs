//! What `cargo xtask` shares with the benchmarks.

mod measurement;

use std::path::Path;
use std::process::{Command, ExitCode};

pub use measurement::Measurement;

/// Whether all that was checked holds.
pub type Outcome = Result<bool, Failure>;
/// Why a check could not be made.
pub type Failure = Box<dyn std::error::Error>;

/// The exit status of an outcome. A failure is printed.
pub fn exit_code(outcome: Outcome) -> ExitCode {
    let outcome = outcome.inspect_err(|error| eprintln!("error: {error}"));
    if outcome.is_ok_and(|holds| holds) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The folder of the workspace.
pub fn root() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.parent().unwrap_or(own)
}

/// The cargo that runs this.
pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The Python that has the peers' packages.
pub fn python() -> Command {
    Command::new(std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into()))
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String, Failure> {
    let output = command
        .output()
        .map_err(|error| format!("{}: {error}", command.get_program().display()))?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}
