//! Running the command as a user does.

use std::path::Path;
use std::process::Command;

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// A folder to work in, with the samples of the docs.
pub fn scratch() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let samples = folder.path().join("docs/samples");
    std::fs::create_dir_all(&samples).unwrap();
    for entry in std::fs::read_dir(format!("{ROOT}/docs/samples")).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), samples.join(entry.file_name())).unwrap();
    }
    folder
}

/// The exit status, the standard output and the standard error of a shell's line.
pub fn run(line: &str, folder: &Path) -> (i32, String, String) {
    let own = Path::new(env!("CARGO_BIN_EXE_kleene")).parent().unwrap();
    let path = format!("{}:{}", own.display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", line])
        .env("PATH", path)
        .current_dir(folder)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// In a folder of its own, `line` ends with `status`, prints `printed`, and says `told` among the rest.
#[allow(dead_code, reason = "not every test file has such lines")]
#[track_caller]
pub fn check(line: &str, status: i32, printed: &str, told: &str) {
    let outcome = run(line, scratch().path());
    assert!(
        outcome.0 == status && outcome.1.trim_end() == printed && outcome.2.contains(told),
        "{line}: {outcome:?}"
    );
}
