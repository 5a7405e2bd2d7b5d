//! What `toString` of dk.brics.automaton gives: `initial state: 0`, and then for each state
//! `state 0 [accept]:` with lines such as `a-z -> 1`. One word alone is `singleton: abc`.

use alphabet::SymbolSet;
use automaton::Nfa;
use sketch::{Cause, Fault, Key, Options, Sketch, Warnings, content_lines, malformed, shown};

const SURROGATES: std::ops::RangeInclusive<u16> = 0xd800..=0xdfff;

/// Whether `text` starts as this format does.
pub fn opens(text: &str) -> bool {
    content_lines(text).take(2).any(|line| heading(line).is_some())
}

/// The state whose edges follow, and whether it is final.
fn heading(line: &str) -> Option<(&str, bool)> {
    match line.strip_prefix("state ")?.split_once(' ')? {
        (name, "[accept]:") => Some((name, true)),
        (name, "[reject]:") => Some((name, false)),
        _ => None,
    }
}

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let mut reader =
        Reader { sketch: Sketch::new(options, warnings), source: None, undescribed: Vec::new() };
    reader.sketch.may_lack_final = true;
    let mut described = rustc_hash::FxHashSet::default();
    for (number, line) in (1..).zip(text.lines()) {
        reader.sketch.line = Some(number);
        reader.line(line.trim(), number).map_err(|cause| cause.at(number))?;
        described.extend(reader.source);
    }
    // Every state has a heading, so a file without one was cut short.
    if let Some((_, name, number)) =
        reader.undescribed.iter().find(|target| !described.contains(&target.0))
    {
        return Err(malformed(format!("the state {} has no heading", shown(name))).at(*number));
    }
    reader.sketch.build()
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    source: Option<Key>,
    /// The states that were mentioned before their headings, each with its line.
    undescribed: Vec<(Key, &'a str, usize)>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str, number: usize) -> Result<(), Cause> {
        let edge = line.rsplit_once(" -> ").zip(self.source);
        if let Some(((label, target), source)) = edge {
            let target = self.mention(target, number);
            let label = self.range(label.trim())?;
            self.sketch.add_edge(source, Some(label), target)?;
        } else if let Some((name, is_final)) = heading(line) {
            let state = self.sketch.state(name);
            self.sketch.finals.extend(is_final.then_some(state));
            self.source = Some(state);
        } else if let Some(name) = line.strip_prefix("initial state:") {
            let state = self.mention(name, number);
            self.sketch.initial.push(state);
        } else if let Some(word) = line.strip_prefix("singleton:") {
            let word = String::from_utf16(&units(word.trim()))
                .map_err(|_| malformed("the word has half a character"))?;
            let [start, end] = ["0", "1"].map(|name| self.sketch.state(name));
            self.sketch.initial.push(start);
            self.sketch.finals.push(end);
            self.sketch.add_word(start, word.chars().map(SymbolSet::from), end)?;
        } else if !line.is_empty() && !line.starts_with('#') {
            return Err(malformed(format!(
                "expected `state 0 [accept]:`, `state 0 [reject]:` or `a-z -> 1`, and found {}",
                shown(line)
            )));
        }
        Ok(())
    }

    fn mention(&mut self, name: &'a str, number: usize) -> Key {
        let count = self.sketch.keys().len();
        let state = self.sketch.state(name.trim());
        if self.sketch.keys().len() > count {
            self.undescribed.push((state, name.trim(), number));
        }
        state
    }

    fn range(&mut self, label: &str) -> Result<SymbolSet, Cause> {
        const DASH: u16 = b'-' as u16;
        let (low, high) = match units(label)[..] {
            [only] => (only, only),
            [low, DASH, high] if low <= high => (low, high),
            _ => {
                return Err(malformed(format!(
                    "expected a character or a range, and found {}",
                    shown(label)
                )));
            }
        };
        if low <= *SURROGATES.end() && *SURROGATES.start() <= high {
            self.sketch.warnings.add(
                self.sketch.line,
                "dk.brics reads a character beyond U+FFFF as two, so those are left out",
            );
        }
        let low = char::from_u32(low.into()).unwrap_or('\u{e000}');
        let high = char::from_u32(high.into()).unwrap_or('\u{d7ff}');
        Ok(SymbolSet::from_ranges([(low, high)]))
    }
}

/// Java's units of a text in which `\u0020` is one.
fn units(mut text: &str) -> Vec<u16> {
    let mut units = Vec::new();
    while let Some(character) = text.chars().next() {
        let digits = text.strip_prefix("\\u").and_then(|rest| rest.get(..4));
        match digits.and_then(|digits| u16::from_str_radix(digits, 16).ok()) {
            Some(unit) => {
                units.push(unit);
                text = &text[r"\u0000".len()..];
            }
            None => {
                units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
                text = &text[character.len_utf8()..];
            }
        }
    }
    units
}
