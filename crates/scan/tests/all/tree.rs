//! Scanning files that a test writes.

use scan::{Found, Report, Scanner};
use tempfile::TempDir;

pub fn tree(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
}

pub fn scanned(folder: &TempDir) -> Report {
    Scanner::default().scan(&[folder.path().into()], |_| {}).unwrap()
}

/// Those of a file that parses. Python has `re` imported, and Java has a class around it.
#[track_caller]
pub fn patterns(extension: &str, source: &str) -> Vec<Found> {
    let report =
        scanned(&tree(&[(&format!("a.{extension}"), framed(extension, source).as_bytes())]));
    assert!(report.notices.is_empty(), "{source}: {:?}", report.notices);
    report.files.into_iter().flat_map(|file| file.patterns).collect()
}

pub fn framed(extension: &str, source: &str) -> String {
    match extension {
        "py" => format!("import re\n{source}"),
        "java" if !source.starts_with("import") => {
            format!("import java.util.regex.*; class A {{ {source} }}")
        }
        _ => source.into(),
    }
}
