//! A set operation written from its operands: `(?=A$)(?!B$)C`, or `A|B`.
//!
//! For JavaScript, `[a-z]+` without `.*x.{40}` is `(?!.*x.{40}$)[a-z]+`, where its automaton has 2⁴⁰
//! states. One operand, the reader, consumes the word, and the others look ahead from its start. Those
//! need not look beyond a last `.*`, if the reader lets nothing through that `.` lacks.

use alphabet::SymbolSet;
use backtrack::Cost;
use limits::{LimitError, MayBeLimit, optionally};
use pattern::{
    Anchor, Builder, Direction, Engine, Group, Habits, Look, Node, NodeId, Pattern, Printed,
};
use regex_ast::{Dialect, PrintError, Regex, Syntax};

use crate::options::Options;

/// What each stage of the search may take, when a pattern that would do is already at hand: some
/// tenths of a second.
pub const MOST_STEPS_BESIDE_PATTERN: u64 = 200_000_000;
/// Of more operands than this, only the first ones are tried as the reader.
const MOST_READERS_TRIED: usize = 8;
/// Of the ways to join the same operands, the shortest that have their cost checked.
const MOST_CHECKED: usize = 2;

/// Whether results in `dialect` may have look-ahead. Those in the default syntax are for the
/// `regex` crate, which has none.
pub fn is_possible(dialect: Dialect) -> bool {
    dialect.syntax != Syntax::Regex && dialect.syntax.engine().is_some_and(Engine::backtracks)
}

/// A language that is joined with others.
pub trait Language {
    /// That of its questions.
    type Error: MayBeLimit + From<PrintError>;

    /// The symbols that occur in it.
    fn symbols(&self) -> SymbolSet;
    /// The pattern that it was typed as.
    fn typed(&self) -> Option<&Pattern>;
    /// Whether that pattern is known to cost no more.
    fn is_typed_within(&self, ceiling: Cost) -> Result<bool, Self::Error>;
    /// A short expression for it.
    fn shortened(&self, options: Options, habits: &Habits) -> Result<Regex, Self::Error>;
    /// Whether a joined text is known to keep within the cost that `options` set.
    fn is_within(text: &str, options: Options) -> Result<bool, Self::Error>;
}

/// The words of all of `required`, and of none of `excluded`. `None` if no way to join them can be
/// written within the cost that `options` set.
pub fn all_of<L: Language>(
    required: &[L],
    excluded: &[L],
    options: Options,
    habits: &Habits,
) -> Result<Option<Printed>, L::Error> {
    if required.iter().chain(excluded).any(has_names) {
        return Ok(None);
    }
    shortest_join::<L>(options, habits, |joiner| {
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
            let characters = required[chosen].symbols();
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

/// The words of any of `branches`. `None` as for [`all_of`].
pub fn any_of<L: Language>(
    branches: &[L],
    options: Options,
    habits: &Habits,
) -> Result<Option<Printed>, L::Error> {
    if branches.iter().any(has_names) {
        return Ok(None);
    }
    shortest_join::<L>(options, habits, |joiner| {
        let mut builder = Builder::new();
        let mut added = Vec::new();
        for operand in joiner.operands(branches, joiner.for_reader)? {
            added.push(joiner.add(&mut builder, &operand, joiner.last_end())?);
        }
        let root = builder.add(Node::Alternation(added));
        Ok(vec![joiner.finish(builder, root)])
    })
}

/// No pattern can hold these.
fn has_names(language: &impl Language) -> bool {
    !language.symbols().names().is_empty()
}

fn length(printed: &Printed) -> usize {
    printed.text.chars().count()
}

/// Joins the operands at their shortest. If that costs too much, the reader keeps within the cost
/// by itself, and then all do.
fn shortest_join<L: Language>(
    options: Options,
    habits: &Habits,
    join: impl Fn(&Joiner<'_>) -> Result<Vec<Pattern>, L::Error>,
) -> Result<Option<Printed>, L::Error> {
    let Some(target) = options.dialect.pattern_options() else { return Ok(None) };
    let shortest = options.with_backtracking(Cost::Exponential);
    for (for_reader, for_looks) in [(shortest, shortest), (options, shortest), (options, options)] {
        let joiner =
            Joiner { for_reader, for_looks, target, habits, everything: SymbolSet::unicode() };
        let patterns = optionally(u64::MAX, || join(&joiner))?.unwrap_or_default();
        let mut texts = Vec::new();
        for pattern in &patterns {
            texts.extend(printed_for(pattern, target)?);
        }
        texts.sort_by_key(length);
        for printed in texts.into_iter().take(MOST_CHECKED) {
            if L::is_within(&printed.text, options)? {
                return Ok(Some(printed));
            }
        }
    }
    Ok(None)
}

/// `None` if the engine lacks something that it has, or it is too long.
fn printed_for(pattern: &Pattern, target: pattern::Options) -> Result<Option<Printed>, LimitError> {
    match pattern.print(target) {
        Ok(printed) => Ok(Some(printed)),
        Err(pattern::PrintError::Limit(stop)) if stop.limit().is_none() => Err(stop),
        Err(_) => Ok(None),
    }
}

#[derive(Clone)]
struct Operand<'a> {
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
    for_reader: Options,
    for_looks: Options,
    target: pattern::Options,
    habits: &'a Habits,
    everything: SymbolSet,
}

impl Joiner<'_> {
    fn operands<'a, L: Language>(
        &self,
        languages: &'a [L],
        options: Options,
    ) -> Result<Vec<Operand<'a>>, L::Error> {
        let mut operands = Vec::new();
        for language in languages {
            let shorten = || language.shortened(options, self.habits);
            let typed = language.typed();
            let short = match typed {
                Some(_) => optionally(MOST_STEPS_BESIDE_PATTERN, shorten)?,
                None => Some(shorten()?),
            };
            let ceiling = options.backtracking.unwrap_or(Cost::Exponential);
            let keeps_typed = typed.is_none()
                || short.is_none()
                || ceiling == Cost::Exponential
                || language.is_typed_within(ceiling)?;
            operands.push(Operand { short, typed: if keeps_typed { typed } else { None } });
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
    ) -> Result<NodeId, PrintError> {
        let short = operand.short.as_ref().map(|regex| match end {
            End::Implied => regex.to_pattern(),
            End::Tested(characters) => regex.to_prefix_pattern(characters),
        });
        let typed = operand.typed.map(|pattern| from_the_start(pattern, end));
        let mut forms = Vec::new();
        for form in short.transpose()?.into_iter().chain(typed) {
            let printed = printed_for(&form.clone().with_habits(self.habits), self.target)?;
            forms.push((printed.as_ref().map_or(usize::MAX, length), form));
        }
        Ok(match forms.iter().min_by_key(|(length, _)| *length) {
            Some((_, form)) => builder.graft(form),
            None => unreachable!("an operand without a short form keeps its own"),
        })
    }

    fn finish(&self, mut builder: Builder, mut root: NodeId) -> Pattern {
        if self.target.usage().starts_anywhere() {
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
