//! `simplify` and `equiv --matches`: the commands that keep matches and groups.

use kleene::formats::Format;
use kleene::simplify::{self, Change, Note, Simplified, Unrepaired};
use kleene::wording::message;
use kleene::{Cost, Effort, Error, Language, Message, Pattern, Use, backtrack};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, Failure, tell, tell_once, usage};
use crate::flags::worded;
use crate::input::{self, Wanted};
use crate::list::{self, Line};
use crate::operand::Operand;
use crate::options::{Options, Source, Target};
use crate::output::Output;

pub fn same_matches(languages: [&Language; 2], output: Output<'_>) -> Outcome {
    let [Some(left), Some(right)] = languages.map(Language::as_pattern) else {
        return usage(
            "--matches takes two patterns; an automaton or a textbook's expression has only a language",
        );
    };
    let difference = backtrack::compare_matches(left, right)?;
    for pattern in [left, right].into_iter().filter(|pattern| pattern.has_faulty_groups()) {
        tell_once("note", &Note::FaultyGroups(pattern.options().engine));
    }
    if let Some(difference) = difference {
        return output.plain(&format!("no: {difference}\n"), Answer::No);
    }
    if left.groups() != right.groups() {
        tell("note", "the groups are compared by number; their names or their count differ");
    }
    output.plain("yes\n", Answer::Yes)
}

pub fn simplify(operands: &[Operand], effort: Option<Effort>, mut output: Output<'_>) -> Outcome {
    let options = output.options;
    let is_json = match output.target {
        Target::File(Format::Json) => true,
        Target::File(Format::Text | Format::Expression) => false,
        _ => return usage("simplify's result has the formats text and json"),
    };
    if options.out_syntax.is_some_and(|syntax| syntax != options.syntax.unwrap_or_default()) {
        return usage("simplify keeps the engine; `kleene convert` translates its result");
    }
    if options.from == Some(Source::Patterns) {
        return simplify_lists(&list::read(operands, options)?, effort, is_json, output);
    }
    let input =
        input::read(operands, options, Wanted { is_for_every_use: true, ..Wanted::ONE })?.remove(0);
    let Some(pattern) = input.language.as_pattern() else {
        return usage(
            "simplify takes a pattern; for a file with one on each line, use --from patterns, and for an automaton or a textbook's expression, `kleene regex`",
        );
    };
    let outcome = simplified(pattern, effort, options)?;
    match &outcome {
        Ok(result) => result.notes.iter().for_each(|note| tell("note", note)),
        Err(unrepaired) => tell("error", no_repair(pattern, unrepaired)),
    }
    if is_json {
        let mut object = as_json(&outcome);
        object["pattern"] = json!(pattern.text());
        return output.answer(&format!("{object}\n"), outcome.is_ok().into());
    }
    // No script must take the nearest safe pattern for a repair, so that is not a result.
    let Ok(result) = outcome else { return Ok(Answer::No) };
    output.remark(&explanation(&result).join("\n"));
    output.answer(&format!("{}\n", result.pattern.text()), Answer::Yes)
}

type Attempt = Result<Simplified, Box<Unrepaired>>;

fn simplified(
    pattern: &Pattern,
    effort: Option<Effort>,
    options: &Options,
) -> Result<Attempt, Error> {
    let Some(most) = options.backtracking.filter(|&most| most < Cost::Exponential) else {
        return Ok(Ok(simplify::simplify_with(pattern, effort.unwrap_or_default())?));
    };
    let engine = pattern.options().engine;
    if !engine.backtracks() {
        tell_once(
            "note",
            format!("{engine} does not backtrack; a repair is for an engine that does"),
        );
    }
    // A released script has neither flag, and must still get its repair, however long that is.
    let by_default = if options.usage.is_some() { Effort::Default } else { Effort::Max };
    Ok(simplify::repair_with(pattern, most, effort.unwrap_or(by_default))?)
}

fn no_repair(pattern: &Pattern, unrepaired: &Unrepaired) -> Message {
    let usage = match pattern.options().usage() {
        _ if unrepaired.nearest.is_some() => return unrepaired.into(),
        Use::Whole => String::new(),
        other => format!(" --use {other}"),
    };
    let most = unrepaired.most;
    message![
        unrepaired,
        format!("\n`kleene regex{usage} --backtracking {most}` keeps only the language")
    ]
}

fn explanation(result: &Simplified) -> Vec<String> {
    let mut lines: Vec<String> = result.changes.iter().map(ToString::to_string).collect();
    lines.push(match lines.len() {
        0 => "Nothing is changed.".into(),
        _ => "Each change is proved to keep every match and every group.".into(),
    });
    lines
}

fn as_json(attempt: &Attempt) -> Value {
    let changes = |changes: &[Change]| {
        Value::from_iter(changes.iter().map(|change| {
            json!({ "before": change.before, "after": change.after, "reason": change.rule.to_string() })
        }))
    };
    match attempt {
        Ok(result) => json!({
            "result": result.pattern.text(),
            "changes": changes(&result.changes),
            "notes": Value::from_iter(result.notes.iter().map(worded)),
        }),
        Err(unrepaired) => json!({
            "error": worded(&**unrepaired).lines().next(),
            "nearest": unrepaired.nearest.as_ref().map(|nearest| json!({
                "pattern": nearest.pattern.text(),
                "changes": changes(&nearest.changes),
                "differs_on": nearest.difference.as_ref().map(|difference| &difference.text),
            })),
        }),
    }
}

/// The text is again a list, with each pattern on the line that it had. One that cannot be read or
/// repaired stays as it is, does not stop the others, and fails the command at the end.
fn simplify_lists(
    lines: &[Line],
    effort: Option<Effort>,
    is_json: bool,
    output: Output<'_>,
) -> Outcome {
    let mut text = String::new();
    let mut are_repaired = true;
    let mut first_failure = None;
    let mut last_number = 0;
    for line in lines {
        let place = line.place();
        let attempt =
            |pattern: Pattern| Ok((simplified(&pattern, effort, output.options)?, pattern));
        let outcome = match line.pattern().and_then(attempt) {
            Ok((attempt, pattern)) => {
                if let Err(unrepaired) = &attempt {
                    are_repaired = false;
                    tell("error", message![format!("{place}: "), no_repair(&pattern, unrepaired)]);
                }
                Ok(attempt)
            }
            Err(error) => {
                let cause = list::cause(&error);
                match first_failure {
                    None => first_failure = Some(Failure::Library(Some(place.clone()), error)),
                    Some(_) if matches!(&error, Error::Limit(stop) if stop.limit().is_none()) => {
                        tell_once("note", "the lines that there was no time for stay as they are");
                    }
                    Some(_) => tell("error", format!("{place}: {cause}")),
                }
                Err(cause)
            }
        };
        if is_json {
            text += &line.json(
                outcome.map_or_else(|cause| json!({ "error": cause }), |attempt| as_json(&attempt)),
            );
            continue;
        }
        let result = outcome.ok().and_then(Result::ok);
        if let Some(result) = &result {
            if output.options.explain {
                for change in &result.changes {
                    tell(&place, change.to_string());
                }
            }
            for note in &result.notes {
                tell("note", message![format!("{place}: "), note]);
            }
        }
        text += &"\n".repeat(line.number.saturating_sub(last_number + 1));
        text.extend([
            result.as_ref().map_or(line.typed.as_str(), |result| result.pattern.text()),
            "\n",
        ]);
        last_number = line.number;
    }
    let answer = output.answer(&text, are_repaired.into())?;
    first_failure.map_or(Ok(answer), Err)
}
