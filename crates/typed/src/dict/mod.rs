//! An automaton in dictionaries, in Python or in JSON, as automata-lib and its like take it:
//! `states`, `input_symbols`, `transitions`, `initial_state` and `final_states`.

mod literal;
mod signature;
mod transitions;

use automaton::Nfa;
use sketch::{Fault, Key, Options, Sketch, Warnings, malformed, shown, unsupported};

use crate::declaration::Keyword;
use crate::names;
use literal::{Kind, Value};
pub use signature::{Notation, notation_of};

/// The fields that say nothing of the language.
const IGNORED: [&str; 7] =
    ["allow_partial", "name", "type", "title", "description", "comment", "version"];

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let whole = literal::parse(text)?;
    let mut reader = Reader { sketch: Sketch::new(options, warnings), has_states: false };
    match fields_in(&whole)? {
        Some(fields) => reader.fields(fields)?,
        None => reader.transitions(&whole)?,
    }
    reader.sketch.build()
}

fn keyword(key: &Value) -> Option<Keyword> {
    if let Kind::Text(text) = &key.kind { Keyword::of_field(text) } else { None }
}

/// The fields of the automaton, which may be wrapped in others. `None` if `value` has none, and so
/// may be the transitions alone.
fn fields_in(value: &Value) -> Result<Option<&[(Value, Value)]>, Fault> {
    let Kind::Map(pairs) = &value.kind else { return Ok(None) };
    let has_transitions = |pairs: &[(Value, Value)]| {
        pairs.iter().any(|(key, _)| keyword(key) == Some(Keyword::Transitions))
    };
    let mut inner = pairs.iter().filter_map(|(_, value)| match &value.kind {
        Kind::Map(fields) if has_transitions(fields) => Some((value.line, &fields[..])),
        _ => None,
    });
    match (inner.next(), inner.next()) {
        (_, Some((line, _))) => Err(unsupported("a second automaton starts here; give each its own file").at(line)),
        (Some((_, fields)), None) => Ok(Some(fields)),
        (None, None) if has_transitions(pairs) => Ok(Some(pairs)),
        (None, None) if pairs.iter().any(|(key, _)| keyword(key) == Some(Keyword::States)) => {
            Err(malformed("expected the field `transitions`, as in automata-lib, or `version`, as in Kleene's JSON").at(value.line))
        }
        (None, None) => Ok(None),
    }
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    /// Whether the states are listed, so that no other may be mentioned.
    has_states: bool,
}

impl Reader<'_> {
    fn fields(&mut self, fields: &[(Value, Value)]) -> Result<(), Fault> {
        let of = |wanted: Keyword| {
            fields.iter().filter(move |(key, _)| keyword(key) == Some(wanted)).map(|field| &field.1)
        };
        for (key, _) in fields.iter().filter(|(key, _)| keyword(key).is_none()) {
            let name = name(key)?;
            if ["stack", "tape", "output"].iter().any(|word| name.contains(word)) {
                return Err(unsupported(format!(
                    "this has the field {}, so it is no finite automaton",
                    shown(&name)
                ))
                .at(key.line));
            } else if !IGNORED.contains(&&*name) {
                self.sketch.warnings.add(
                    key.line,
                    format!("the field {} is not known, and is passed over", shown(&name)),
                );
            }
        }
        for states in of(Keyword::States) {
            for state in members(states) {
                self.sketch.state(name(state)?);
            }
            self.has_states = true;
        }
        for symbol in of(Keyword::Alphabet).flat_map(members) {
            self.symbol(symbol)?;
        }
        for transitions in of(Keyword::Transitions) {
            self.transitions(transitions)?;
        }
        for initial in of(Keyword::Initial) {
            let states = self.states(initial)?;
            self.sketch.initial.extend(states);
        }
        for finals in of(Keyword::Final) {
            self.sketch.may_lack_final = true;
            for state in members(finals) {
                let state = self.state(state)?;
                self.sketch.finals.push(state);
            }
        }
        Ok(())
    }

    fn state(&mut self, value: &Value) -> Result<Key, Fault> {
        let name = name(value)?;
        match self.sketch.find(&name) {
            None if self.has_states => {
                Err(malformed(format!("{} is not among the states", shown(&name))).at(value.line))
            }
            _ => Ok(self.sketch.state(name)),
        }
    }

    /// One state, or several. The states of a subset construction are sets themselves.
    fn states(&mut self, value: &Value) -> Result<Vec<Key>, Fault> {
        let whole = name(value).ok().and_then(|name| self.sketch.find(&name));
        match (whole, &value.kind) {
            (_, Kind::Nothing) => Ok(Vec::new()),
            (Some(state), _) => Ok(vec![state]),
            (None, _) => members(value).iter().map(|member| self.state(member)).collect(),
        }
    }
}

fn members(value: &Value) -> &[Value] {
    match &value.kind {
        Kind::List(items) | Kind::Tuple(items) | Kind::Set(items) => items,
        Kind::Map(pairs) if pairs.is_empty() => &[],
        _ => std::slice::from_ref(value),
    }
}

fn name(value: &Value) -> Result<String, Fault> {
    let mut names = match &value.kind {
        Kind::Text(text) => return Ok(text.clone()),
        Kind::Nothing => return Ok("None".into()),
        Kind::Map(pairs) if !pairs.is_empty() => {
            return Err(malformed("expected a name, and found a dictionary").at(value.line));
        }
        _ => members(value).iter().map(name).collect::<Result<Vec<String>, _>>()?,
    };
    if matches!(value.kind, Kind::Tuple(_) | Kind::List(_)) {
        return Ok(format!("({})", names.join(",")));
    }
    Ok(names::name_of_set(&mut names))
}
