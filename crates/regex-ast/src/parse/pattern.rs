//! `regex` syntax, read through the AST of `regex-syntax` so that the typed shape is kept.

use alphabet::SymbolSet;
use limits::LimitError;
use regex_syntax::ast::{self, AssertionKind, Ast, RepetitionKind, RepetitionRange};

use super::assertions::{Contexts, Resolver, Value};
use super::classes::{self, Flags};
use super::foreign::Respelled;
use crate::{Arena, Bounds, Cause, Dialect, ExprId, Node, ParseError, SyntaxError};

pub(super) fn parse(arena: &mut Arena, text: &str, dialect: Dialect) -> Result<ExprId, ParseError> {
    // What the crate reads keeps the crate's meaning, unless `ascii` asks for the other engines'.
    let native = if dialect.ascii { None } else { syntax_tree(text).ok() };
    let (tree, source) = match native {
        Some(tree) => (tree, Respelled::unchanged(text)),
        None => {
            let source = Respelled::new(text, dialect.ascii)?;
            let tree = syntax_tree(&source.text).map_err(|error| {
                SyntaxError::new(
                    text,
                    source.origin(error.span().start.offset),
                    Cause::Pattern(error.kind().to_string()),
                )
            })?;
            (tree, source)
        }
    };
    let mut resolver = Resolver::new(arena);
    let whole = Place { at_start: !dialect.search, at_end: !dialect.search };
    let mut value =
        translate(&mut resolver, &tree, whole, Flags::new(dialect.ascii)).map_err(|fault| {
            match fault {
                Fault::Class(error) => {
                    let cause = Cause::Pattern(error.kind().to_string());
                    ParseError::from(SyntaxError::new(
                        text,
                        source.origin(error.span().start.offset),
                        cause,
                    ))
                }
                Fault::Limit(error) => error.into(),
            }
        })?;
    if dialect.search {
        let any = resolver.arena.letter(SymbolSet::unicode());
        let anything = Value::Plain(resolver.arena.star(any));
        value = resolver.product(vec![anything.clone(), value, anything])?;
    }
    Ok(resolver.whole_word(value))
}

fn syntax_tree(text: &str) -> Result<Ast, Box<ast::Error>> {
    // The parser, the tree's destructor and `translate` all keep their stacks on the heap.
    ast::parse::ParserBuilder::new().nest_limit(u32::MAX).build().parse(text).map_err(Box::new)
}

pub(crate) fn is_portable(text: &str, ascii: bool) -> bool {
    const RUST_ONLY: [&str; 19] = [
        "(?", "[:", "&&", "--", "~~", "\\A", "\\z", "\\p", "\\P", "\\a", "\\U", "\\x{", "\\u{",
        "\\b{", "[]", "[^]", "{ ", ", ", " }",
    ];
    let stacked = |pair: &[u8]| b"*+?}^$".contains(&pair[0]) && b"*+{".contains(&pair[1]);
    let shared = || {
        let plain = text.replace("(?:", "(");
        Respelled::new(text, true).is_ok_and(|source| source.text == text)
            && !RUST_ONLY.iter().any(|spelling| plain.contains(spelling))
            && !plain.as_bytes().windows(2).any(stacked)
    };
    !text.is_empty()
        && !text.contains(['\n', '\r'])
        && syntax_tree(text).is_ok()
        && (!ascii || shared())
}

enum Fault {
    Class(Box<regex_syntax::hir::Error>),
    Limit(LimitError),
}

impl From<LimitError> for Fault {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

/// Whether a subexpression always starts or ends the word. An anchor there simply holds.
#[derive(Clone, Copy)]
struct Place {
    at_start: bool,
    at_end: bool,
}

enum Task<'a> {
    Enter(&'a Ast, Place),
    RestoreFlags(Flags),
    Product(usize),
    Sum(usize),
    Repeat(&'a RepetitionKind),
}

fn translate(
    resolver: &mut Resolver,
    tree: &Ast,
    whole: Place,
    mut flags: Flags,
) -> Result<Value, Fault> {
    let mut tasks = vec![Task::Enter(tree, whole)];
    let mut values: Vec<Value> = Vec::new();
    while let Some(task) = tasks.pop() {
        let value = match task {
            Task::RestoreFlags(outer) => {
                flags = outer;
                continue;
            }
            Task::Product(first) => resolver.product(values.split_off(first))?,
            Task::Sum(first) => resolver.sum(values.split_off(first)),
            Task::Repeat(kind) => {
                resolver.repeat(values.pop().unwrap_or(Value::Nothing), repeat(kind))?
            }
            Task::Enter(Ast::Empty(_), _) => Value::Plain(ExprId::ONE),
            Task::Enter(Ast::Flags(set), _) => {
                flags.update(&set.flags);
                Value::Nothing
            }
            Task::Enter(Ast::Assertion(assertion), place) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::StartText if place.at_start => {
                    Value::Nothing
                }
                AssertionKind::EndLine | AssertionKind::EndText if place.at_end => Value::Nothing,
                ref kind => Value::assertion(Contexts::of(kind, flags)),
            },
            Task::Enter(Ast::Group(group), place) => {
                tasks.extend([Task::RestoreFlags(flags), Task::Enter(&group.ast, place)]);
                group.flags().into_iter().for_each(|set| flags.update(set));
                continue;
            }
            Task::Enter(Ast::Repetition(repetition), place) => {
                let once = repetition.op.kind == RepetitionKind::ZeroOrOne;
                let place =
                    Place { at_start: place.at_start && once, at_end: place.at_end && once };
                tasks.extend([
                    Task::Repeat(&repetition.op.kind),
                    Task::Enter(&repetition.ast, place),
                ]);
                continue;
            }
            Task::Enter(Ast::Alternation(alternation), place) => {
                tasks.push(Task::Sum(values.len()));
                tasks.extend(alternation.asts.iter().rev().map(|term| Task::Enter(term, place)));
                continue;
            }
            Task::Enter(Ast::Concat(concat), place) => {
                let reads = |factor: &Ast| !matches!(factor, Ast::Flags(_) | Ast::Assertion(_));
                let (first, last) =
                    (concat.asts.iter().position(reads), concat.asts.iter().rposition(reads));
                tasks.push(Task::Product(values.len()));
                tasks.extend(concat.asts.iter().enumerate().rev().map(|(index, factor)| {
                    let at_start = place.at_start && first.is_none_or(|first| index <= first);
                    let at_end = place.at_end && last.is_none_or(|last| index >= last);
                    Task::Enter(factor, Place { at_start, at_end })
                }));
                continue;
            }
            Task::Enter(letter, _) => Value::Plain(
                resolver.arena.letter(classes::symbols(letter, flags).map_err(Fault::Class)?),
            ),
        };
        values.push(value);
    }
    Ok(values.pop().unwrap_or(Value::Nothing))
}

/// The node for a repetition, around a placeholder.
fn repeat(kind: &RepetitionKind) -> Node {
    let counted = |min, max| Node::Repeat(ExprId::ZERO, Bounds { min, max });
    match *kind {
        RepetitionKind::ZeroOrOne => Node::Optional(ExprId::ZERO),
        RepetitionKind::ZeroOrMore => Node::Star(ExprId::ZERO),
        RepetitionKind::OneOrMore => Node::Plus(ExprId::ZERO),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => counted(count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => counted(min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => counted(min, Some(max)),
    }
}
