//! A crate depends only on crates of lower layers, as `docs/architecture.md` lists them.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use serde_json::Value;

use crate::{root, sources};

const TESTKIT: &str = "kleene-testkit";
const PARTS_OF_FORMATS: [&str; 6] = ["sketch", "exchange", "grammar", "typed", "jflap", "formats"];
const MOST_LINES_OF_A_PART: usize = 3100;

/// The layer of each crate, from the tables of the docs.
fn layers() -> BTreeMap<String, usize> {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        Some((cells.get(2)?.trim_matches('`').to_owned(), cells[1].parse().ok()?))
    };
    page.lines().filter_map(row).collect()
}

/// For each crate of the product in this workspace, all that it depends on outside its tests.
fn dependencies() -> BTreeMap<String, BTreeSet<String>> {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--no-deps", "--format-version", "1"])
        .current_dir(root())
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

/// All that is compiled for a program that depends on `name`, as far as the workspace's manifests name it.
fn compiled_for(name: &str) -> BTreeSet<String> {
    let all = dependencies();
    let mut found = BTreeSet::new();
    let mut pending = Vec::from_iter(all[name].clone());
    while let Some(name) = pending.pop() {
        pending.extend(all.get(&name).into_iter().flatten().cloned());
        found.insert(name);
    }
    found
}

fn assert_compiles_none(name: &str, others: &[&str]) {
    let compiled = compiled_for(name);
    for &other in others {
        assert!(!compiled.contains(other), "{name} compiles {other}");
    }
}

#[test]
fn each_crate_depends_only_on_lower_layers() {
    let all = dependencies();
    let layers = layers();
    // The Python module is a workspace of its own.
    assert_eq!(all.len() + 1, layers.len());
    for (name, needed) in all {
        let own = layers.get(&name).unwrap_or_else(|| panic!("the docs give {name} no layer"));
        for other in needed {
            let is_lower = layers.get(&other).is_none_or(|lower| lower < own);
            assert!(other != TESTKIT && is_lower, "{name} depends on {other}");
        }
    }
}

#[test]
fn minimize_alone_compiles_no_parser() {
    assert_compiles_none(
        "minimize",
        &["pattern", "regex-syntax", "roxmltree", "serde_json", "clap"],
    );
}

#[test]
fn a_reader_of_att_compiles_no_algorithm_and_no_layout() {
    assert_compiles_none(
        "exchange",
        &["backtrack", "weighted", "dashu-int", "phi", "psi", "diagram"],
    );
}

#[test]
fn the_papers_and_the_patterns_know_no_file_and_no_picture() {
    for name in ["psi", "phi", "minimize", "roundtrip", "weighted", "symbolic", "rules", "simplify"]
    {
        assert_compiles_none(name, &["sketch", "diagram"]);
    }
}

#[test]
fn only_the_command_compiles_tree_sitter() {
    let names =
        dependencies().into_keys().filter(|name| compiled_for(name).contains("tree-sitter"));
    assert_eq!(Vec::from_iter(names), ["kleene-cli", "scan"]);
    let python = std::fs::read_to_string(root().join("crates/kleene-py/Cargo.lock")).unwrap();
    assert!(!python.contains("tree-sitter"));
}

#[test]
fn the_examples_of_the_papers_compile_no_search_and_no_front() {
    let manifest = std::fs::read_to_string(root().join("xtask/Cargo.toml")).unwrap();
    for name in ["kleene", "shorten", "simplify", "symbolic", "measure"] {
        let is_it = |line: &str| line.split(['.', ' ']).next() == Some(name);
        assert!(!manifest.lines().any(is_it) && !compiled_for("formats").contains(name), "{name}");
    }
}

#[test]
fn no_part_of_formats_outgrows_its_job() {
    for name in PARTS_OF_FORMATS {
        let files = sources(&root().join("crates").join(name).join("src"));
        let lines: usize = files.iter().map(|(_, text)| text.lines().count()).sum();
        assert!(lines <= MOST_LINES_OF_A_PART, "{name} has {lines} lines");
    }
}
