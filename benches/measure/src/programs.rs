//! What the outside programs need to be run.

use std::io::Seek;
use std::path::PathBuf;
use std::process::Command;

use xtask::{Failure, output, root};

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
