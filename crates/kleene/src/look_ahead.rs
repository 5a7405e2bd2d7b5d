//! A set operation written from its operands: `(?=A$)(?!B$)C`, or `A|B`.
//!
//! Its length is the sum of theirs, where its automaton has the product of their states. One
//! operand reads the word, and the others look ahead from its start. Those need not look beyond a
//! last `.*`, if the reader lets nothing through that `.` lacks.

use alphabet::SymbolSet;
use backtrack::Cost;
use pattern::{
    Anchor, Builder, Direction, Engine, Group, Habits, Look, Node, NodeId, Pattern, Printed,
};
use regex_ast::{Dialect, Regex, Syntax};

use crate::attempt::optionally;
use crate::origin::Formula;
use crate::text::{MOST_STEPS_BESIDE_PATTERN, length, within};
use crate::{Conditions, Error, Language};

/// Of more operands than this, only the first ones are tried as the reader.
const MOST_READERS_TRIED: usize = 8;
/// Of the ways to join the same operands, the shortest that have their cost checked.
const MOST_CHECKED: usize = 2;

/// Whether results in `dialect` may have look-ahead. Those in the default syntax are for the
/// `regex` crate, which has none.
pub(crate) fn is_possible(dialect: Dialect) -> bool {
    dialect.syntax != Syntax::Regex && dialect.syntax.engine().is_some_and(Engine::backtracks)
}

impl Language {
    /// Its operands joined, if that keeps within the cost that `options` set.
    pub(crate) fn of_operands(&self, options: shorten::Options) -> Result<Option<Printed>, Error> {
        match self.formula() {
            _ if !is_possible(options.dialect) => Ok(None),
            Formula::All(Some(conditions)) => all_of(conditions, options, &self.habits()),
            Formula::Any(branches) => any_of(branches, options, &self.habits()),
            Formula::All(None) | Formula::Other => Ok(None),
        }
    }
}

pub(crate) fn all_of(
    conditions: &Conditions,
    options: shorten::Options,
    habits: &Habits,
) -> Result<Option<Printed>, Error> {
    let Conditions { required, excluded } = conditions;
    let mut best = with_looks(required, excluded, options, habits)?;
    // One look-ahead for all that is excluded lets them share their ends.
    if excluded.len() > 1 && excluded.iter().all(|language| language.as_plain().is_some()) {
        let union =
            excluded[1..].iter().try_fold(excluded[0].clone(), |union, next| union.union(next))?;
        best = best
            .into_iter()
            .chain(with_looks(required, &[union], options, habits)?)
            .min_by_key(length);
    }
    Ok(best)
}

fn with_looks(
    required: &[Language],
    excluded: &[Language],
    options: shorten::Options,
    habits: &Habits,
) -> Result<Option<Printed>, Error> {
    shortest_join(options, habits, |joiner| {
        let count = required.len().min(MOST_READERS_TRIED);
        let looking = joiner.operands(required, joiner.for_looks)?;
        let readers = if joiner.for_reader == joiner.for_looks {
            looking[..count].to_vec()
        } else {
            joiner.operands(&required[..count], joiner.for_reader)?
        };
        let excluded = joiner.operands(excluded, joiner.for_looks)?;
        let mut joined = Vec::new();
        for (chosen, reader) in readers.iter().enumerate() {
            let characters = reader.language.symbols();
            let mut builder = Builder::new();
            let mut items = Vec::new();
            let others = looking.iter().enumerate().filter(|&(index, _)| index != chosen);
            let looks = others.map(|(_, other)| (other, false));
            for (operand, is_negative) in looks.chain(excluded.iter().map(|other| (other, true))) {
                let body = joiner.add(&mut builder, operand, End::Tested(&characters))?;
                let look = Look { direction: Direction::Ahead, is_negative };
                items.push(builder.add(Node::Group(body, Group::Look(look))));
            }
            items.push(joiner.add(&mut builder, reader, joiner.last_end())?);
            let root = builder.add(Node::Sequence(items));
            joined.push(joiner.finish(builder, root));
        }
        Ok(joined)
    })
}

fn any_of(
    branches: &[Language],
    options: shorten::Options,
    habits: &Habits,
) -> Result<Option<Printed>, Error> {
    shortest_join(options, habits, |joiner| {
        let mut builder = Builder::new();
        let mut added = Vec::new();
        for operand in joiner.operands(branches, joiner.for_reader)? {
            added.push(joiner.add(&mut builder, &operand, joiner.last_end())?);
        }
        let root = builder.add(Node::Alternation(added));
        Ok(vec![joiner.finish(builder, root)])
    })
}

/// Joins the operands at their shortest. If that costs too much, the reader keeps within the cost
/// by itself, and then all do.
fn shortest_join(
    options: shorten::Options,
    habits: &Habits,
    join: impl Fn(&Joiner<'_>) -> Result<Vec<Pattern>, Error>,
) -> Result<Option<Printed>, Error> {
    let Some(target) = options.dialect.pattern_options() else { return Ok(None) };
    let shortest = options.with_backtracking(Cost::Exponential);
    for (for_reader, for_looks) in [(shortest, shortest), (options, shortest), (options, options)] {
        let joiner =
            Joiner { for_reader, for_looks, target, habits, everything: SymbolSet::unicode() };
        let patterns = optionally(u64::MAX, || join(&joiner))?.unwrap_or_default();
        let mut texts =
            Vec::from_iter(patterns.iter().filter_map(|pattern| pattern.print(target).ok()));
        texts.sort_by_key(length);
        for printed in texts.into_iter().take(MOST_CHECKED) {
            if let Some(printed) = within(printed, options)? {
                return Ok(Some(printed));
            }
        }
    }
    Ok(None)
}

#[derive(Clone)]
struct Operand<'a> {
    language: &'a Language,
    short: Option<Regex>,
    /// Its own pattern, if that keeps within the cost.
    typed: Option<&'a Pattern>,
}

/// What makes an operand reach the end of the word.
#[derive(Clone, Copy)]
enum End<'a> {
    /// The engine, which is asked for a whole word.
    Implied,
    /// An anchor, in a word over these characters.
    Tested(&'a SymbolSet),
}

struct Joiner<'a> {
    for_reader: shorten::Options,
    for_looks: shorten::Options,
    target: pattern::Options,
    habits: &'a Habits,
    everything: SymbolSet,
}

impl Joiner<'_> {
    fn operands<'a>(
        &self,
        languages: &'a [Language],
        options: shorten::Options,
    ) -> Result<Vec<Operand<'a>>, Error> {
        let mut operands = Vec::new();
        for language in languages {
            let shorten = || language.shortened(options, self.habits);
            let typed = language.as_pattern();
            let short = match typed {
                Some(_) => optionally(MOST_STEPS_BESIDE_PATTERN, shorten)?,
                None => Some(shorten()?),
            };
            let ceiling = options.backtracking.unwrap_or(Cost::Exponential);
            let fits = |pattern: &&Pattern| {
                ceiling == Cost::Exponential
                    || backtrack::check(pattern).is_ok_and(|verdict| verdict.cost <= ceiling)
            };
            let typed = if short.is_some() { typed.filter(fits) } else { typed };
            operands.push(Operand { language, short, typed });
        }
        Ok(operands)
    }

    fn last_end(&self) -> End<'_> {
        if self.target.search { End::Tested(&self.everything) } else { End::Implied }
    }

    /// Adds the shorter form of an operand that starts where the word does.
    fn add(
        &self,
        builder: &mut Builder,
        operand: &Operand<'_>,
        end: End<'_>,
    ) -> Result<NodeId, Error> {
        let short = operand.short.as_ref().map(|regex| match end {
            End::Implied => regex.to_pattern(),
            End::Tested(characters) => regex.to_prefix_pattern(characters),
        });
        let typed = operand.typed.map(|pattern| from_the_start(pattern, end));
        let printed_length = |pattern: &Pattern| {
            let printed = pattern.clone().with_habits(self.habits).print(self.target);
            printed.map_or(u64::MAX, |printed| length(&printed))
        };
        let forms = short.transpose()?.into_iter().chain(typed);
        Ok(match forms.min_by_key(printed_length) {
            Some(form) => builder.graft(&form),
            None => unreachable!("an operand without a short form keeps its own"),
        })
    }

    fn finish(&self, mut builder: Builder, mut root: NodeId) -> Pattern {
        if self.target.search {
            let start = builder.add(Node::Anchor(Anchor::Start));
            root = builder.add(Node::Sequence(vec![start, root]));
        }
        builder.finish(root).with_habits(self.habits)
    }
}

/// `pattern`, with what its options imply written out.
fn from_the_start(pattern: &Pattern, end: End<'_>) -> Pattern {
    let mut builder = Builder::new();
    let mut items = Vec::from_iter(pattern.starts_anywhere().then(|| builder.add_anything()));
    items.push(builder.graft(pattern));
    match (pattern.options().search, end) {
        (true, End::Implied) => items.push(builder.add_anything()),
        (false, End::Tested(_)) => items.push(builder.add(Node::Anchor(Anchor::End))),
        (true, End::Tested(_)) | (false, End::Implied) => {}
    }
    let root = builder.add(Node::Sequence(items));
    builder.finish(root)
}
