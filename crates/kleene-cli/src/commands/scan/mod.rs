//! `scan`: the patterns of a tree of source files.

mod finding;
mod harmless;
mod json;
mod sarif;
mod summary;
mod text;

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use kleene::formats::Format;
use kleene::pattern::Engine;
use scan::{Baseline, File, Report, Scanner};

use self::harmless::harmless;
use self::summary::Summary;
use super::Outcome;
use crate::arguments::ScanArguments;
use crate::failure::{Answer, Failure, tell, usage};
use crate::options::{Options, Target};
use crate::output::{Output, replace};
use crate::progress::Progress;
use crate::timeout;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shown {
    Text,
    Json,
    Sarif,
    Diff,
}

pub fn scan(arguments: &ScanArguments, output: Output<'_>) -> Outcome {
    let shown = match output.target {
        Target::File(Format::Text) if arguments.diff => Shown::Diff,
        _ if arguments.diff => return usage("--diff has only the text format"),
        Target::File(Format::Text) => Shown::Text,
        Target::File(Format::Json) => Shown::Json,
        Target::Sarif => Shown::Sarif,
        _ => return usage("scan's result has the formats text, json and sarif"),
    };
    check_options(output.options)?;
    let mut scanner = Scanner::default();
    scanner.options.version = output.options.engine_version;
    scanner.options.reads_everything = arguments.everything;
    if let Some(path) = &arguments.baseline {
        scanner.options.baseline = baseline(path, &mut scanner, arguments)?;
    }
    scanner.options.is_thorough = arguments.fix || arguments.diff;
    let mut report = run(&mut scanner, &arguments.paths)?;
    let changes = if scanner.options.is_thorough {
        changes(&report, arguments.fix)
    } else {
        Changes::default()
    };
    if arguments.fix && changes.patterns > 0 {
        report = run(&mut scanner, &arguments.paths)?;
    }
    let mut findings = finding::all(&report.files, arguments);
    let summary = Summary::of(&report, &findings, arguments, changes.patterns);
    findings.retain(|finding| finding.found.acceptance.is_none());
    let result = match shown {
        Shown::Text => {
            text::notices(&report, arguments) + &text::findings(findings) + &format!("{summary}\n")
        }
        Shown::Json => json::lines(&report, arguments),
        Shown::Sarif => sarif::log(&report, &findings, arguments),
        Shown::Diff => changes.diff,
    };
    if shown != Shown::Text {
        Progress::clear();
        _ = writeln!(std::io::stderr(), "{}{summary}", text::notices(&report, arguments));
    }
    let answer = output.answer(&result, Answer::from(summary.failing == 0))?;
    if changes.has_failed { usage("some repairs were not written") } else { Ok(answer) }
}

fn check_options(options: &Options) -> Result<(), Failure> {
    let usual = kleene::Syntax::Regex;
    if options.input_dialect(usual) != usual.into()
        || options.from.is_some()
        || options.weights.is_some()
    {
        return usage(
            "scan takes the syntax, the flags and the use of each pattern from its source, and has no option for them",
        );
    } else if options.backtracking.is_some() {
        return usage("scan has --fail-on, and not --backtracking");
    }
    let engines = [Engine::Python, Engine::JavaScript, Engine::Java];
    match options.engine_version {
        Some(version) if !engines.iter().any(|engine| engine.has_version(version)) => usage(
            format!("--engine-version: {version} is no known version of Python, Node or Java"),
        ),
        _ => Ok(()),
    }
}

fn run(scanner: &mut Scanner, paths: &[PathBuf]) -> Result<Report, Failure> {
    let progress = Progress::new();
    let observer = |step: scan::Progress| progress.count(step.task, step.done, step.total);
    // The steps of one pattern would hide the count of all.
    let limits = kleene::Limits::current().with_progress(|_| {});
    limits.apply(|| scanner.scan(paths, observer)).map_err(|error| match error {
        scan::Error::Path(path, error) => Failure::Io(name(&path), error),
        scan::Error::Stopped(limit) => limit.into(),
    })
}

/// The one at `path`, which is first written if there is none.
fn baseline(
    path: &Path,
    scanner: &mut Scanner,
    arguments: &ScanArguments,
) -> Result<Baseline, Failure> {
    let failure = |error| Failure::Io(name(path), error);
    let folder = path.parent().filter(|folder| !folder.is_empty()).unwrap_or(Path::new("."));
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let text = Baseline::text(&run(scanner, &arguments.paths)?.files, folder);
            let text = harmless::in_lines(&text);
            replace(path, |file| file.write_all(text.as_bytes())).map_err(failure)?;
            tell(
                "warning",
                format!(
                    "{} did not exist, and now accepts the findings of today; commit it",
                    name(path)
                ),
            );
            text.into_bytes()
        }
        outcome => outcome.map_err(failure)?,
    };
    Baseline::parse(&bytes, folder)
        .or_else(|error| usage(format!("{}: {}", name(path), harmless(&error.to_string()))))
}

#[derive(Default)]
struct Changes {
    patterns: usize,
    diff: String,
    has_failed: bool,
}

/// A file that cannot be changed does not stop the others.
fn changes(report: &Report, writes: bool) -> Changes {
    if writes {
        timeout::disarm();
    }
    let mut changes = Changes::default();
    for file in &report.files {
        if let Err(error) = change(file, writes, &mut changes) {
            tell("error", format!("{} is left as it is: {error}", name(&file.path)));
            changes.has_failed = true;
        }
    }
    changes
}

fn change(
    file: &File,
    writes: bool,
    changes: &mut Changes,
) -> Result<(), Box<dyn std::error::Error>> {
    let Some(fix) = file.fix()? else { return Ok(()) };
    if writes {
        if std::fs::read(&file.path)? != fix.old {
            return Err("it has changed since it was read, or its encoding would not give the same bytes again".into());
        } else if file.path.metadata()?.permissions().readonly() {
            return Err("it is read-only".into());
        }
        replace(&file.path, |new| new.write_all(&fix.new))?;
    }
    changes.patterns += fix.count;
    changes.diff +=
        &format!("--- {0}\n+++ {0}\n{1}", name(&file.path), harmless::in_lines(&fix.hunks));
    Ok(())
}

fn name(path: &Path) -> String {
    harmless(&path.to_string_lossy())
}
