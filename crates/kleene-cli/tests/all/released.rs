//! What a release wrote is read as that release read it. Each folder of `released` has its files, and
//! `expected.json` with the command that opens each and the JSON that it gave.

#![cfg(unix)]

use serde_json::Value;

use crate::shell::{ROOT, run, scratch};

#[test]
fn every_released_file_keeps_its_meaning() {
    let mut count = 0;
    for release in std::fs::read_dir(format!("{ROOT}/crates/kleene-cli/tests/released")).unwrap() {
        let folder = release.unwrap().path();
        let expected: Value =
            serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
        for (file, case) in expected.as_object().unwrap() {
            let command: Vec<&str> =
                case["command"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
            let line =
                format!("kleene {} '{}' --to json", command.join(" "), folder.join(file).display());
            let (status, printed, told) = run(&line, scratch().path());
            assert!(status == 0 && !told.contains("warning"), "{file}: {told}");
            assert_eq!(serde_json::from_str::<Value>(&printed).unwrap(), case["json"], "{file}");
            count += 1;
        }
    }
    assert!(count >= 11);
}
