//! FAdo's files. The first line is `@DFA` or `@NFA`, the final states, and perhaps `*` with the
//! initial ones and `$` with the alphabet. Any other is an edge or a state.

use automaton::Nfa;
use sketch::{Cause, Fault, Key, Options, Sketch, Warnings, label, malformed, shown, unsupported};

const AUTOMATA: [&str; 2] = ["@DFA", "@NFA"];
const OTHERS: [&str; 6] = ["@Transducer", "@SST", "@SSFA", "@TDFA", "@PEG", "@TDPL"];

/// Whether `line` is the first of a file in this format.
pub fn opens(line: &str) -> bool {
    let kind = line.split_whitespace().next().unwrap_or_default();
    AUTOMATA.iter().chain(&OTHERS).any(|known| known.eq_ignore_ascii_case(kind))
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let mut sketch = Sketch::new(options, warnings);
    let mut has_header = false;
    for (number, line) in (1..).zip(text.lines()) {
        sketch.line = Some(number);
        let tokens: Vec<&str> =
            line.split_whitespace().take_while(|token| !token.starts_with('#')).collect();
        let outcome = match tokens[..] {
            [] => Ok(()),
            [kind, ref rest @ ..] if !has_header => header(&mut sketch, kind, rest),
            [kind, ..] if opens(kind) => {
                Err(unsupported("a second automaton starts here; give each its own file"))
            }
            [name] => {
                state(&mut sketch, name);
                Ok(())
            }
            [source, symbol, target] => edge(&mut sketch, source, symbol, target),
            _ => Err(malformed(format!(
                "expected `source symbol target`, and found {}",
                shown(line.trim())
            ))),
        };
        outcome.map_err(|cause| cause.at(number))?;
        has_header |= !tokens.is_empty();
    }
    sketch.doubt_labels_that_name_states();
    sketch.build()
}

fn header<'a>(sketch: &mut Sketch<'a>, kind: &str, tokens: &[&'a str]) -> Result<(), Cause> {
    enum Part {
        Finals,
        Initial,
        Alphabet,
    }
    if !AUTOMATA.iter().any(|known| known.eq_ignore_ascii_case(kind)) {
        return Err(unsupported(format!(
            "of FAdo's files only `@DFA` and `@NFA` are read, and this is {}",
            shown(kind)
        )));
    }
    let mut part = Part::Finals;
    for &token in tokens {
        if token.starts_with('*') {
            part = Part::Initial;
            sketch.may_lack_initial = true;
        } else if token.starts_with('$') {
            part = Part::Alphabet;
        }
        let token = token.strip_prefix(['*', '$']).unwrap_or(token);
        if token.is_empty() {
            continue;
        }
        match part {
            Part::Finals => {
                let state = state(sketch, token);
                sketch.finals.push(state);
            }
            Part::Initial => {
                let state = state(sketch, token);
                sketch.initial.push(state);
            }
            Part::Alphabet => _ = sketch.store_token(unquoted(token).unwrap_or(token))?,
        }
    }
    Ok(())
}

/// Without a `*`, the source of the first edge is the initial state.
fn edge<'a>(
    sketch: &mut Sketch<'a>,
    source: &'a str,
    symbol: &str,
    target: &'a str,
) -> Result<(), Cause> {
    let source = state(sketch, source);
    let target = state(sketch, target);
    if sketch.initial.is_empty() && !sketch.may_lack_initial {
        sketch.initial.push(source);
    }
    let label = match unquoted(symbol) {
        Some(literal) => sketch.store(Some(label::one(literal)?)),
        None => sketch.store_token(symbol)?,
    };
    sketch.add_stored(source, label, target)
}

fn state<'a>(sketch: &mut Sketch<'a>, token: &'a str) -> Key {
    let name = unquoted(token).unwrap_or_else(|| {
        sketch.doubt_name(token);
        token
    });
    sketch.state(name)
}

fn unquoted(token: &str) -> Option<&str> {
    token.strip_prefix('"')?.strip_suffix('"')
}
