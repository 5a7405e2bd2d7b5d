//! An automaton as people type it: a list of edges with some declarations, or a 5-tuple. Each line
//! must be an edge or a declaration, in one of their many forms.

mod edge;
mod lines;

use std::cell::LazyCell;

use automaton::Nfa;
use rustc_hash::FxHashSet;
use sketch::{
    Cause, Fault, Key, Layout, LineReader, Options, Sketch, Warnings, malformed, read_lines, shown,
};

use crate::declaration::{Declaration, Keyword};
use crate::declared::Declared;
use crate::names::spelled;
use edge::Edge;
use lines::Statement;

/// A longer line is a pattern, whatever it looks like.
const LONGEST_LINE: usize = 2000;

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    let statements = lines::statements(text, options.labels)?;
    let mut has_set_names = false;
    let mut lists_states = false;
    for (_, statement) in &statements {
        match statement {
            Statement::Edge(edge) => has_set_names |= edge.source.starts_with(['{', '[']),
            Statement::Declaration(found) => lists_states |= found.keyword == Keyword::States,
            Statement::Edges(_) | Statement::Tuple(_) | Statement::Title(_) => {}
        }
    }
    let mut sketch = Sketch::new(options, warnings);
    let mut declared = Declared::new(has_set_names);
    let mut has_all_states = false;
    let mut alphabet = None;
    for (number, statement) in &statements {
        sketch.line = Some(*number);
        let outcome = match statement {
            Statement::Declaration(declaration) => {
                has_all_states |= declaration.keyword == Keyword::States && declaration.has_sign;
                let added = declared.add(&mut sketch, as_meant(*declaration, lists_states));
                if declaration.keyword == Keyword::Alphabet && declaration.has_sign {
                    alphabet = Some((*number, sketch.symbols()));
                }
                added
            }
            Statement::Tuple(parts) => declared.add_tuple(&mut sketch, parts),
            Statement::Edge(edge) => add_edge(&mut sketch, &declared, *edge, has_all_states),
            Statement::Edges(lines) => {
                let reader =
                    PlainEdges { sketch: &mut sketch, declared: &declared, has_all_states };
                reader.read(lines, *number)?;
                Ok(())
            }
            Statement::Title(_) => Ok(()),
        };
        outcome.map_err(|cause| cause.at(*number))?;
    }
    declared.finish(&mut sketch);
    if let Some((number, alphabet)) = alphabet
        && let Some(symbol) = sketch.symbols().difference(&alphabet).representative()
    {
        sketch.warnings.doubt(
            number,
            format!("an edge reads {}, which is not in this alphabet", shown(&symbol.to_string())),
        );
    }
    check_roles(&mut sketch, &statements, text)?;
    sketch.doubt_labels_that_name_states();
    sketch.doubt_slips();
    sketch.build()
}

/// Whether `line` is plainly a part of an automaton, and not just three words.
pub fn resembles_a_line(line: &str) -> bool {
    let is_state = |name: &str| {
        let number = name.trim_start_matches(['q', 's', 'p', 'Q', 'S', '_']);
        !number.is_empty() && number.chars().all(char::is_numeric)
    };
    let is_plain = |statement: &Statement<'_>| match statement {
        Statement::Edge(edge) => {
            is_state(edge.source)
                && is_state(edge.targets)
                && (line.contains([' ', '\t', '(']) || !line.starts_with(char::is_numeric))
        }
        Statement::Declaration(found) => is_state(found.values.trim_matches(['{', '}'])),
        Statement::Tuple(_) => true,
        Statement::Edges(_) | Statement::Title(_) => false,
    };
    line.len() <= LONGEST_LINE
        && lines::Parser::for_one_line(line)
            .line(line)
            .is_some_and(|found| found.iter().any(is_plain))
}

/// `S` is the set of states, in a tuple that has no other.
fn as_meant(declaration: Declaration<'_>, lists_states: bool) -> Declaration<'_> {
    if declaration.phrase == "S" && declaration.values.starts_with('{') && !lists_states {
        return Declaration { keyword: Keyword::States, ..declaration };
    }
    declaration
}

fn add_edge<'a>(
    sketch: &mut Sketch<'a>,
    declared: &Declared<'a>,
    edge: Edge<'a>,
    has_all_states: bool,
) -> Result<(), Cause> {
    let count = sketch.keys().len();
    let source = sketch.typed_state(edge.source, spelled(edge.source));
    for target in declared.states(sketch, edge.targets)? {
        sketch.add_typed(source, edge.label, target)?;
    }
    if has_all_states && sketch.keys().len() > count {
        sketch
            .warnings
            .doubt(sketch.line, "this edge has a state that is not among those declared");
    }
    Ok(())
}

/// The reader of [`Statement::Edges`].
struct PlainEdges<'r, 'a> {
    sketch: &'r mut Sketch<'a>,
    declared: &'r Declared<'a>,
    has_all_states: bool,
}

impl<'a> PlainEdges<'_, 'a> {
    fn read(mut self, lines: &'a str, first: usize) -> Result<(), Fault> {
        if !self.has_all_states {
            return read_lines(&mut self, lines, first, Layout::AroundLabel);
        }
        // Any line may need a warning of its own.
        for (number, line) in (first..).zip(lines.lines()) {
            self.read_line(number, line)?;
        }
        Ok(())
    }
}

impl<'a> LineReader<'a> for PlainEdges<'_, 'a> {
    fn sketch(&mut self) -> &mut Sketch<'a> {
        self.sketch
    }

    fn read_line(&mut self, number: usize, line: &'a str) -> Result<(), Fault> {
        self.sketch.line = Some(number);
        let edge = Edge::plain(line).ok_or_else(|| malformed("expected `source label target`"));
        edge.and_then(|edge| add_edge(self.sketch, self.declared, edge, self.has_all_states))
            .map_err(|cause| cause.at(number))
    }
}

/// Refuses a line that would have been read in another role, had it been typed a little otherwise.
fn check_roles(
    sketch: &mut Sketch<'_>,
    statements: &[(usize, Statement<'_>)],
    text: &str,
) -> Result<(), Fault> {
    let entered = LazyCell::new(|| targets(statements));
    let initial: FxHashSet<Key> = sketch.initial.iter().copied().collect();
    let mut keywords = FxHashSet::default();
    for (number, statement) in statements {
        match statement {
            Statement::Declaration(Declaration { phrase, has_sign: false, .. })
                if keywords.insert(*phrase) =>
            {
                sketch.check_keyword(phrase, text).map_err(|cause| cause.at(*number))?;
            }
            // `type = DFA` is no edge that reads `=`.
            Statement::Edge(Edge { source, label: "=" | ":", .. }) => {
                let is_initial = sketch.find(source).is_some_and(|state| initial.contains(&state))
                    || sketch.options.initial.iter().any(|name| name == source);
                if !entered.contains(source) && !is_initial {
                    return Err(malformed(format!(
                        "{} is no keyword, such as `initial` or `final`, and no edge leads to it",
                        shown(source)
                    ))
                    .at(*number));
                }
            }
            Statement::Title(title) => {
                let names_a_state = title
                    .split([' ', ',', ':'])
                    .next()
                    .is_some_and(|word| sketch.find(word).is_some());
                if names_a_state || statements.len() == 1 {
                    return Err(malformed(format!(
                        "expected `source label target`, and found {}",
                        shown(title)
                    ))
                    .at(*number));
                }
                sketch.warnings.add(
                    *number,
                    format!("{} is read as a title; a comment starts with #", shown(title)),
                );
            }
            _ => {}
        }
    }
    Ok(())
}

fn targets<'a>(statements: &[(usize, Statement<'a>)]) -> FxHashSet<&'a str> {
    let mut targets = FxHashSet::default();
    for (_, statement) in statements {
        match statement {
            Statement::Edge(edge) => targets.extend(edge.targets.split(['{', '}', ',', ' '])),
            Statement::Edges(lines) => {
                targets.extend(lines.lines().filter_map(Edge::plain).map(|edge| edge.targets))
            }
            _ => {}
        }
    }
    targets
}
