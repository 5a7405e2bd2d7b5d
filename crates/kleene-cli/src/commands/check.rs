//! `check`: the backtracking cost of a pattern, or of each in a list.

use kleene::formats::Format;
use kleene::{Check, Cost, Error, Pattern, Remark, Syntax, Verdict, backtrack};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, Failure, tell, tell_once, usage};
use crate::flags::worded;
use crate::list::{self, Line};
use crate::operand::Operand;
use crate::options::{Source, Target};
use crate::output::Output;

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
    let check = checked(pattern, &output)?;
    // The report has the other remarks.
    for remark in
        check.remarks().iter().filter(|remark| matches!(remark, Remark::NoBacktracking(_)))
    {
        tell("note", remark);
    }
    for note in check.replacement.iter().flat_map(|printed| &printed.notes) {
        tell_once("note", note);
    }
    let text = if is_json { as_json(&check).to_string() } else { worded(&check) };
    output.answer(&(text + "\n"), Answer::from(check.verdict.cost == Cost::Linear))
}

fn checked(pattern: Pattern, output: &Output<'_>) -> Result<Check, Error> {
    // A file may name its own syntax, and a textbook's expression is checked as a pattern.
    let is_asked = output.options.out_syntax.is_some_and(Syntax::is_pattern);
    let dialect = is_asked.then(|| output.dialect.with_search(pattern.options().search));
    Check::new(pattern, dialect)
}

fn as_json(Check { verdict, replacement, .. }: &Check) -> Value {
    let competing = verdict.competing.iter().map(|span| json!([span.start, span.end]));
    json!({
        "backtracking": verdict.cost.name(),
        "degree": verdict.cost.degree(),
        "attack": verdict.attack.as_ref().map(|attack| attack.parts()),
        "replacement": replacement.as_ref().map(|printed| &printed.text),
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
        let result = line.pattern().and_then(|pattern| {
            if is_json {
                let check = checked(pattern, &output)?;
                are_linear &= check.verdict.cost == Cost::Linear;
                return Ok(line.json(as_json(&check)));
            }
            let verdict = backtrack::check(&pattern)?;
            are_linear &= verdict.cost == Cost::Linear;
            Ok(row(&verdict.cost.to_string(), &evidence(&verdict)))
        });
        text += &result.unwrap_or_else(|error| {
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
        None => Remark::OnlyABound.to_string(),
    }
}
