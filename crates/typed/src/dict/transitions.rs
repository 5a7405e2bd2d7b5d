//! The shapes that `transitions` takes: `{source: {symbol: targets}}`, `{(source, symbol): targets}`,
//! and a list of triples or of records.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use sketch::{Fault, Key, Labels, Stored, label, malformed, shown};

use super::literal::{Kind, Value};
use super::{Reader, name};
use crate::declaration::Column;

const SHAPES: &str =
    "expected transitions, as {source: {symbol: target}} or as a list of [source, symbol, target]";

impl Reader<'_> {
    pub(super) fn transitions(&mut self, all: &Value) -> Result<(), Fault> {
        match &all.kind {
            Kind::Map(pairs) => self.by_key(pairs),
            Kind::List(records) | Kind::Set(records) | Kind::Tuple(records) => {
                for record in records {
                    let [source, symbol, targets] =
                        columns(record).ok_or_else(|| malformed(SHAPES).at(record.line))?;
                    let source = self.state(source)?;
                    self.edges(source, symbol, targets)?;
                }
                self.sketch.doubt_labels_that_name_states();
                Ok(())
            }
            Kind::Text(_) | Kind::Nothing => Err(malformed(SHAPES).at(all.line)),
        }
    }

    fn by_key(&mut self, pairs: &[(Value, Value)]) -> Result<(), Fault> {
        refuse_repeated_keys(pairs)?;
        let is_row = |value: &Value| matches!(value.kind, Kind::Map(_));
        let has_rows = pairs.iter().all(|(_, value)| is_row(value));
        // A target that is a set may be a state whose own row comes later.
        if has_rows {
            for (source, _) in pairs.iter() {
                self.state(source)?;
            }
        }
        for (key, value) in pairs {
            match (&key.kind, &value.kind) {
                (_, Kind::Map(row)) if has_rows => {
                    refuse_repeated_keys(row)?;
                    let source = self.state(key)?;
                    for (symbol, targets) in row {
                        self.edges(source, symbol, targets)?;
                    }
                }
                (Kind::Tuple(parts), _) if parts.len() == 2 => {
                    let source = self.state(&parts[0])?;
                    self.edges(source, &parts[1], value)?;
                }
                (Kind::Text(both), _) if both.contains(',') => {
                    let part =
                        |text: &str| Value { line: key.line, kind: Kind::Text(text.trim().into()) };
                    let both = both
                        .strip_prefix('(')
                        .and_then(|rest| rest.strip_suffix(')'))
                        .unwrap_or(both);
                    let (source, symbol) = both.split_once(',').unwrap_or_default();
                    let source = self.state(&part(source))?;
                    self.edges(source, &part(symbol), value)?;
                }
                _ if is_row(value) => {}
                _ => return Err(malformed(SHAPES).at(value.line)),
            }
        }
        Ok(())
    }

    fn edges(&mut self, source: Key, symbol: &Value, targets: &Value) -> Result<(), Fault> {
        self.sketch.line = Some(symbol.line);
        for target in self.states(targets)? {
            let added = match &symbol.kind {
                Kind::Text(text) if self.sketch.options.labels == Labels::Regex => {
                    self.sketch.add_typed(source, text, target)
                }
                _ => self
                    .symbol(symbol)?
                    .iter()
                    .try_for_each(|&label| self.sketch.add_stored(source, label, target)),
            };
            added.map_err(|cause| cause.at(symbol.line))?;
        }
        Ok(())
    }

    /// An empty string is the empty word, as in automata-lib.
    pub(super) fn symbol(&mut self, symbol: &Value) -> Result<Rc<[Stored]>, Fault> {
        self.sketch.line = Some(symbol.line);
        let stored = match &symbol.kind {
            Kind::Nothing => self.sketch.store_typed(""),
            // In quotes, no sign of ASCII is a slip.
            Kind::Text(text) if text.len() == 1 => label::one(text)
                .map(|label| Rc::from([self.sketch.store(Some(label))]))
                .map_err(Into::into),
            Kind::Text(text) => self.sketch.store_typed(text),
            _ => Err(malformed("expected a symbol, and found several values")),
        };
        stored.map_err(|cause| cause.at(symbol.line))
    }
}

/// The source, the symbol and the targets of a triple or a record.
fn columns(record: &Value) -> Option<[&Value; 3]> {
    match &record.kind {
        Kind::List(parts) | Kind::Tuple(parts) if parts.len() == 3 => {
            Some([&parts[0], &parts[1], &parts[2]])
        }
        Kind::Map(fields) if fields.len() == 3 => {
            let field = |column: Column| {
                let is_it = |key: &Value| matches!(&key.kind, Kind::Text(key) if Column::of(key) == Some(column));
                fields.iter().find(|(key, _)| is_it(key)).map(|field| &field.1)
            };
            Some([field(Column::Source)?, field(Column::Label)?, field(Column::Target)?])
        }
        _ => None,
    }
}

/// Python would keep only the last, and its author most likely meant both.
fn refuse_repeated_keys(pairs: &[(Value, Value)]) -> Result<(), Fault> {
    let mut seen = FxHashSet::default();
    for (key, _) in pairs {
        if let Some(name) = seen.replace(name(key)?) {
            return Err(malformed(format!(
                "the key {} stands twice; give several targets as one set",
                shown(&name)
            ))
            .at(key.line));
        }
    }
    Ok(())
}
