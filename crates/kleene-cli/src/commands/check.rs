//! `check`: the backtracking cost of a pattern, or of each in a list.

use kleene::formats::Format;
use kleene::pattern::{AsWritten, surrogate_of};
use kleene::wording::message;
use kleene::{Check, Cost, Error, Language, Remark, Syntax, Verdict};
use serde_json::{Value, json};

use super::Outcome;
use crate::failure::{Answer, Failure, tell, tell_once, usage};
use crate::flags::worded;
use crate::input::{self, Wanted};
use crate::list::{self, Line};
use crate::operand::Operand;
use crate::options::{Source, Target};
use crate::output::Output;

pub fn check(mut operands: Vec<Operand>, output: Output<'_>) -> Outcome {
    let is_json = match output.target {
        Target::File(Format::Json) => true,
        Target::File(Format::Text) => false,
        _ => return usage("check's result has the formats text and json"),
    };
    if output.options.from == Some(Source::Patterns) {
        return check_lists(&list::read(&operands, output.options)?, is_json, output);
    }
    input::check(&operands, output.options, Wanted::ONE)?;
    operands[0].load()?;
    let written = match input::read_one(&operands, output.options) {
        Ok(input) => match input.language.to_pattern()? {
            Some(pattern) => pattern.into(),
            None => {
                return usage(
                    "check takes a pattern; for a file with one on each line, use --from patterns, and for an automaton, `kleene regex` gives one",
                );
            }
        },
        Err(failure) => input::irregular(&operands, output.options).ok_or(failure)?,
    };
    let check = checked(&written, &output)?;
    // The report has the other remarks.
    for remark in
        check.remarks().iter().filter(|remark| matches!(remark, Remark::NoBacktracking(_)))
    {
        tell("note", remark);
    }
    for note in check.replacement.iter().flat_map(|printed| &printed.notes) {
        tell_once("note", note);
    }
    let text = if is_json { with_attack(&as_json(&check), &check.verdict) } else { worded(&check) };
    output.answer(&(text + "\n"), Answer::from(check.verdict.cost == Cost::Linear))
}

fn checked(written: &AsWritten, output: &Output<'_>) -> Result<Check, Error> {
    // A file may name its own syntax, and a textbook's expression is checked as a pattern.
    let is_asked = output.options.out_syntax.is_some_and(Syntax::is_pattern);
    Check::as_written(written, is_asked.then_some(output.dialect))
}

/// All but the attack.
pub fn as_json(Check { pattern, verdict, replacement, worse_uses, .. }: &Check) -> Value {
    let competing = verdict.competing.iter().map(|span| json!([span.start, span.end]));
    let worse_uses = worse_uses.iter().map(|worse| {
        let verdict = worse.verdict.as_ref();
        json!({
            "use": worse.usage.to_string(),
            "backtracking": verdict.map(|verdict| verdict.cost.name()),
            "degree": verdict.and_then(|verdict| verdict.cost.degree()),
            "exact": verdict.is_some_and(Verdict::is_exact),
        })
    });
    json!({
        "backtracking": verdict.cost.name(),
        "degree": verdict.cost.degree(),
        "replacement": replacement.as_ref().map(|printed| &printed.text),
        "competing": Value::from_iter(competing),
        "exact": verdict.is_exact(),
        "bounded": verdict.is_bounded,
        "use": pattern.options().usage().to_string(),
        "worse_uses": Value::from_iter(worse_uses),
        "stack": pattern.note_on_stack().as_ref().map(worded),
    })
}

/// The text of `object`, with the attack as one more key. JSON has escapes for lone surrogates, but a
/// [`Value`] cannot hold them.
pub fn with_attack(object: &Value, verdict: &Verdict) -> String {
    let has_surrogates = verdict.attack.as_ref().is_some_and(|attack| attack.has_surrogates());
    let mut text = String::from(r#"{"attack":"#);
    for character in json!(verdict.attack.as_ref().map(|attack| attack.parts())).to_string().chars()
    {
        match surrogate_of(character) {
            Some(surrogate) if has_surrogates => text += &format!(r"\u{surrogate:04x}"),
            _ => text.push(character),
        }
    }
    text + "," + &object.to_string()["{".len()..]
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
        let result = line.as_written().and_then(|written| {
            let check = if is_json {
                checked(&written, &output)?
            } else {
                Check::without_replacement(&written)?
            };
            are_linear &= check.verdict.cost == Cost::Linear;
            let about = format!("{}: ", line.place());
            if written.exact().is_ok() {
                input::tell_cautions(
                    &about,
                    &Language::from_pattern(check.pattern.clone())?,
                    Wanted::ONE,
                )?;
            }
            if is_json {
                return Ok(with_attack(&line.about(as_json(&check)), &check.verdict) + "\n");
            }
            let stack = check.pattern.note_on_stack().as_ref().map(Into::into);
            for remark in check.about_worse_uses().into_iter().chain(stack) {
                tell("note", message![about.clone(), remark]);
            }
            Ok(row(&check.verdict.cost.to_string(), &evidence(&check.verdict)))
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
