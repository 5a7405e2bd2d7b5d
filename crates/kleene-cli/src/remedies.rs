//! What is done about a result that cannot be written as it was asked for.

use kleene::formats::{Format, WriteError};
use kleene::pattern::{Feature, Node};
use kleene::regex_ast::PrintError;
use kleene::{Error, Fallback, Pattern, SymbolSet};

use crate::failure::{Answer, Failure, tell};
use crate::flags::worded;
use crate::input::Input;
use crate::output::Output;

type Outcome = Result<Answer, Failure>;

/// `outcome`, or that of `command` in a syntax which can hold the result, if the user named none.
pub fn try_again(
    outcome: Outcome,
    inputs: &[Input],
    mut output: Output<'_>,
    command: impl FnOnce(Output<'_>) -> Outcome,
) -> Outcome {
    let Err(Failure::Library(_, error)) = &outcome else { return outcome };
    let printing = match error {
        Error::Print(error) | Error::Write(WriteError::Print(error)) => Some(error),
        _ => None,
    };
    let is_named = output.options.syntax.or(output.options.out_syntax).is_some();
    if !is_named
        && let Some(fallback) =
            Fallback::after(error, inputs.iter().filter_map(|input| input.stated))
    {
        output.dialect = fallback.dialect;
        tell("note", &fallback);
        return command(output);
    }
    let has_large_class = matches!(printing, Some(PrintError::Lacks(_, Feature::LargeClass)))
        || matches!(
            error,
            Error::Write(WriteError::CannotHold {
                format: Format::Att | Format::Mata | Format::Jff,
                ..
            })
        );
    if has_large_class && !output.options.ascii && ascii_makes_classes_small(inputs) {
        return Err(Failure::Usage(worded(error) + r"; with --ascii, \d, \w and \s are small"));
    }
    outcome
}

fn ascii_makes_classes_small(inputs: &[Input]) -> bool {
    let is_small = |pattern: &Pattern| {
        let beyond_plane = SymbolSet::from_ranges([('\u{10000}', char::MAX)]);
        pattern.nodes().all(|(_, node)| match node {
            Node::Letter(set) => pattern.set(*set).intersection(&beyond_plane).is_empty(),
            _ => true,
        })
    };
    let mut helps = false;
    // The flag does not reach a file that states its own syntax.
    for input in inputs.iter().filter(|input| input.stated.is_none()) {
        let Some(pattern) = input.language.as_pattern().filter(|pattern| !is_small(pattern)) else {
            continue;
        };
        let narrowed = Pattern::parse(pattern.text(), pattern.options().with_ascii(true));
        if pattern.options().search || !narrowed.is_ok_and(|narrowed| is_small(&narrowed)) {
            return false;
        }
        helps = true;
    }
    helps
}
