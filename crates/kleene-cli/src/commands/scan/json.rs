//! A line of JSON for each pattern.

use scan::{Acceptance, File, Found, Outcome, Report, Skip};
use serde_json::{Value, json};

use super::finding::rule;
use super::harmless::in_lines;
use crate::arguments::ScanArguments;
use crate::commands::check::{as_json, with_attack};
use crate::flags::worded;

pub fn lines(report: &Report, arguments: &ScanArguments) -> String {
    let mut text = String::new();
    for file in &report.files {
        for found in file.patterns.iter().filter(|found| arguments.skipped || is_known(found)) {
            text += &line(file, found);
            text.push('\n');
        }
    }
    in_lines(&text)
}

/// Whether it is surely a pattern, with a text and flags that are known.
fn is_known(found: &Found) -> bool {
    let is_doubtful =
        matches!(found.outcome(), Outcome::Skipped(Skip::OutsideSchema | Skip::NoPattern));
    found.text().is_some() && found.flags().is_some() && !is_doubtful
}

fn line(file: &File, found: &Found) -> String {
    let mut object = match found.outcome() {
        Outcome::Checked(judgement) => as_json(&judgement.check),
        Outcome::Refused(cause, _) => {
            json!({ "backtracking": null, "error": worded(cause.clone()) })
        }
        Outcome::Skipped(skip) => json!({ "backtracking": null, "skipped": worded(skip) }),
    };
    let position = file.source.position(found.range().start);
    let repair = found.remedy.repair.as_ref();
    let calls = found.calls().iter().map(|call| {
        json!({ "name": call.name, "line": file.source.line_at(call.offset), "use": call.usage.to_string() })
    });
    let own = [
        ("file", json!(file.path.to_string_lossy())),
        ("line", json!(position.line)),
        ("column", json!(position.column)),
        ("syntax", json!(file.language.engine().syntax_name())),
        ("pattern", json!(found.text())),
        ("flags", json!(found.flags())),
        ("bytes", json!(found.is_bytes())),
        ("use", json!(found.usage().to_string())),
        ("calls", Value::from_iter(calls)),
        ("findings", Value::from_iter(found.faults().into_iter().map(|(fault, _)| rule(fault)))),
        (
            "accepted",
            json!(found.acceptance.map(|by| if by == Acceptance::Comment {
                "comment"
            } else {
                "baseline"
            })),
        ),
        ("attack_source", json!(found.attack())),
        ("replacement", json!(repair.map(|repair| &repair.pattern))),
        ("replacement_source", json!(repair.map(|repair| &repair.literal))),
        ("fixable", json!(found.written_repair().is_some())),
    ];
    for (key, value) in own {
        object[key] = value;
    }
    match found.judgement() {
        Some(judgement) => with_attack(&object, &judgement.check.verdict),
        None => object.to_string(),
    }
}
