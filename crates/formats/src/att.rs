//! The AT&T text format of OpenFst, foma and HFST, for acceptors.

use alphabet::{Symbol, notation};
use automaton::{Nfa, StateId};

use crate::error::{Warnings, malformed, shown, unsupported};
use crate::output::{Output, has_lone_state};
use crate::sketch::Sketch;
use crate::{Cause, Labels, ReadError, ReadOptions, WriteError, label};

const EPSILONS: [&str; 4] = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"];
const BLANKS: [(&str, char); 2] = [("@_SPACE_@", ' '), ("@_TAB_@", '\t')];
/// How HFST writes no weight. OpenFst never does, so this shows that labels are symbols.
const NO_WEIGHT: &str = "0.000000";

/// foma writes the space symbol as itself, between tabs.
fn fields(line: &str) -> Vec<&str> {
    if line.contains("\t \t") {
        line.split('\t')
            .map(|field| if field.trim().is_empty() { " " } else { field.trim() })
            .collect()
    } else {
        line.split_whitespace().collect()
    }
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let lines = || {
        (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty())
            .map(|(number, line)| (number, fields(line)))
    };
    let is_integer = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    // Whether a fourth column is a weight and not a label, and whether labels are OpenFst's numbers.
    let (mut is_weighted, mut is_numeric) = (false, options.labels == Labels::Native);
    for (_, fields) in lines().filter(|(_, fields)| fields.len() > 2) {
        is_weighted |= fields.len() == 3
            || fields.len() == 4
                && fields[2] != fields[3]
                && fields[3].parse::<f64>().is_ok()
                && !(is_integer(fields[2]) && is_integer(fields[3]));
        is_numeric &= is_integer(fields[2]) && fields.last() != Some(&NO_WEIGHT);
    }
    let mut sketch = Sketch::new(options, warnings);
    sketch.may_lack_initial = true;
    for (number, fields) in lines() {
        add_line(&mut sketch, &fields, number, is_weighted, is_numeric)
            .map_err(|cause| cause.at(number))?;
    }
    sketch.build()
}

fn add_line<'a>(
    sketch: &mut Sketch<'a>,
    fields: &[&'a str],
    number: usize,
    is_weighted: bool,
    is_numeric: bool,
) -> Result<(), Cause> {
    let (arc, weight) = match *fields {
        ["--"] => {
            return Err(unsupported("a second automaton starts here; give each its own file"));
        }
        [_] => (None, None),
        [_, weight] => (None, Some(weight)),
        [_, target, text] => (Some((target, text)), None),
        [_, target, text, weight] if is_weighted => (Some((target, text)), Some(weight)),
        [_, target, text, output, ref weight @ ..] if text == output && weight.len() <= 1 => {
            (Some((target, text)), weight.first().copied())
        }
        [_, _, input, output] | [_, _, input, output, _] => {
            return Err(unsupported(format!(
                "this arc reads {} and writes {}, so it is a transducer's; if the last is a weight, remove that column",
                shown(input),
                shown(output)
            )));
        }
        _ => return Err(malformed("a line has at most five columns")),
    };
    let mut state = |field: &'a str| match field.parse::<u64>() {
        Ok(number) if field.len() > 1 && field.starts_with(['0', '+']) => {
            Ok(sketch.state(number.to_string()))
        }
        Ok(_) => Ok(sketch.state(field)),
        Err(_) => {
            Err(malformed(format!("expected the number of a state, and found {}", shown(field))))
        }
    };
    let (source, arc) = (
        state(fields[0])?,
        arc.map(|(target, text)| state(target).map(|target| (target, text))).transpose()?,
    );
    sketch.initial.extend(sketch.initial.is_empty().then_some(source));
    let weight = weight.map_or(Ok(0.0), |weight| {
        weight
            .parse::<f64>()
            .map_err(|_| malformed(format!("expected a weight, and found {}", shown(weight))))
    })?;
    if weight == f64::INFINITY {
        return Ok(());
    } else if weight != 0.0 {
        sketch
            .warnings
            .add(number, "weights are left out: only the words with a finite weight are kept");
    }
    let Some((target, text)) = arc else {
        sketch.finals.push(source);
        return Ok(());
    };
    let label = match BLANKS.iter().find(|(name, _)| *name == text) {
        Some(&(_, blank)) => Some(blank.into()),
        None if EPSILONS.contains(&text) => None,
        None if text == "0" && is_numeric => {
            sketch.warnings.add(number, "label 0 is read as the empty word, as in OpenFst; --labels token reads it as the digit");
            None
        }
        None if is_special(text) => {
            return Err(unsupported(format!("the special symbol {} is not read", shown(text))));
        }
        None => Some(label::one(text)?),
    };
    sketch.add_edge(source, label, target)
}

/// foma's wildcards and flags.
fn is_special(text: &str) -> bool {
    text.len() > 2 && text.starts_with('@') && text.ends_with('@')
}

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    output.note_lost_names(nfa);
    let nfa = output.with_initial(nfa, false)?;
    let token = |symbol: Symbol| {
        let text = symbol.to_string();
        match BLANKS.iter().find(|&&(_, blank)| symbol == blank.into()) {
            Some((name, _)) => Ok((*name).to_owned()),
            None if text
                .contains(|character| character == ' ' || notation::is_invisible(character))
                || is_special(&text)
                || EPSILONS.contains(&&*text) =>
            {
                Err(output.cannot_hold(format!("the symbol {}", shown(&text))))
            }
            None => Ok(text),
        }
    };
    let symbols = output.spell_classes(&nfa, |class| output.listed(class)?.map(token).collect())?;
    let has_digit_zero = symbols.iter().flatten().any(|symbol| symbol == "0");
    let weight = if has_digit_zero { format!("\t{NO_WEIGHT}") } else { String::new() };

    let start = nfa.initial()[0];
    // foma takes state 0 for the initial one, and OpenFst the first that it meets.
    let number = |state: StateId| {
        if state == start { 0 } else { state.index() + usize::from(state < start) }
    };
    if has_lone_state(&nfa) {
        output.note("cannot name a state that is not final and has no edge, so those are left out");
    }
    match (nfa.edges(start).is_empty(), nfa.is_final(start)) {
        (true, true) => output.line(format_args!("0\t0"))?,
        (true, false) => {
            output.note("names the initial state by its first edge, so an ε-loop is added");
            output.line(format_args!("0\t0\t@0@\t@0@"))?;
        }
        _ => {}
    }
    let epsilon = [EPSILONS[0].to_owned()];
    for state in std::iter::once(start).chain(nfa.states().filter(|&state| state != start)) {
        for edge in nfa.edges(state) {
            for symbol in symbols.get(edge.class.index()).map_or(&epsilon[..], Vec::as_slice) {
                output.line(format_args!(
                    "{}\t{}\t{symbol}\t{symbol}{weight}",
                    number(state),
                    number(edge.target)
                ))?;
            }
        }
    }
    nfa.finals()
        .filter(|&state| state != start || !nfa.edges(start).is_empty())
        .try_for_each(|state| output.line(format_args!("{}", number(state))))
}
