//! The commands about single words: `match`, `words` and `count`.

use std::io::{BufRead, IsTerminal, Write};

use kleene::weighted::RandomOptions;
use kleene::{Language, formats};

use super::Outcome;
use crate::arguments::WordsArguments;
use crate::failure::{Answer, Failure, tell, usage};
use crate::input;
use crate::operand::Operand;
use crate::output::Output;

/// Answers that go to a pipe are written when there are this many bytes of them.
const BATCH: usize = 1 << 16;

pub fn matches(mut operands: Vec<Operand>, output: Output<'_>) -> Outcome {
    let words = split_off_words(&mut operands)?;
    let input = input::read_one(&operands, output.options)?;
    let mut all_accepted = true;
    let text = answer_each(&words, &output, |line| {
        let word = input.language.read_word(line)?;
        let is_accepted = input.language.accepts(&word)?;
        all_accepted &= is_accepted;
        Ok(format!("{} {}\n", if is_accepted { "accepted" } else { "rejected" }, word.quoted()))
    })?;
    output.plain(&text, all_accepted.into())
}

/// Leaves the input, and gives the words that follow it.
pub fn split_off_words(operands: &mut Vec<Operand>) -> Result<Vec<String>, Failure> {
    // An expression is the input wherever it stands.
    operands.sort_by_key(|operand| !matches!(operand, Operand::Expression(_)));
    let words = operands.split_off(operands.len().min(1));
    if words.is_empty() && operands.iter().any(Operand::is_standard_input) {
        return usage("standard input holds the automaton, so give the words as arguments");
    }
    let text = |word| match word {
        Operand::File(word) => word.into_string().or_else(|_| usage("a word is not valid UTF-8")),
        _ => usage("this command takes one input, and then words"),
    };
    words.into_iter().map(text).collect()
}

/// The answers for `words`, or if there are none, for the lines of standard input. Those may be
/// written as they come, and then only the last are given.
pub fn answer_each(
    words: &[String],
    output: &Output<'_>,
    mut answer: impl FnMut(&str) -> Result<String, Failure>,
) -> Result<String, Failure> {
    if !words.is_empty() {
        return words.iter().map(|word| answer(word)).collect();
    }
    let reading = |error| Failure::Io("standard input".into(), error);
    let mut stdin = std::io::stdin().lock();
    // UTF-16 cannot be cut at its bytes.
    let is_whole =
        stdin.fill_buf().map_err(reading)?.iter().take(4).any(|&byte| byte == 0 || byte >= 0xfe);
    let batch = if std::io::stdin().is_terminal() { 0 } else { BATCH };
    let is_streamed = output.options.output.is_none() && output.options.to.is_none();
    let mut text = String::new();
    let mut bytes = Vec::new();
    let mut has_warned = false;
    loop {
        bytes.clear();
        let read = if is_whole {
            std::io::Read::read_to_end(&mut stdin, &mut bytes)
        } else {
            stdin.read_until(b'\n', &mut bytes)
        };
        if read.map_err(reading)? == 0 {
            return Ok(text);
        }
        let (lines, warning) = formats::decode(&bytes)?;
        if !has_warned && let Some(warning) = warning {
            tell("warning", format!("standard input: {}", warning.message));
            has_warned = true;
        }
        for line in lines.lines() {
            text += &answer(line)?;
        }
        if is_streamed && text.len() > batch {
            let written = std::io::stdout().write_all(std::mem::take(&mut text).as_bytes());
            written.map_err(|error| Failure::Io("standard output".into(), error))?;
        }
    }
}

pub fn words(language: &Language, arguments: &WordsArguments, output: Output<'_>) -> Outcome {
    let words = if arguments.random {
        let options = RandomOptions::default()
            .with_length(arguments.length)
            .with_seed(arguments.seed.unwrap_or_default())
            .with_symbols(output.options.given_alphabet()?);
        language.random_words(arguments.count, &options)?
    } else {
        language.readable_words(arguments.count)?
    };
    if arguments.random && words.len() < arguments.count {
        let length =
            arguments.length.map(|length| format!(" of length {length}")).unwrap_or_default();
        let alphabet = if output.options.alphabet.is_some() { " over that alphabet" } else { "" };
        tell("note", format!("the language has no word{length}{alphabet}"));
    }
    let lines: String = words.iter().map(|word| kleene::word_line(word) + "\n").collect();
    output.plain(&lines, Answer::Yes)
}

pub fn count(language: &Language, length: Option<u64>, output: Output<'_>) -> Outcome {
    let restricted;
    let language = match output.options.given_alphabet()? {
        Some(symbols) => {
            restricted = language.over(&symbols)?;
            &restricted
        }
        None => language,
    };
    let count = match length {
        Some(length) => language.count_of_length(length)?.to_string(),
        None => language.count()?.to_string(),
    };
    output.plain(&(count + "\n"), Answer::Yes)
}
