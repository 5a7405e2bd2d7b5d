//! `check`: the backtracking cost of a pattern, or of each in a list.

use kleene::formats::Format;
use kleene::pattern::Underlined;
use kleene::{Cost, Error, Language, Pattern, Printed, Verdict, backtrack, shorten};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, Failure, tell, tell_once, usage};
use crate::input::Operand;
use crate::list::{self, Line};
use crate::options::{Source, Target};
use crate::output::Output;

const ONLY_A_BOUND: &str = "no attack was found, so this cost is only an upper bound";

pub fn check(operands: &[Operand], output: Output<'_>) -> Outcome {
    let is_json = match output.target {
        Target::File(Format::Json) => true,
        Target::File(Format::Text) => false,
        _ => return usage("check's result has the formats text and json"),
    };
    if output.options.from == Some(Source::Patterns) {
        return check_lists(&list::read(operands, output.options)?, is_json, output);
    }
    let input = crate::input::read_one(operands, output.options)?;
    let Some(pattern) = input.language.to_pattern()? else {
        return usage(
            "check takes a pattern; for a file with one on each line, use --from patterns, and for an automaton, `kleene regex` gives one",
        );
    };
    let verdict = backtrack::check(&pattern)?;
    let engine = pattern.options().engine;
    if verdict.cost != Cost::Linear && !engine.backtracks() {
        tell(
            "note",
            format_args!("{engine} does not backtrack; this is the cost in an engine that does"),
        );
    }
    let replacement = replacement(&pattern, &verdict, &output)?;
    for note in replacement.iter().flat_map(|printed| &printed.notes) {
        tell_once("note", note);
    }
    let text = if is_json {
        format!("{}\n", as_json(&verdict, replacement))
    } else {
        report(&pattern, &verdict, replacement)
    };
    output.answer(&text, Answer::from(verdict.cost == Cost::Linear))
}

fn replacement(
    pattern: &Pattern,
    verdict: &Verdict,
    output: &Output<'_>,
) -> Result<Option<Printed>, Error> {
    if verdict.cost == Cost::Linear {
        return Ok(None);
    }
    // A file may name its own syntax, and a textbook's expression is checked as a pattern.
    let asked = output.options.out_syntax.filter(|syntax| syntax.is_pattern());
    let dialect = match asked {
        Some(_) => output.dialect.with_search(pattern.options().search),
        None => pattern.options().into(),
    };
    Language::from_pattern(pattern.clone())?
        .linear_replacement(shorten::Options::default().with_dialect(dialect))
}

fn report(pattern: &Pattern, verdict: &Verdict, replacement: Option<Printed>) -> String {
    let mut lines = vec![verdict.cost.to_string()];
    if verdict.cost == Cost::Linear {
        return lines.concat() + "\n";
    }
    if !verdict.competing.is_empty() {
        lines.push(match verdict.search_competes {
            true => {
                "these parts compete with the search, which starts again at each position:".into()
            }
            false => "these parts compete for the same characters:".into(),
        });
        lines.push(Underlined::new(pattern.text(), &verdict.competing).to_string());
    }
    lines.push(
        verdict.attack.as_ref().map_or(ONLY_A_BOUND.into(), |attack| format!("attack: {attack}")),
    );
    if verdict.is_bounded {
        lines.push("the counts end this growth, but only after a million steps or more".into());
    }
    lines.push(match (replacement, pattern.options().search) {
        (Some(linear), false) => format!("linear, for the same words: {}", linear.text),
        (Some(linear), true) => format!("linear, and found in the same texts: {}", linear.text),
        (None, _) => "no short linear pattern was found; `kleene regex --backtracking linear` searches longer".into(),
    });
    lines.join("\n") + "\n"
}

fn as_json(verdict: &Verdict, replacement: Option<Printed>) -> Value {
    let competing = verdict.competing.iter().map(|span| json!([span.start, span.end]));
    json!({
        "backtracking": verdict.cost.name(),
        "degree": verdict.cost.degree(),
        "attack": verdict.attack.as_ref().map(|attack| attack.parts()),
        "replacement": replacement.map(|printed| printed.text),
        "competing": Value::from_iter(competing),
        "exact": verdict.is_exact(),
        "bounded": verdict.is_bounded,
    })
}

/// A line of result for each pattern. One that cannot be checked does not stop the others, and
/// fails the command at the end.
fn check_lists(lines: &[Line], is_json: bool, output: Output<'_>) -> Outcome {
    let mut text = String::new();
    let mut are_linear = true;
    let mut first_failure = None;
    for line in lines {
        // The pattern comes last, since it may have tabs of its own.
        let row = |result: &str, evidence: &str| {
            format!("{result}\t{}\t{evidence}\t{}\n", line.place(), line.typed)
        };
        let checked = line.pattern().and_then(|pattern| {
            let verdict = backtrack::check(&pattern)?;
            are_linear &= verdict.cost == Cost::Linear;
            Ok(match is_json {
                true => line.json(as_json(&verdict, replacement(&pattern, &verdict, &output)?)),
                false => row(&verdict.cost.to_string(), &evidence(&verdict)),
            })
        });
        text += &checked.unwrap_or_else(|error| {
            let cause = list::cause(&error);
            first_failure.get_or_insert(Failure::Library(Some(line.place()), error));
            if is_json { line.json(json!({ "error": cause })) } else { row("error", &cause) }
        });
    }
    let answer = output.answer(&text, are_linear.into())?;
    first_failure.map_or(Ok(answer), Err)
}

fn evidence(verdict: &Verdict) -> String {
    match &verdict.attack {
        Some(attack) => attack.to_string(),
        None if verdict.is_exact() => String::new(),
        None => ONLY_A_BOUND.into(),
    }
}
