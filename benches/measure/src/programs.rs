//! What the outside programs need to be run.

use std::io::Seek;
use std::path::PathBuf;
use std::process::Command;

use xtask::{Failure, cargo, output, root};

/// The path of the command, as it is released.
pub fn build_the_command() -> Result<PathBuf, Failure> {
    let target = root().join("target");
    let mut build = cargo();
    build.args(["build", "--release", "--package", "kleene-cli", "--target-dir"]).arg(&target);
    output(build.current_dir(root()))?;
    Ok(target.join("release/kleene"))
}

/// A folder under `target` in which an npm package is installed.
pub fn npm_folder(name: &str, version: &str) -> Result<PathBuf, Failure> {
    let folder = root().join("target").join(name);
    if !folder.join("node_modules").join(name).exists() {
        let mut npm = Command::new("npm");
        output(
            npm.args(["install", "--silent", "--prefix"])
                .arg(&folder)
                .arg(format!("{name}@{version}")),
        )?;
    }
    Ok(folder)
}

/// `text` as the standard input of a command.
pub fn file_of(text: &str) -> Result<std::fs::File, Failure> {
    let mut file = tempfile::tempfile()?;
    std::io::Write::write_all(&mut file, text.as_bytes())?;
    file.rewind()?;
    Ok(file)
}
