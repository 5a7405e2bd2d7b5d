//! The findings that a team has accepted, by file and pattern and not by line.

use std::path::{Path, PathBuf};

use kleene::Cost;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::file::File;
use crate::found::{Acceptance, Found};

/// Each entry accepts one pattern of one file, while that gets no slower.
///
/// Its text has a line of JSON for each, with the keys `file`, `pattern`, `flags`, `backtracking` and
/// `degree`. Other keys are passed over.
#[derive(Clone, Debug, Default)]
pub struct Baseline {
    /// For each file, pattern and flags, the cost of each entry.
    entries: FxHashMap<(PathBuf, String, String), Vec<Cost>>,
}

/// A line of a baseline that is not an entry.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} is not an entry of a baseline: {cause}")]
#[non_exhaustive]
pub struct BaselineError {
    /// From 1.
    pub line: usize,
    /// What is wrong with it.
    pub cause: String,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    file: String,
    pattern: Option<String>,
    flags: Option<String>,
    backtracking: Option<String>,
    degree: Option<u32>,
}

impl Entry {
    fn cost(&self) -> Cost {
        match self.degree {
            _ if self.backtracking.as_deref() == Some(Cost::Exponential.name()) => {
                Cost::Exponential
            }
            Some(degree @ 2..) => Cost::Polynomial(degree),
            _ => Cost::Linear,
        }
    }
}

impl Baseline {
    /// Reads the bytes of a baseline that lies in `folder`. A path in it starts there, or failing that
    /// in the current folder.
    ///
    /// # Errors
    ///
    /// A line is not an entry.
    pub fn parse(bytes: &[u8], folder: &Path) -> Result<Self, BaselineError> {
        let mut baseline = Self::default();
        for (index, line) in encoding_rs::UTF_8.decode(bytes).0.lines().enumerate() {
            if line.trim().is_empty() {
                continue;
            }
            let entry: Entry = serde_json::from_str(line).map_err(|error| {
                let place = format!(" at line 1 column {}", error.column());
                BaselineError { line: index + 1, cause: error.to_string().replace(&place, "") }
            })?;
            let path = folder
                .join(&entry.file)
                .canonicalize()
                .or_else(|_| Path::new(&entry.file).canonicalize());
            let cost = entry.cost();
            if let (Ok(path), Some(pattern)) = (path, entry.pattern) {
                baseline
                    .entries
                    .entry((path, pattern, entry.flags.unwrap_or_default()))
                    .or_default()
                    .push(cost);
            }
        }
        Ok(baseline)
    }

    /// The text of a baseline in `folder` that accepts each finding of `files`.
    pub fn text(files: &[File], folder: &Path) -> String {
        let folder = folder.canonicalize().ok();
        let mut lines = Vec::new();
        for file in files {
            let true_path = file.path.canonicalize().unwrap_or_default();
            let path = folder
                .as_ref()
                .and_then(|folder| true_path.strip_prefix(folder).ok())
                .unwrap_or(&file.path);
            for found in file.patterns.iter().filter(|found| is_open(found)) {
                let cost = found.judgement().map(|judgement| judgement.check.verdict.cost);
                let entry = Entry {
                    file: path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"),
                    pattern: found.text().map(Into::into),
                    flags: found.flags().map(Into::into),
                    backtracking: cost.map(|cost| cost.name().into()),
                    degree: cost.and_then(Cost::degree),
                };
                lines.extend(serde_json::to_string(&entry).map(|line| line + "\n"));
            }
        }
        // So that moving code changes nothing in it.
        lines.sort();
        lines.concat()
    }

    pub(crate) fn accept(&self, file: &mut File) {
        if self.entries.is_empty() {
            return;
        }
        let Ok(path) = file.path.canonicalize() else { return };
        let mut left = FxHashMap::default();
        for found in file.patterns.iter_mut().filter(|found| is_open(found)) {
            let key = (
                path.clone(),
                found.text().unwrap_or_default().to_owned(),
                found.flags().unwrap_or_default().to_owned(),
            );
            let Some(all) = self.entries.get(&key) else { continue };
            let costs: &mut Vec<Cost> = left.entry(key).or_insert_with(|| all.clone());
            let own = found.judgement().map_or(Cost::Linear, |own| own.check.verdict.cost);
            let fitting = (0..costs.len()).filter(|&index| costs[index] >= own);
            if let Some(least) = fitting.min_by_key(|&index| costs[index]) {
                costs.swap_remove(least);
                found.acceptance = Some(Acceptance::Baseline);
            }
        }
    }
}

fn is_open(found: &Found) -> bool {
    found.acceptance.is_none() && !found.faults().is_empty()
}
