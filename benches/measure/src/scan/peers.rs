//! eslint-plugin-regexp and regexploit on the same files.
//!
//! A finding is true if `scan` has an attack there, which the job `attacks` times on the engine. It is false
//! if `scan` proves the pattern linear in the use that its program has.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use serde_json::Value;
use xtask::{Failure, output, python, root};

use super::trees::{Tree, text};
use crate::engines::installed::driver_file;
use crate::programs::{file_of, npm_folder};
use crate::report::Report;

const PLUGIN_VERSION: &str = "3.3.3";
const REGEXPLOIT: &str = "regexploit==1.0.0";

/// A file and a line.
type Place = (String, u64);

pub fn compare(_: &Path, report: &mut Report) -> Result<(), Failure> {
    for tree in Tree::both()? {
        let mut scan = tree.scan(&[])?;
        let mut sources = tree.sources()?;
        sources.retain(|file| !file.contains(".min."));
        scan.lines.retain(|line| sources.iter().any(|file| file == text(line, "file")));
        let places = |is_wanted: fn(&Value) -> bool| -> BTreeSet<Place> {
            let wanted = scan.lines.iter().filter(|line| is_wanted(line));
            wanted
                .map(|line| (text(line, "file").into(), line["line"].as_u64().unwrap_or(0)))
                .collect()
        };
        let slow = places(|line| line["attack"].is_array());
        let linear = places(|line| line["backtracking"] == "linear");
        report.count(&format!("{}: lines with a slow pattern", tree.name), slow.len());
        report.count(
            "scan: more that it cannot decide",
            places(|line| line["exact"] == false && line["attack"].is_null()).len(),
        );
        report.figure("scan: seconds", scan.seconds);
        let mut peers = vec![("regexploit", regexploit(&tree, &sources)?)];
        if !tree.is_python {
            let plugin = npm_folder("eslint-plugin-regexp", PLUGIN_VERSION)?;
            for (name, level) in
                [("eslint-plugin-regexp", "certain"), ("the same, at its strictest", "potential")]
            {
                let mut command = Command::new("node");
                command
                    .arg(driver_file("eslint-regexp.mjs"))
                    .arg(&plugin)
                    .arg(level)
                    .stdin(file_of(&sources.join("\n"))?);
                peers.push((name, command));
            }
        }
        for (name, mut command) in peers {
            let start = Instant::now();
            let flagged = flagged(&output(command.current_dir(tree.folder()))?);
            report.figure(&format!("{name}: seconds"), start.elapsed().as_secs_f64());
            let (mut true_ones, mut false_ones) = (0, 0);
            for (file, line) in &flagged {
                // A peer may name the line of the call, and the literal start on the next.
                let known = [*line, line + 1]
                    .map(|line| (file.clone(), line))
                    .into_iter()
                    .find(|place| slow.contains(place) || linear.contains(place));
                match known {
                    Some(place) if slow.contains(&place) => true_ones += 1,
                    Some(_) => false_ones += 1,
                    None => println!("    not judged: {file}:{line}"),
                }
            }
            report.count("  true findings", true_ones);
            report.count("  false ones", false_ones);
        }
    }
    Ok(())
}

/// The driver of the plugin prints lines like regexploit's.
fn flagged(printed: &str) -> BTreeSet<Place> {
    let place = |line: &str| {
        let (file, number) = line.strip_prefix("Vulnerable regex in ")?.rsplit_once(" #")?;
        Some((file.to_owned(), number.parse().ok()?))
    };
    printed.lines().filter_map(place).collect()
}

/// It is installed under `target`.
fn regexploit(tree: &Tree, sources: &[String]) -> Result<Command, Failure> {
    let folder = root().join("target/regexploit");
    let parser = folder.join("regexploit/bin/javascript");
    if !parser.join("node_modules").exists() {
        output(python().args(["-m", "pip", "install", "--target"]).arg(&folder).arg(REGEXPLOIT))?;
        output(
            Command::new("npm")
                .args(["install", "--silent", "--omit=dev", "--no-package-lock"])
                .current_dir(parser),
        )?;
    }
    let mut command = python();
    match tree.is_python {
        true => command.arg(driver_file("exploit.py")),
        // With -P, the files of the tree do not take the place of its own modules.
        false => command.args(["-P", "-m", "regexploit.bin.regexploit_js"]),
    };
    command.args(sources).env("PYTHONPATH", folder);
    Ok(command)
}
