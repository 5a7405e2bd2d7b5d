//! A log in SARIF 2.1.0, which code scanning services read.

use std::ops::Range;
use std::path::Path;

use scan::{Fault, Report, Source};
use serde_json::{Value, json};

use super::finding::{Finding, rule};
use super::harmless::in_lines;
use crate::arguments::ScanArguments;
use crate::flags::worded;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// In a message `[text](target)` is a link, and there is no escape for it.
const LINK: &str = "](";

const RULES: [(Fault, &str); 5] = [
    (Fault::Slow, "A backtracking engine can take more than linear time on this pattern."),
    (Fault::Refused, "The engine refuses this pattern."),
    (Fault::MatchesNothing, "This pattern can match nothing."),
    (Fault::LosingBranch, "A branch of this pattern can never win."),
    (Fault::Unchecked, "This pattern could not be checked."),
];

/// `findings` are those that are not accepted, since GitHub shows a suppressed result as an alert.
pub fn log(report: &Report, findings: &[Finding<'_>], arguments: &ScanArguments) -> String {
    let rules = RULES
        .map(|(fault, text)| json!({ "id": rule(fault), "shortDescription": { "text": text } }));
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "kleene", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "invocations": [{ "executionSuccessful": true, "toolExecutionNotifications": notifications(report, arguments) }],
            "columnKind": "unicodeCodePoints",
            "results": Value::from_iter(findings.iter().map(result)),
        }],
    });
    in_lines(&format!("{log:#}\n"))
}

fn result(finding: &Finding<'_>) -> Value {
    let Finding { file, found, .. } = finding;
    let mut text = finding.headline();
    for (label, detail) in finding.details() {
        // Source that was bent to be no link must not be pasted.
        let shown = if detail.contains(LINK) { "see the text output" } else { &detail };
        text += &format!("\n{label}: {shown}");
    }
    let region = region(&file.source, found.range());
    let mut result = json!({
        "ruleId": rule(finding.fault),
        "level": finding.level(),
        "message": message(&text),
        "locations": [{ "physicalLocation": { "artifactLocation": location(&file.path), "region": region } }],
    });
    if let Some(repair) = found.written_repair()
        && finding.fault == Fault::Slow
    {
        result["fixes"] = json!([{
            "description": message("Keep the matches and groups, at a lower cost."),
            "artifactChanges": [{
                "artifactLocation": location(&file.path),
                "replacements": [{ "deletedRegion": region, "insertedContent": { "text": repair.literal } }],
            }],
        }]);
    }
    result
}

fn notifications(report: &Report, arguments: &ScanArguments) -> Vec<Value> {
    let mut all = Vec::new();
    let mut add = |is_routine: bool, text: String, place: Value| {
        if arguments.skipped || !is_routine {
            let level = if is_routine { "note" } else { "warning" };
            all.push(json!({ "level": level, "message": message(&text), "locations": [{ "physicalLocation": place }] }));
        }
    };
    for notice in &report.notices {
        add(
            notice.cause.is_routine(),
            worded(&notice.cause),
            json!({ "artifactLocation": location(&notice.path) }),
        );
    }
    for file in &report.files {
        for found in &file.patterns {
            if let Some(skip) = found.routine_skip() {
                let place = json!({ "artifactLocation": location(&file.path), "region": region(&file.source, found.range()) });
                add(true, worded(skip), place);
            }
        }
    }
    all
}

/// In a message, braces hold arguments unless they are doubled.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace(LINK, "] (") })
}

fn region(source: &Source, range: Range<usize>) -> Value {
    let [start, end] = [range.start, range.end].map(|offset| source.position(offset));
    json!({ "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column })
}

fn location(path: &Path) -> Value {
    let mut uri = String::from(match path.is_absolute() {
        true if cfg!(windows) => "file:///",
        true => "file://",
        false => "",
    });
    for &byte in path.as_os_str().as_encoded_bytes() {
        match char::from(byte) {
            separator if std::path::is_separator(separator) => uri.push('/'),
            plain if plain.is_ascii_alphanumeric() || "-._~@".contains(plain) => uri.push(plain),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    json!({ "uri": uri })
}
