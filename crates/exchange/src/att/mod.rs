//! The AT&T text format of OpenFst, foma and HFST, for acceptors.

mod write;

use automaton::Nfa;
use sketch::{
    Cause, End, Fault, Key, Labels, Layout, LineReader, Options, Sketch, Templates, Warnings,
    first_line, is_weight, label, malformed, read_lines, share_an_alphabet, shown, unsupported,
};
use wording::{Message, Setting, message};

pub use write::write;

/// The programs' own names for the empty word.
const EPSILONS: [&str; 4] = ["@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>"];
/// The first two are HFST's. No program has a way to write the others.
const BLANKS: [(&str, char); 4] =
    [("@_SPACE_@", ' '), ("@_TAB_@", '\t'), ("@_NEWLINE_@", '\n'), ("@_RETURN_@", '\r')];
/// Any symbol that no arc of the file names.
const ANY_OTHER: &str = "@_IDENTITY_SYMBOL_@";
/// The same, but on both sides of an arc it turns one such symbol into another.
const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";
/// How HFST writes no weight. OpenFst never does, so this shows that labels are symbols.
const NO_WEIGHT: &str = "0.000000";
const LINES_SAMPLED: usize = 100;
/// This warning and the next hold for OpenFst's pictures too.
pub(crate) const WEIGHTS_LEFT_OUT: &str =
    "weights are left out: only the words with a finite weight are kept";

pub(crate) fn zero_is_empty() -> Message {
    message![
        "label 0 is read as the empty word, as in OpenFst; ",
        Setting::Labels.to(Labels::Token),
        " reads it as the digit"
    ]
}

fn is_integer(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the lines start with numbers and some is an arc. A list of numbers is no automaton.
pub fn resembles(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let has_numbers = |fields: Vec<&str>| {
        fields == ["--"]
            || fields
                .iter()
                .take(if fields.len() > 2 { 2 } else { 1 })
                .all(|field| is_integer(field))
    };
    lines.clone().take(LINES_SAMPLED).map(fields).all(has_numbers)
        && (lines.clone().any(|line| fields(line).len() > 2)
            || lines.clone().next().is_some_and(|line| line.trim() == "0\t0"))
}

/// Whether the first arc has its label twice, as no other format does.
pub fn has_doubled_label(text: &str) -> bool {
    let first_arc = text.lines().take(LINES_SAMPLED).map(fields).find(|fields| fields.len() > 2);
    first_arc.is_some_and(|fields| fields.get(3) == Some(&fields[2])) && resembles(text)
}

/// Between tabs a field may be a blank, as foma writes that symbol, or empty.
fn fields(line: &str) -> Vec<&str> {
    let words: Vec<&str> = line.split([' ', '\t']).filter(|word| !word.is_empty()).collect();
    let mut cells = line.split('\t');
    if !(cells.by_ref().take(2).all(|cell| is_integer(cell.trim()))
        && cells.next().is_some_and(|label| label.is_empty() || label.contains(' ')))
    {
        return words;
    }
    let mut cells: Vec<&str> = line.split('\t').collect();
    for cell in &mut cells {
        let trimmed = cell.trim_matches(' ');
        *cell = if trimmed.is_empty() && !cell.is_empty() { " " } else { trimmed };
    }
    // Tabs may also line the columns up.
    if cells[2].is_empty() && words.len() > 2 && !words[2].contains('.') {
        return words;
    }
    while cells.len() > 3 && cells.last() == Some(&"") {
        cells.pop();
    }
    cells
}

/// What only the whole file tells.
#[derive(Clone, Copy)]
struct Style {
    /// Weights are kept, and not left out.
    keeps_weights: bool,
    /// A fourth column is a weight, and not a label.
    is_weighted: bool,
    /// Labels are OpenFst's numbers.
    is_numeric: bool,
    /// A label such as `ε` is that very symbol, since the file has words in that alphabet or is HFST's.
    is_literal: bool,
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    sketch(text, false, options, warnings)?.build()
}

/// What the file says, with its weights or without.
pub fn sketch<'a>(
    text: &'a str,
    keeps_weights: bool,
    options: &'a Options,
    warnings: &'a mut Warnings,
) -> Result<Sketch<'a>, Fault> {
    let mut style = Style {
        keeps_weights,
        is_weighted: false,
        is_numeric: options.labels == Labels::Native,
        is_literal: false,
    };
    // The first arc with two whole numbers, which may be two labels or a label and a weight.
    let mut doubtful = None;
    let mut has_unequal_numbers = false;
    let mut has_five_columns = false;
    for (number, fields) in first_of_each_kind(text) {
        match fields[2..] {
            [_] => style.is_weighted = true,
            [label, last] if is_integer(label) && is_integer(last) => {
                doubtful = doubtful.or(Some(number));
                has_unequal_numbers |= label != last;
            }
            [label, last] => {
                style.is_weighted |=
                    label != last && (last.parse::<f64>().is_ok() || is_weight(last))
            }
            _ => has_five_columns = true,
        }
        style.is_numeric &= is_integer(fields[2]) && fields.last() != Some(&NO_WEIGHT);
        let is_greek = fields[2].parse().is_ok_and(|letter| share_an_alphabet('ε', letter));
        style.is_literal |= fields.last() == Some(&NO_WEIGHT) || is_greek;
    }
    if keeps_weights && doubtful.is_some() && !style.is_weighted && !has_five_columns {
        style.is_weighted = has_unequal_numbers;
        let reading = if has_unequal_numbers { "a weight" } else { "the label again" };
        warnings.add(doubtful, format!("the fourth column is read as {reading}; with five columns, the last is always the weight"));
    }
    let mut sketch = Sketch::new(options, warnings);
    sketch.may_lack_initial = true;
    let mut reader = Reader { sketch, style };
    read_lines(&mut reader, text, 1, Layout::BeforeLabel)?;
    Ok(reader.sketch)
}

/// The arcs with their lines, but for those that differ from an earlier one only in their states.
fn first_of_each_kind(mut text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let mut seen = Templates::new();
    let mut number = 0;
    std::iter::from_fn(move || {
        while !text.is_empty() {
            number += 1;
            if let Some(filled) = Layout::BeforeLabel.split(text.as_bytes(), b"") {
                if seen.get(filled.template).is_some() {
                    text = &text[filled.length..];
                    continue;
                }
                seen.insert(filled.template, ());
            }
            let (line, length) = first_line(text);
            text = &text[length..];
            let fields = fields(line);
            if fields.len() > 2 && !line.trim().is_empty() {
                return Some((number, fields));
            }
        }
        None
    })
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    style: Style,
}

impl<'a> LineReader<'a> for Reader<'a> {
    fn sketch(&mut self) -> &mut Sketch<'a> {
        &mut self.sketch
    }

    fn read_line(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        if line.trim().is_empty() {
            return Ok(());
        }
        self.sketch.line = Some(number);
        add_line(&mut self.sketch, &fields(line), self.style).map_err(|cause| cause.at(number))
    }
}

fn add_line<'a>(sketch: &mut Sketch<'a>, fields: &[&'a str], style: Style) -> Result<(), Cause> {
    let (arc, weight) = match *fields {
        ["--"] => {
            return Err(unsupported("a second automaton starts here; give each its own file"));
        }
        [_] => (None, None),
        [_, weight] => (None, Some(weight)),
        [_, target, text] => (Some((target, text)), None),
        [_, target, text, weight] if style.is_weighted => (Some((target, text)), Some(weight)),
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
    let source = state(fields[0])?;
    let arc = arc.map(|(target, text)| state(target).map(|target| (target, text))).transpose()?;
    sketch.initial.extend(sketch.initial.is_empty().then_some(source));
    let is_idle = arc == Some((source, EPSILONS[0])) && weight == Some(NO_WEIGHT);
    if style.keeps_weights && is_idle || !style.keeps_weights && !is_finite(sketch, weight)? {
        return Ok(());
    }
    let weight = if style.keeps_weights { weight } else { None };
    let Some((target, text)) = arc else { return sketch.add_end(End::Final, source, weight) };
    if text == UNKNOWN && fields.get(3) == Some(&UNKNOWN) {
        return Err(unsupported(
            "this arc turns one unknown symbol into another, so it is a transducer's",
        ));
    }
    sketch.with_weight(weight, |sketch| add_arc(sketch, source, text, target, style))
}

/// Whether an arc with this tropical weight belongs to the language.
fn is_finite(sketch: &mut Sketch<'_>, weight: Option<&str>) -> Result<bool, Cause> {
    let Some(text) = weight else { return Ok(true) };
    let Ok(cost) = text.parse::<f64>() else {
        let mut fault = Message::from(format!("expected a weight, and found {}", shown(text)));
        if is_weight(text) {
            fault.push(message!["; ", Setting::Weights, " reads fractions"]);
        }
        return Err(malformed(fault));
    };
    if cost != 0.0 && cost != f64::INFINITY {
        sketch.warnings.add(sketch.line, WEIGHTS_LEFT_OUT);
    }
    Ok(cost != f64::INFINITY)
}

fn add_arc(
    sketch: &mut Sketch<'_>,
    source: Key,
    text: &str,
    target: Key,
    style: Style,
) -> Result<(), Cause> {
    let label = match BLANKS.iter().find(|(name, _)| *name == text) {
        Some(&(_, blank)) => sketch.store(Some(blank.into())),
        None if text.is_empty() || EPSILONS.contains(&text) => sketch.store(None),
        None if text == "0" && style.is_numeric => {
            sketch.warnings.add(sketch.line, zero_is_empty());
            sketch.store(None)
        }
        None if text == ANY_OTHER || text == UNKNOWN => {
            sketch.add_any_other(source, target);
            return Ok(());
        }
        None if is_special(text) => {
            return Err(unsupported(format!("the special symbol {} is not read", shown(text))));
        }
        None if style.is_literal => sketch.store(Some(label::one(text)?)),
        None => sketch.store_token(text)?,
    };
    sketch.add_stored(source, label, target)
}

/// Such as foma's flags.
fn is_special(text: &str) -> bool {
    text.len() > 2 && text.starts_with('@') && text.ends_with('@')
}
