//! `bench-scan`: the command on two real trees, Python's standard library and npm, as this machine has them.

mod peers;
mod trees;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use kleene::pattern::AsWritten;
use kleene::{Cost, Flags};
use serde_json::Value;
use xtask::{Failure, output, python, root};

use self::trees::{Tree, lines_of_json, text};
use crate::data;
use crate::engines::installed::driver_file;
use crate::programs::{build_the_command, file_of, npm_folder};
use crate::report::{Job, Report};
use crate::safe::judges::Source;

pub const JOBS: [(&str, Job); 5] = [
    ("found", found),
    ("uses", uses),
    ("attacks", attacks),
    ("peers", peers::compare),
    ("fix", fix),
];

const ACORN_VERSION: &str = "8.19.2";
/// It has the schema, and a validator.
const JEST_SARIF_VERSION: &str = "1.0.0-beta.0";

/// The file, the text and the flags of a pattern.
fn identity(line: &Value) -> Result<(&str, &str, Flags), Failure> {
    Ok((text(line, "file"), text(line, "pattern"), text(line, "flags").parse()?))
}

/// The time and the memory, and the literal patterns that the language's own parser finds.
fn found(_: &Path, report: &mut Report) -> Result<(), Failure> {
    for tree in Tree::both()? {
        let scan = tree.scan(&[])?;
        report.count(&format!("{}: patterns", tree.name), scan.lines.len());
        report.at_most("seconds", scan.seconds, 10.0);
        report.at_most("megabytes", scan.megabytes, 300.0);
        let mut parser = if tree.is_python { python() } else { Command::new("node") };
        match tree.is_python {
            true => parser.arg(driver_file("literals.py")),
            false => {
                parser.arg(driver_file("literals.mjs")).arg(npm_folder("acorn", ACORN_VERSION)?)
            }
        };
        let files = file_of(&tree.sources()?.join("\n"))?;
        let literals = lines_of_json(&output(parser.current_dir(tree.folder()).stdin(files))?)?;
        let mut ours = BTreeMap::new();
        for line in &scan.lines {
            *ours.entry(identity(line)?).or_insert(0_usize) += 1;
        }
        let mut missed = 0;
        for literal in &literals {
            match ours.get_mut(&identity(literal)?) {
                Some(left @ 1..) => *left -= 1,
                _ => {
                    missed += 1;
                    println!("    missed: {literal}");
                }
            }
        }
        report.count("literal patterns that its own parser finds", literals.len());
        report.at_least(
            "the share of those that scan finds",
            1.0 - f64::from(missed) / literals.len() as f64,
            0.98,
        );
    }
    Ok(())
}

/// A row is compared if its file still has its pattern.
fn uses(folder: &Path, report: &mut Report) -> Result<(), Failure> {
    if folder.is_empty() {
        println!("  needs the data folder");
        return Ok(());
    }
    let mut lines = Vec::new();
    for tree in Tree::both()? {
        lines.extend(tree.scan(&[])?.lines);
    }
    let (mut compared, mut agreed) = (0, 0);
    for (source, pattern, options) in data::used_patterns(folder)? {
        let file = source.split(':').nth(1).unwrap_or_default();
        let is_it =
            |line: &&Value| text(line, "pattern") == pattern && text(line, "file").ends_with(file);
        let ours = Vec::from_iter(lines.iter().filter(is_it));
        let theirs = options.usage().to_string();
        let Some(first) = ours.first() else { continue };
        compared += 1;
        if ours.iter().any(|line| text(line, "use") == theirs) {
            agreed += 1;
        } else {
            println!(
                "    {source}: {theirs} there, and {} by {}",
                text(first, "use"),
                first["calls"]
            );
        }
    }
    report.count("rows that are in these trees", compared);
    report.count("with the same use", agreed);
    Ok(())
}

fn attacks(_: &Path, report: &mut Report) -> Result<(), Failure> {
    for tree in Tree::both()? {
        let (mut count, mut harmless) = (0, 0);
        for line in tree.scan(&[])?.lines.iter().filter(|line| line["attack"].is_array()) {
            let options = data::options(text(line, "syntax"), text(line, "flags"))?
                .with_use(text(line, "use").parse()?);
            let written = AsWritten::parse(text(line, "pattern"), options)?;
            let parts: Vec<String> = serde_json::from_value(line["attack"].clone())?;
            count += 1;
            if Source::for_own_engine(written.tree())?.measured_cost(&parts)? == Cost::Linear {
                harmless += 1;
                println!(
                    "    not slow: {}:{}: {}",
                    text(line, "file"),
                    line["line"],
                    text(line, "attack_source")
                );
            }
        }
        report.count(&format!("{}: attacks", tree.name), count);
        report.at_most("of those, not slow on their engine in their use", f64::from(harmless), 0.0);
    }
    Ok(())
}

/// Python's own tests of each module that changes, before and after.
fn fix(_: &Path, report: &mut Report) -> Result<(), Failure> {
    let tree = Tree::python()?;
    let mut diff = Command::new(build_the_command()?);
    let diff = diff.args(["scan", "--diff"]).current_dir(tree.folder()).output()?.stdout;
    let diff = String::from_utf8(diff)?;
    let changed = Vec::from_iter(diff.lines().filter_map(|line| line.strip_prefix("+++ ")));
    let failing = || -> Result<Vec<String>, Failure> {
        let mut runner = python();
        runner.arg(driver_file("own_tests.py")).args(&changed).current_dir(tree.folder());
        Ok(output(&mut runner)?.lines().map(Into::into).collect())
    };
    let before = failing()?;
    let slow = |lines: &[Value]| lines.iter().filter(|line| line["attack"].is_array()).count();
    report.count("slow patterns", slow(&tree.scan(&[])?.lines));
    let fixed = tree.scan(&["--fix"])?;
    report.count("after --fix", slow(&fixed.lines));
    report.figure("its seconds", fixed.seconds);
    report.count("changed files", changed.len());
    let after = failing()?;
    println!("    {}", after.join("\n    "));
    report.at_least(
        "test modules that pass",
        after.iter().filter(|line| line.ends_with("passes")).count() as f64,
        1.0,
    );
    report.at_most(
        "whose outcome has changed",
        before.iter().zip(&after).filter(|(old, new)| old != new).count() as f64,
        0.0,
    );
    Ok(())
}

/// Whether the log of a scan with every kind of finding and notice fits the schema.
pub fn is_valid_sarif(scratch: &Path) -> Result<bool, Failure> {
    let source = "import re\nre.match(r'(a+)+$', x)\nre.match('(', x)\nre.search('a|ab|a^', x)\nre.match(x, x)\ndef f(:";
    let tree = scratch.join("tree");
    std::fs::create_dir(&tree)?;
    std::fs::write(tree.join("a b.py"), source)?;
    let log = scratch.join("log.sarif");
    let mut scan = Command::new(build_the_command()?);
    scan.args(["scan", "--skipped", "--to", "sarif", "-o"]).arg(&log).arg(tree).arg("docs/samples");
    scan.current_dir(root()).output()?;
    let mut validator = Command::new("node");
    validator
        .arg(driver_file("sarif.mjs"))
        .arg(npm_folder("@microsoft/jest-sarif", JEST_SARIF_VERSION)?);
    let errors = output(validator.arg(log))?;
    print!("{errors}");
    Ok(errors.is_empty())
}
