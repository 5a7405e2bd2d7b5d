//! `check-promise`: what was written against a release still works.
//!
//! cargo-semver-checks finds the items, traits and variants that are gone, but it does not compare
//! types. So the released command, tests and benchmarks are also compiled against today's crates.
//! And each released command runs the same [jobs] as today's.

mod jobs;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use xtask::{Failure, Outcome, cargo, output, root};

use crate::data;

const RELEASES: [&str; 2] = ["097242e", "967a7ff"];
const SEMVER_CHECKS: &str = "cargo-semver-checks@0.51.0";
/// Its exit status when it has run to the end, and found something.
const HAS_FINDINGS: i32 = 100;
const NO_LIBRARIES: [&str; 4] = ["kleene-cli", "kleene-py", "kleene-web", "testkit"];

/// The checker does not follow a re-export into another crate, so it takes these for gone.
/// `kleene/tests/all/moved.rs` uses all that each of them had.
const MOVED: [&str; 5] = [
    "formats::Labels",
    "formats::Linearity",
    "formats::Warning",
    "formats::Written",
    "kleene::Setting",
];

/// Each flag of a command, with the values that its help lists.
type Flags = BTreeMap<String, BTreeSet<String>>;

pub fn run(only_commands: bool) -> Outcome {
    let folder = root().join("target/promise");
    let today = build_command(root(), &root().join("target"))?;
    let mut checks = Vec::new();
    for release in RELEASES {
        let own = folder.join(release);
        let command = build_command(&unpack(release, &own)?, &own.join("command"))?;
        let flags = keeps_flags(&command, &today)?;
        checks.push((format!("{release}: commands, flags and their values"), flags));
        let jobs = jobs::keeps_jobs(&command, &today, &folder.join("jobs"))?;
        checks.push((format!("{release}: the seeded jobs"), jobs));
        if only_commands {
            continue;
        }
        let released = own.join("released");
        let mut libraries = Vec::new();
        for entry in std::fs::read_dir(released.join("crates"))? {
            libraries.push(entry?.file_name().to_string_lossy().into_owned());
        }
        libraries.retain(|name| !NO_LIBRARIES.contains(&name.as_str()));
        let items = keeps_items(&released, &folder, &libraries)?;
        checks.push((format!("{release}: public items"), items));
        // This one rewrites the released tree, so it comes last.
        let programs = keeps_programs(&released, &folder, &libraries)?;
        checks.push((format!("{release}: its programs, on today's crates"), programs));
    }
    for (what, holds) in &checks {
        println!("{what} ... {}", if *holds { "ok" } else { "FAILED" });
    }
    Ok(checks.iter().all(|&(_, holds)| holds))
}

fn unpack(release: &str, folder: &Path) -> Result<PathBuf, Failure> {
    let released = folder.join("released");
    if released.exists() {
        std::fs::remove_dir_all(&released)?;
    }
    std::fs::create_dir_all(&released)?;
    let archive = folder.join("released.tar");
    output(Command::new("git").args(["archive", release, "-o"]).arg(&archive).current_dir(root()))?;
    output(Command::new("tar").arg("xf").arg(&archive).current_dir(&released))?;
    Ok(released)
}

/// As a user builds it, since the jobs are timed.
fn build_command(tree: &Path, target: &Path) -> Result<PathBuf, Failure> {
    let mut build = cargo();
    build.args(["build", "--release", "--locked", "--package", "kleene-cli", "--target-dir"]);
    output(build.arg(target).current_dir(tree))?;
    Ok(target.join("release/kleene"))
}

fn keeps_flags(old: &Path, new: &Path) -> Outcome {
    let help = output(Command::new(old).arg("-h"))?;
    // They are indented under one heading or several, between the usage and the options.
    let after_usage = help.lines().skip_while(|line| !line.starts_with("Usage:"));
    let listed =
        after_usage.take_while(|line| *line != "Options:").filter(|line| line.starts_with("  "));
    let commands: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    let mut holds = !commands.is_empty();
    for command in commands.into_iter().filter(|&command| command != "help") {
        let today = flags(new, command)?;
        for (flag, values) in flags(old, command)? {
            if !today.get(&flag).is_some_and(|kept| values.is_subset(kept)) {
                println!("kleene {command} {flag} is gone, or lacks one of {values:?}");
                holds = false;
            }
        }
    }
    Ok(holds)
}

fn flags(program: &Path, command: &str) -> Result<Flags, Failure> {
    let mut flags = Flags::new();
    // A flag's description is on its line, or on the next.
    let mut names: Vec<String> = Vec::new();
    for line in output(Command::new(program).args([command, "-h"]))?.lines() {
        if line.trim_start().starts_with('-') {
            let words = line.split_whitespace().take_while(|word| word.starts_with('-'));
            names = words.map(|word| word.trim_end_matches(',').to_owned()).collect();
        }
        let listed =
            line.split_once("[possible values: ").and_then(|(_, rest)| rest.split_once(']'));
        for name in &names {
            let values = listed.into_iter().flat_map(|(values, _)| values.split(", "));
            flags.entry(name.clone()).or_default().extend(values.map(String::from));
        }
    }
    Ok(flags)
}

fn keeps_items(released: &Path, folder: &Path, libraries: &[String]) -> Outcome {
    let tools = folder.join("tools");
    let program = tools.join("bin/cargo-semver-checks");
    if !program.exists() {
        println!("installing {SEMVER_CHECKS}");
        output(
            cargo().args(["install", "--locked", "--debug", SEMVER_CHECKS, "--root"]).arg(&tools),
        )?;
    }
    let mut check = Command::new(program);
    check.args(["semver-checks", "--release-type", "minor", "--baseline-root"]).arg(released);
    for name in libraries {
        check.args(["--package", name]);
    }
    let outcome = check.current_dir(root()).stderr(Stdio::inherit()).output()?;
    let report = String::from_utf8(outcome.stdout)?;
    let lists = report.split("Failed in:\n").skip(1);
    let mut findings =
        lists.flat_map(|list| list.lines().take_while(|line| line.starts_with("  "))).peekable();
    let is_moved =
        |line: &str| MOVED.iter().any(|path| line.contains(&format!(" {path}, previously")));
    let are_excused = findings.peek().is_some() && findings.all(is_moved);
    let holds =
        outcome.status.success() || outcome.status.code() == Some(HAS_FINDINGS) && are_excused;
    if !holds {
        println!("{report}");
    }
    Ok(holds)
}

/// Leaves of each released library only its tests, and points all that needs it at today's.
fn keeps_programs(released: &Path, folder: &Path, libraries: &[String]) -> Outcome {
    let edit = |manifest: &Path, old: &str, new: &str| -> Result<(), Failure> {
        let text = data::text(manifest)?;
        if !text.contains(old) {
            return Err(format!("{} lacks {old}", manifest.display()).into());
        }
        Ok(std::fs::write(manifest, text.replacen(old, new, 1))?)
    };
    for name in libraries {
        let today = root().join("crates").join(name);
        let workspace = released.join("Cargo.toml");
        edit(&workspace, &format!("\"crates/{name}\""), &format!("'{}'", today.display()))?;
        let own = released.join("crates").join(name);
        let manifest = own.join("Cargo.toml");
        edit(&manifest, &format!("name = \"{name}\""), &format!("name = \"released-{name}\""))?;
        edit(&manifest, "[dependencies]", &format!("[dependencies]\n{name}.workspace = true"))?;
        std::fs::write(own.join("src/lib.rs"), "//! Only the tests are left.\n")?;
    }
    let mut check = cargo();
    check.args(["check", "--quiet", "--workspace", "--all-targets", "--target-dir"]);
    Ok(check.arg(folder.join("programs")).current_dir(released).status()?.success())
}
