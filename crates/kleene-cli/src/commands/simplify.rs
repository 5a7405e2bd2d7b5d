//! `simplify` and `equiv --matches`: the commands that keep matches and groups.

use kleene::formats::Format;
use kleene::simplify::{self, Note, Simplified};
use kleene::wording::message;
use kleene::{Cost, Error, Language, Pattern, Use, backtrack};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, Failure, tell, tell_once, usage};
use crate::flags::worded;
use crate::input::{self, Wanted};
use crate::list::{self, Line};
use crate::operand::Operand;
use crate::options::{Source, Target};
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

pub fn simplify(operands: &[Operand], mut output: Output<'_>) -> Outcome {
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
        return simplify_lists(&list::read(operands, options)?, is_json, output);
    }
    let input =
        input::read(operands, options, Wanted { is_for_every_use: true, ..Wanted::ONE })?.remove(0);
    let Some(pattern) = input.language.as_pattern() else {
        return usage(
            "simplify takes a pattern; for a file with one on each line, use --from patterns, and for an automaton or a textbook's expression, `kleene regex`",
        );
    };
    let Some(result) = simplified(pattern, options.backtracking)? else {
        tell("error", no_repair(pattern, options.backtracking));
        return Ok(Answer::No);
    };
    for note in &result.notes {
        tell("note", note);
    }
    if is_json {
        let mut object = as_json(&result);
        object["pattern"] = json!(pattern.text());
        return output.answer(&format!("{object}\n"), Answer::Yes);
    }
    output.remark(&explanation(&result).join("\n"));
    output.answer(&format!("{}\n", result.pattern.text()), Answer::Yes)
}

fn simplified(pattern: &Pattern, most: Option<Cost>) -> Result<Option<Simplified>, Error> {
    let engine = pattern.options().engine;
    if most.is_some_and(|most| most < Cost::Exponential) && !engine.backtracks() {
        tell_once(
            "note",
            format!("{engine} does not backtrack; a repair is for an engine that does"),
        );
    }
    Ok(match most {
        Some(most) => simplify::repair(pattern, most)?,
        None => Some(simplify::simplify(pattern)?),
    })
}

fn no_repair(pattern: &Pattern, most: Option<Cost>) -> String {
    let most = most.unwrap_or(Cost::Linear);
    let search = match pattern.options().usage() {
        Use::Whole => String::new(),
        Use::Search => " --search".into(),
        other => format!(" --use {other}"),
    };
    format!(
        "no repair was found that is {most} and keeps the matches and groups; `kleene regex{search} --backtracking {most}` keeps only the language"
    )
}

fn explanation(result: &Simplified) -> Vec<String> {
    let mut lines: Vec<String> = result.changes.iter().map(ToString::to_string).collect();
    lines.push(match lines.len() {
        0 => "Nothing is changed.".into(),
        _ => "Each change is proved to keep every match and every group.".into(),
    });
    lines
}

fn as_json(result: &Simplified) -> Value {
    let changes = result.changes.iter().map(|change| {
        json!({ "before": change.before, "after": change.after, "reason": change.rule.to_string() })
    });
    json!({
        "result": result.pattern.text(),
        "changes": Value::from_iter(changes),
        "notes": Value::from_iter(result.notes.iter().map(worded)),
    })
}

/// The text is again a list, with each pattern on the line that it had. One that cannot be read or
/// repaired stays as it is, does not stop the others, and fails the command at the end.
fn simplify_lists(lines: &[Line], is_json: bool, output: Output<'_>) -> Outcome {
    let most = output.options.backtracking;
    let mut text = String::new();
    let mut are_repaired = true;
    let mut first_failure = None;
    let mut last_number = 0;
    for line in lines {
        let place = line.place();
        let outcome = match line
            .pattern()
            .and_then(|pattern| Ok((simplified(&pattern, most)?, pattern)))
        {
            Ok((Some(result), _)) => Ok(result),
            Ok((None, pattern)) => {
                are_repaired = false;
                let message = no_repair(&pattern, most);
                tell("error", format!("{place}: {message}"));
                Err(message)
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
                outcome.map_or_else(|cause| json!({ "error": cause }), |result| as_json(&result)),
            );
            continue;
        }
        if let Ok(result) = &outcome {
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
            outcome.as_ref().map_or(line.typed.as_str(), |result| result.pattern.text()),
            "\n",
        ]);
        last_number = line.number;
    }
    let answer = output.answer(&text, are_repaired.into())?;
    first_failure.map_or(Ok(answer), Err)
}
