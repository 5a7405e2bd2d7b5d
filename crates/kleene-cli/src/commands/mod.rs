//! Each command: its inputs, one call into the library, and its output.

mod automata;
mod check;
mod expressions;
mod operations;
mod questions;
mod simplify;

use clap::CommandFactory;
use kleene::{Error, Language, Syntax};

use crate::arguments::{Arguments, Command, Operation};
use crate::failure::{Answer, Failure};
use crate::input::{self, Input, Operand};
use crate::options::Options;
use crate::output::Output;

type Outcome = Result<Answer, Failure>;

pub fn run(command: Command, operands: Vec<Operand>, options: &Options) -> Outcome {
    let output = Output::new(options);
    let one = || input::read(&operands, options, Syntax::Regex).map(|[input]: [Input; 1]| input);
    let two = || {
        input::read(&operands, options, Syntax::Regex)
            .map(|inputs: [Input; 2]| inputs.map(|input| input.language))
    };
    let several = || input::read_several(&operands, options);
    let unary = |operation: Operation, apply: fn(&Language) -> Result<Language, Error>| {
        let operand = one()?.language;
        operations::result(&apply(&operand)?, &[operand], &operation, Output::new(options))
    };
    let binary = |operation: Operation, apply: operations::Binary| {
        operations::fold(&two()?, apply, &operation, Output::new(options))
    };
    match command {
        Command::Nfa(arguments) => automata::nfa(&one()?, &arguments, output),
        Command::Dfa(arguments) => automata::dfa(&one()?.language, &arguments, output),
        Command::Reduce(arguments) => automata::reduce(&one()?.language, arguments.method, output),
        Command::Decode(_) => automata::decode(
            &input::read::<1>(&operands, options, Syntax::Algebra)?[0].language,
            output,
        ),
        Command::Regex(arguments) => expressions::regex(&one()?.language, &arguments, output),
        Command::Encode(arguments) => expressions::encode(&one()?.language, &arguments, output),
        Command::Convert { form, .. } => expressions::convert(&one()?, form, output),
        Command::Draw(arguments) => expressions::draw(&one()?.language, &arguments, output),
        Command::Derive { by, brzozowski, prebase, .. } => {
            expressions::derive(&one()?.language, by.as_deref(), brzozowski, prebase, output)
        }
        Command::Equiv { matches: true, .. } => simplify::same_matches(&two()?, output),
        Command::Equiv { .. } => questions::equiv(&two()?, output),
        Command::Subset(_) => questions::subset(&two()?, output),
        Command::Morphism { map, .. } => questions::morphism(&two()?, &map, output),
        Command::Match(_) => questions::matches(operands, output),
        Command::Info(_) => questions::info(&one()?.language, output),
        Command::Words { count, .. } => output.plain(
            &one()?
                .language
                .words(count)?
                .iter()
                .map(|word| kleene::word_line(word) + "\n")
                .collect::<String>(),
            Answer::Yes,
        ),
        Command::Check(_) => check::check(&operands, output),
        Command::Simplify(_) => simplify::simplify(&operands, output),
        Command::Union(operation) => {
            operations::fold(&several()?, Language::union, &operation, output)
        }
        Command::Intersect(operation) => operations::intersect(&several()?, &operation, output),
        Command::Difference(operation) => operations::difference(&several()?, &operation, output),
        Command::Concat(operation) => {
            operations::fold(&several()?, Language::concatenation, &operation, output)
        }
        Command::Shuffle(operation) => binary(operation, Language::shuffle),
        Command::LeftQuotient(operation) => binary(operation, Language::left_quotient),
        Command::RightQuotient(operation) => binary(operation, Language::right_quotient),
        Command::Star(operation) => unary(operation, Language::star),
        Command::Reverse(operation) => unary(operation, Language::reverse),
        Command::Complement(operation) => {
            operations::complement(one()?.language, &operation, output)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "kleene", &mut script);
            output.plain(&String::from_utf8_lossy(&script), Answer::Yes)
        }
    }
}

/// The expression that a language was given as, or else a short one.
fn expression_of(language: &Language) -> Result<std::borrow::Cow<'_, kleene::Regex>, Failure> {
    Ok(match language.as_regex() {
        Some(regex) => std::borrow::Cow::Borrowed(regex),
        None => {
            let syntax = if language.is_expression() { Syntax::Regex } else { Syntax::Textbook };
            let options = kleene::shorten::Options::default().with_dialect(syntax);
            std::borrow::Cow::Owned(language.to_regex_with(options)?)
        }
    })
}

/// The automaton that a language was given as, or else a small one.
fn automaton_of(language: &Language) -> Result<std::borrow::Cow<'_, kleene::Nfa>, Failure> {
    Ok(match language.as_nfa() {
        Some(nfa) => std::borrow::Cow::Borrowed(nfa),
        None => std::borrow::Cow::Owned(language.to_nfa()?),
    })
}
