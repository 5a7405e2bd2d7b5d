//! A crate depends only on crates of lower layers, as `docs/architecture.md` lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use serde_json::Value;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const TESTKIT: &str = "kleene-testkit";
const LAYERS: [&[&str]; 8] = [
    &["alphabet", "choice", "limits"],
    &["pattern", "automaton"],
    &["regex-ast", "backtrack"],
    &["psi", "phi", "minimize", "diagram", "symbolic"],
    &["roundtrip", "shorten", "weighted", "draw"],
    &["formats", "simplify"],
    &["kleene"],
    &["kleene-cli", "kleene-web"],
];

fn layer(name: &str) -> Option<usize> {
    LAYERS.iter().position(|names| names.contains(&name))
}

/// For each crate of the product in this workspace, all that it depends on outside its tests.
fn dependencies() -> BTreeMap<String, BTreeSet<String>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .current_dir(ROOT)
        .output()
        .unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let name = |item: &Value| item["name"].as_str().unwrap().to_owned();
    let needed = |package: &Value| {
        package["dependencies"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|dependency| dependency["kind"] != "dev")
            .map(name)
            .collect()
    };
    metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|package| package["publish"].is_null() || package["name"] == "kleene-web")
        .filter(|package| package["name"] != TESTKIT)
        .map(|package| (name(package), needed(package)))
        .collect()
}

#[test]
fn each_crate_depends_only_on_lower_layers() {
    let all = dependencies();
    let page = std::fs::read_to_string(format!("{ROOT}/docs/architecture.md")).unwrap();
    assert_eq!(all.len(), LAYERS.concat().len());
    for (name, needed) in all {
        let own = layer(&name).unwrap_or_else(|| panic!("{name} has no layer"));
        assert!(page.contains(&format!("| {own} | `{name}` |")), "the docs lack {name}");
        for other in needed {
            assert!(
                other != TESTKIT && layer(&other).is_none_or(|lower| lower < own),
                "{name} depends on {other}"
            );
        }
    }
}

#[test]
fn minimize_alone_compiles_no_parser() {
    let all = dependencies();
    let mut pending = vec!["minimize".to_owned()];
    while let Some(name) = pending.pop() {
        assert!(
            !["pattern", "regex-ast", "regex-syntax", "roxmltree", "serde_json", "clap"]
                .contains(&name.as_str()),
            "{name}"
        );
        pending.extend(all.get(&name).into_iter().flatten().cloned());
    }
}
