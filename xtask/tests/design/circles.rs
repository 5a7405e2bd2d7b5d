//! The modules of one folder have layers too: none imports itself through others.
//!
//! A folder counts as one module beside its neighbours, and its files may use what its `mod.rs` has.
//! An import is followed through re-exports, to the module that defines the item.

use std::collections::{BTreeMap, BTreeSet};

use crate::{code_lines, crates, sources};

type Path = Vec<String>;

#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, with its path.
    imported: BTreeMap<String, Path>,
    /// Those paths, and the ones that stand in the code.
    named: Vec<Path>,
}

struct Crate(BTreeMap<Path, Module>);

impl Crate {
    /// From each file's path under `src`, and its text.
    fn new<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut modules = BTreeMap::<Path, Module>::new();
        for (file, text) in files {
            let mut path: Path =
                file.trim_end_matches(".rs").split(['/', '\\']).map(String::from).collect();
            path.pop_if(|last| ["mod", "lib", "main"].contains(&last.as_str()));
            let module = modules.entry(path).or_default();
            let code = code_lines(text).collect::<Vec<_>>().join("\n");
            for statement in code.split_inclusive(';') {
                let lines = format!("\n{statement}");
                match lines
                    .split_once("\nuse ")
                    .or(lines.split_once("\npub use "))
                    .or(lines.split_once(") use "))
                {
                    Some((_, tree)) => module.add_imports(tree),
                    None => module.add_paths_in(statement),
                }
            }
        }
        Self(modules)
    }

    /// The module that defines what `path` names in the module `start`, unless that is another crate.
    fn owner(&self, start: &Path, path: &[String]) -> Option<Path> {
        let mut module = start.clone();
        for (place, segment) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ => {
                    let source = self.0[&module].imported.get(segment);
                    return match source.filter(|source| source[0] != *segment) {
                        Some(source) => self.owner(&module, &[source, &path[place + 1..]].concat()),
                        None => (place > 0).then_some(module),
                    };
                }
            }
        }
        Some(module)
    }

    /// The modules that lie on a circle, or between two.
    fn circles(&self) -> Vec<String> {
        let mut edges = BTreeSet::new();
        for (user, module) in &self.0 {
            for used in module.named.iter().filter_map(|path| self.owner(user, path)) {
                if let Some(fork) = user.iter().zip(&used).position(|(left, right)| left != right) {
                    edges.insert((user[..=fork].join("::"), used[..=fork].join("::")));
                }
            }
        }
        loop {
            let (users, used): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
            let count = edges.len();
            edges.retain(|(source, target)| used.contains(source) && users.contains(target));
            if edges.len() == count {
                return edges
                    .iter()
                    .map(|(source, target)| format!("{source} -> {target}"))
                    .collect();
            }
        }
    }
}

impl Module {
    /// `tree` is such as `crate::{a::B, c as d};`.
    fn add_imports(&mut self, tree: &str) {
        let mut prefixes = vec![String::new()];
        for piece in tree.split_inclusive(['{', '}', ',', ';']) {
            let (text, sign) = piece.split_at(piece.len() - 1);
            let whole = prefixes.last().unwrap().clone() + text.trim();
            if sign == "{" {
                prefixes.push(whole);
                continue;
            }
            if !text.trim().is_empty() {
                let whole = whole.trim_end_matches("::self");
                let (path, name) = whole.split_once(" as ").unwrap_or((whole, whole));
                let path: Path = path.split("::").map(String::from).collect();
                self.imported.insert(name.rsplit("::").next().unwrap().into(), path.clone());
                self.named.push(path);
            }
            if sign == "}" {
                prefixes.pop();
            }
        }
    }

    fn add_paths_in(&mut self, code: &str) {
        let words = code.split(|sign: char| !sign.is_alphanumeric() && !"_:".contains(sign));
        for word in words.filter(|word| word.contains("::")) {
            self.named.push(word.split("::").map(String::from).collect());
        }
    }
}

#[test]
fn no_module_imports_itself_through_others() {
    for folder in crates().iter().map(|folder| folder.join("src")) {
        let files = sources(&folder);
        let files = files.iter().map(|(path, text)| {
            (path.strip_prefix(&folder).unwrap().to_str().unwrap(), text.as_str())
        });
        assert_eq!(Crate::new(files).circles(), [""; 0], "in {}", folder.display());
    }
}

#[test]
fn a_circle_is_found_through_a_folder_and_a_re_export() {
    let circles = |writer: &str| {
        let files = [
            ("lib.rs", "mod read;\nmod write;\npub use write::{Text, write};"),
            ("read/mod.rs", "mod lines;\npub struct Line;"),
            ("read/lines.rs", "use super::Line;\nuse crate::{self as own, Text};"),
            ("write.rs", writer),
        ];
        Crate::new(files).circles()
    };
    assert_eq!(circles("use std::fmt;"), [""; 0]);
    assert_eq!(circles("fn last() -> crate::read::Line {}"), ["read -> write", "write -> read"]);
}
