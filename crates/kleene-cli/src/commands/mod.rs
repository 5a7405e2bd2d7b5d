//! Each command: its inputs, one call into the library, and its output.

mod automata;
mod check;
mod expressions;
mod operations;
mod overlap;
mod prove;
mod questions;
mod scan;
mod simplify;
mod weighted;
mod words;

use clap::CommandFactory;
use kleene::formats::Format;
use kleene::{Language, Side, Syntax};

use crate::arguments::{Arguments, Command};
use crate::failure::{Answer, Failure, usage};
use crate::input::{self, Count, Input, Wanted};
use crate::operand::Operand;
use crate::options::{Options, Source, Target, Weights};
use crate::output::Output;
use crate::remedies;

type Outcome = Result<Answer, Failure>;

pub fn run(command: &Command, mut operands: Vec<Operand>, options: &Options) -> Outcome {
    let output = Output::new(options);
    if let Command::Scan(arguments) = command {
        return scan::scan(arguments, output);
    } else if output.target == Target::Sarif {
        return usage("only scan has the format sarif");
    }
    let wanted = wanted(command, &output);
    if weighted::takes_weights(command) {
        let is_weigh = matches!(command, Command::Weigh(_));
        let words = if is_weigh { words::split_off_words(&mut operands)? } else { Vec::new() };
        input::check(&operands, options, wanted)?;
        if options.from.is_none_or(|from| matches!(from, Source::File(Format::Text | Format::Json)))
        {
            for operand in &mut operands {
                operand.load()?;
            }
        }
        if let Some(weights) =
            Weights::of(&operands, options)?.or(is_weigh.then_some(Weights::Natural))
        {
            return weighted::run(command, weights, &operands, &words, wanted, output);
        }
    } else if options.weights.is_some() {
        return usage(weighted::TAKERS);
    }
    match command {
        Command::Match(_) => words::matches(operands, output),
        Command::Check(_) => check::check(operands, output),
        Command::Simplify { effort, .. } => simplify::simplify(&operands, *effort, output),
        Command::Overlap(_) => overlap::overlap(&operands, output),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "kleene", &mut script);
            output.plain(&String::from_utf8_lossy(&script), Answer::Yes)
        }
        _ => {
            let inputs = input::read(&operands, options, wanted);
            if let (Err(_), Command::Draw(arguments)) = (&inputs, command)
                && let Some(written) = input::irregular(&operands, options)
                && let Some(outcome) =
                    expressions::draw_as_written(written.tree(), arguments, output.clone())
            {
                return outcome;
            }
            let inputs = inputs?;
            drop(operands);
            let output = output.with_habits_of(&inputs);
            let outcome = on_inputs(command, &inputs, output.clone());
            remedies::try_again(outcome, &inputs, output, |output| {
                on_inputs(command, &inputs, output)
            })
        }
    }
}

fn wanted(command: &Command, output: &Output<'_>) -> Wanted {
    let count = match command {
        Command::Union(_)
        | Command::Intersect { .. }
        | Command::Difference(_)
        | Command::Concat(_) => Count::TwoOrMore,
        Command::Equiv { .. }
        | Command::Subset(_)
        | Command::Morphism { .. }
        | Command::Shuffle(_)
        | Command::LeftQuotient(_)
        | Command::RightQuotient(_) => Count::Two,
        _ => Count::One,
    };
    // These show the states and edges, and nothing that depends on the language.
    let shows_graph = match command {
        Command::Convert { form, .. } => form.is_none(),
        Command::Draw(arguments) => !arguments.points && arguments.depth.is_none(),
        _ => false,
    };
    let is_for_language = matches!(
        output.target,
        Target::File(
            Format::Expression | Format::Grammar | Format::LeftGrammar | Format::JffGrammar
        )
    );
    let is_for_every_use = shows_graph || matches!(command, Command::Equiv { matches: true, .. });
    let syntax =
        if matches!(command, Command::Decode(_)) { Syntax::Algebra } else { Syntax::Regex };
    Wanted { count, syntax, needs_initial: !shows_graph || is_for_language, is_for_every_use }
}

/// `inputs` are as many as the command [wants](wanted).
fn on_inputs(command: &Command, inputs: &[Input], output: Output<'_>) -> Outcome {
    let all: Vec<&Language> = inputs.iter().map(|input| &input.language).collect();
    let first = all[0];
    let two = || [all[0], all[1]];
    match command {
        Command::Nfa(arguments) => automata::nfa(&inputs[0], arguments, output),
        Command::Dfa(arguments) => automata::dfa(first, arguments, output),
        Command::Reduce(arguments) => automata::reduce(first, arguments, output),
        Command::Decode(_) => automata::decode(first, output),
        Command::Regex(arguments) => expressions::regex(first, arguments, output),
        Command::Encode(arguments) => expressions::encode(first, arguments, output),
        Command::Convert { form, .. } => expressions::convert(&inputs[0], *form, output),
        Command::Draw(arguments) => expressions::draw(first, arguments, output),
        Command::Derive { by, brzozowski, prebase, .. } => {
            expressions::derive(first, by.as_deref(), *brzozowski, *prebase, output)
        }
        Command::Equiv { matches: true, .. } => simplify::same_matches(two(), output),
        Command::Equiv { .. } => questions::equiv(two(), output),
        Command::Subset(_) => questions::subset(two(), output),
        Command::Morphism { map, .. } => questions::morphism(two(), map, output),
        Command::Empty(_) => questions::empty(first, output),
        Command::Info(_) => questions::info(first, output),
        Command::Words(arguments) => words::words(first, arguments, output),
        Command::Count { length, .. } => words::count(first, *length, output),
        Command::Prove(arguments) => prove::prove(first, arguments, output),
        Command::Union(operation) => operations::fold(&all, Language::union, operation, output),
        Command::Intersect { method: Some(method), .. } => {
            operations::intersect_by(*method, &all, output)
        }
        Command::Intersect { operation, .. } => operations::intersect(&all, operation, output),
        Command::Difference(operation) => operations::difference(&all, operation, output),
        Command::Concat(operation) => {
            operations::fold(&all, Language::concatenation, operation, output)
        }
        Command::Shuffle(operation) => operations::fold(&all, Language::shuffle, operation, output),
        Command::LeftQuotient(arguments) => {
            operations::quotient(two(), Side::Left, arguments, output)
        }
        Command::RightQuotient(arguments) => {
            operations::quotient(two(), Side::Right, arguments, output)
        }
        Command::Star(operation) => operations::result(&first.star()?, &all, operation, output),
        Command::Reverse(operation) => {
            operations::result(&first.reverse()?, &all, operation, output)
        }
        Command::Complement(operation) => operations::complement(first, operation, output),
        Command::Match(_)
        | Command::Weigh(_)
        | Command::Check(_)
        | Command::Scan(_)
        | Command::Simplify { .. }
        | Command::Overlap(_)
        | Command::Completions { .. } => {
            unreachable!("these read their own operands")
        }
    }
}
