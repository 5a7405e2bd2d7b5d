//! The rules of `docs/architecture.md` that a test can hold.

mod circles;
mod entries;
mod habits;
mod layers;

use std::path::{Path, PathBuf};

use xtask::root;

/// The folders of all the crates, with the maintainers' own.
fn crates() -> Vec<PathBuf> {
    let mut all = entries_of(&root().join("crates"));
    all.extend(["xtask", "benches/measure"].map(|name| root().join(name)));
    all
}

fn entries_of(folder: &Path) -> Vec<PathBuf> {
    let mut all =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    all.sort();
    all
}

/// Each Rust file under `folder`, with its text.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for path in entries_of(folder) {
        if path.is_dir() {
            found.extend(sources(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    found
}

/// The lines that are neither comments nor unit tests.
fn code_lines(text: &str) -> impl Iterator<Item = &str> {
    let code = text.split("#[cfg(test)]\nmod ").next().unwrap();
    code.lines().filter(|line| !line.trim_start().starts_with("//"))
}
