//! The length of the results for JavaScript at the greatest effort, beside regexp-tree's.
//!
//! `regexp-tree.mjs` reads a line of JSON for each pattern, with `source` and `flags`, and answers
//! with the optimised source as a JSON string. A pattern that either refuses counts as unchanged.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use kleene::pattern::Engine;
use kleene::{Effort, Pattern, simplify};
use serde_json::json;
use xtask::{Failure, output, root};

use crate::data;
use crate::programs::{file_of, npm_folder};
use crate::report::Report;

const REGEXP_TREE_VERSION: &str = "0.1.27";

pub fn javascript(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    let mut rows = data::programs_patterns(folder)?;
    rows.retain(|(_, options)| options.engine == Engine::JavaScript);
    let mut ours = Vec::new();
    let mut milliseconds = Vec::new();
    let mut questions = String::new();
    for (text, options) in &rows {
        questions +=
            &format!("{}\n", json!({ "source": text, "flags": options.flags.to_string() }));
        let start = Instant::now();
        ours.push(match Pattern::parse(text, *options) {
            Ok(pattern) => {
                simplify::simplify_with(&pattern, Effort::Max)?.pattern.text().to_owned()
            }
            Err(_) => text.clone(),
        });
        milliseconds.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    let mut node = Command::new("node");
    node.arg(root().join("benches/measure/drivers/regexp-tree.mjs"));
    node.arg(npm_folder("regexp-tree", REGEXP_TREE_VERSION)?).stdin(file_of(&questions)?);
    let answers = output(&mut node)?;
    let theirs: Vec<String> =
        answers.split_terminator('\n').map(serde_json::from_str).collect::<Result<_, _>>()?;
    if theirs.len() != rows.len() {
        return Err("regexp-tree did not answer every question".into());
    }
    let ratios = |results: &[String]| -> Vec<f64> {
        let length = |text: &String| text.chars().count() as f64;
        results.iter().zip(&rows).map(|(result, (text, _))| length(result) / length(text)).collect()
    };
    let mean = |ratios: &[f64]| {
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    let longer = |ratios: &[f64]| ratios.iter().filter(|&&ratio| ratio > 1.0).count();
    let (ours, theirs) = (ratios(&ours), ratios(&theirs));
    milliseconds.sort_by(f64::total_cmp);
    report.count("patterns", rows.len());
    report.figure("length, as a share of the input's (geometric mean)", mean(&ours));
    report.figure("the same for regexp-tree", mean(&theirs));
    report.at_most("longer than the input", longer(&ours) as f64, 0.0);
    report.count("the same for regexp-tree", longer(&theirs));
    report.at_most("median milliseconds", milliseconds[milliseconds.len() / 2], 50.0);
    report.at_most("worst milliseconds", milliseconds[milliseconds.len() - 1], 3000.0);
    Ok(())
}
