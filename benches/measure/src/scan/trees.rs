//! Copies of the two trees, and the command run in one.

use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use xtask::{Failure, output, python};

use crate::data;
use crate::programs::build_the_command;

pub struct Tree {
    pub name: &'static str,
    pub is_python: bool,
    copy: TempDir,
}

pub struct Scan {
    pub lines: Vec<Value>,
    pub seconds: f64,
    pub megabytes: f64,
}

impl Tree {
    pub fn both() -> Result<[Self; 2], Failure> {
        let packages = output(Command::new("npm").args(["root", "--global"]))?;
        Ok([Self::python()?, Self::copy_of(&Path::new(packages.trim()).join("npm"), "npm", false)?])
    }

    pub fn python() -> Result<Self, Failure> {
        let folder =
            output(python().args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]))?;
        Self::copy_of(Path::new(folder.trim()), "Python's standard library", true)
    }

    fn copy_of(folder: &Path, name: &'static str, is_python: bool) -> Result<Self, Failure> {
        let copy = TempDir::new()?;
        for entry in std::fs::read_dir(folder)? {
            let path = entry?.path();
            if !path.ends_with("site-packages") {
                output(Command::new("cp").arg("-R").arg(path).arg(copy.path()))?;
            }
        }
        Ok(Self { name, is_python, copy })
    }

    pub fn folder(&self) -> &Path {
        self.copy.path()
    }

    /// Those in its main language.
    pub fn sources(&self) -> Result<Vec<String>, Failure> {
        let names = if self.is_python { r".*\.py" } else { r".*\.[cm]?js" };
        let found = output(
            Command::new("find")
                .args([".", "-type", "f", "-regex", names])
                .current_dir(self.folder()),
        )?;
        Ok(found.lines().map(|path| path.trim_start_matches("./").to_owned()).collect())
    }

    pub fn scan(&self, flags: &[&str]) -> Result<Scan, Failure> {
        let usage = tempfile::NamedTempFile::new()?;
        let mut command = Command::new("time");
        command.args(["--quiet", "--format", "%e %M", "--output"]).arg(usage.path());
        command.arg(build_the_command()?).args(["scan", "--to", "json"]).args(flags);
        let result = command
            .current_dir(self.folder())
            .output()
            .map_err(|error| format!("GNU time: {error}"))?;
        if !matches!(result.status.code(), Some(0 | 1)) {
            return Err(String::from_utf8_lossy(&result.stderr).into());
        }
        let usage = data::text(usage.path())?;
        let (seconds, kilobytes) = usage.trim().split_once(' ').ok_or("GNU time gave no usage")?;
        Ok(Scan {
            lines: lines_of_json(std::str::from_utf8(&result.stdout)?)?,
            seconds: seconds.parse()?,
            megabytes: kilobytes.parse::<f64>()? / 1000.0,
        })
    }
}

pub fn lines_of_json(text: &str) -> Result<Vec<Value>, Failure> {
    Ok(text.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
}

/// The string under `key`, or the empty one.
pub fn text<'a>(line: &'a Value, key: &str) -> &'a str {
    line[key].as_str().unwrap_or_default()
}
