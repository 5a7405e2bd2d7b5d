//! `overlap`: the lines of a list of patterns that share a word.

use kleene::formats::Format;
use kleene::{Overlap, Syntax};
use serde_json::json;

use super::Outcome;
use crate::failure::usage;
use crate::input::{self, Input, Wanted};
use crate::list;
use crate::operand::Operand;
use crate::options::{Source, Target};
use crate::output::Output;

pub fn overlap(operands: &[Operand], output: Output<'_>) -> Outcome {
    let options = output.options;
    let [Operand::File(path)] = operands else {
        return usage(
            "overlap takes one file with a pattern on each line, or - for standard input",
        );
    };
    if options.from.is_some_and(|from| !matches!(from, Source::Patterns)) {
        return usage("overlap reads a list of patterns, and takes no other --from");
    }
    options.check_flags(Syntax::Regex)?;
    let (lines, languages) = list::read_as_languages(path, options)?;
    let inputs = input::in_one_scope(
        languages.into_iter().map(Input::from).collect(),
        options,
        Wanted::ONE,
    )?;
    let found = kleene::overlaps(inputs.iter().map(|input| &input.language))?;

    let is_json = output.target == Target::File(Format::Json);
    let mut text = String::new();
    for Overlap { first, second, word, .. } in &found {
        let (first, second) = (lines[*first], lines[*second]);
        text += &if is_json {
            let word = word.to_word()?.to_string();
            format!("{}\n", json!({ "first": first, "second": second, "word": word }))
        } else {
            format!("{first} {second} {}\n", word.quoted())
        };
    }
    let answer = found.is_empty().into();
    if is_json { output.answer(&text, answer) } else { output.plain(&text, answer) }
}
