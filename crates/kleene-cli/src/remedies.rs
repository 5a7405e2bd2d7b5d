//! What is done about a result that cannot be written as it was asked for.

use kleene::formats::{Format, WriteError};
use kleene::pattern::{Feature, Node};
use kleene::regex_ast::PrintError;
use kleene::{Dialect, Error, Pattern, SymbolSet, Syntax};

use crate::failure::{Answer, Failure, tell};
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
    if let Some(PrintError::NotInRegexSyntax(lacking)) = printing
        && !is_named
    {
        let stated = inputs
            .iter()
            .filter_map(|input| input.stated)
            .find(|stated| !stated.syntax.is_pattern());
        output.dialect = stated.unwrap_or(Dialect::from(Syntax::Textbook));
        let name = output.dialect.syntax;
        tell(
            "note",
            format_args!(
                "a pattern cannot have {lacking}, so this is in the {name} syntax, where + is union; --syntax {name} reads it back"
            ),
        );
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
        return Err(Failure::Usage(format!(r"{error}; with --ascii, \d, \w and \s are small")));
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
