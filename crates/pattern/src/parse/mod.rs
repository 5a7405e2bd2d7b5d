//! From text to a tree, by the engine's table. One pass, with the open groups on a stack.

mod class;
mod escape;
mod flags;
mod group;
mod halves;
mod letter;
mod literal;
mod member;
mod number;
mod repeat;
mod scanner;

use std::sync::Arc;

use alphabet::SymbolSet;
use limits::{Budget, units};
use rustc_hash::FxHashSet;

pub(crate) use self::scanner::Token;
use self::scanner::{Outcome, Scanner};
use crate::engines::{Opening, Rules, Surrogates, VERTICAL_SPACE};
use crate::flags::Mode;
use crate::tree::Parts;
use crate::unicode::defined;
use crate::{
    Anchor, Builder, Cause, Engine, Flags, Group, Hint, Node, NodeId, Options, ParseError, Pattern,
    parse,
};
pub(crate) use letter::Reading;

/// What reading one token is charged, and one range of its set.
const STEPS_PER_TOKEN: usize = 100;

pub(crate) fn parse(text: &str, options: Options) -> Result<Pattern, ParseError> {
    let pattern = match Parser::new(text, options, false).and_then(Parser::run) {
        Err(ParseError::Syntax(mut error)) if options.engine == Engine::Default => {
            // grep takes nearly any text for something, so that it does says nothing.
            let engines = Engine::REAL.iter().copied().filter(|&engine| engine != Engine::Posix);
            error.readers = engines
                .filter(|&engine| parse(text, Options { engine, ..options }).is_ok())
                .collect();
            return Err(error.into());
        }
        outcome => outcome?,
    };
    // With look-around it is no pattern of Rust's, so `a*+` is what every other engine takes it for.
    if pattern.hints().contains(&Hint::Possessive) && pattern.looks_around() {
        return Parser::new(text, options, true)?.run();
    }
    Ok(pattern)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    options: Options,
    tree: Builder,
    /// The innermost open group, or the whole pattern, and those around it.
    level: Level,
    outer: Vec<Open>,
    /// How many of those are look-arounds.
    look_depth: usize,
    names: FxHashSet<&'a str>,
    /// The flags and the mode of the whole pattern.
    flags: Flags,
    mode: Mode,
    is_beside_look_around: bool,
    budget: Budget,
}

/// What has been read of a group's body.
#[derive(Default)]
struct Level {
    branches: Vec<NodeId>,
    items: Vec<NodeId>,
    last: Operand,
    /// In `(?|…)`: the number of groups before it, and the most after any of its branches.
    reset: Option<(u32, u32)>,
}

/// A group whose `)` is still to come.
struct Open {
    group: Group,
    start: usize,
    mode_outside: Mode,
    level_outside: Level,
}

/// What a repeat would apply to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Operand {
    #[default]
    Nothing,
    Atom,
    Anchor,
    LookAhead,
    LookBehind,
    Repeat,
    /// A character of two UTF-16 units, of which a repeat takes only the second.
    Pair,
    LineBreak,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, options: Options, is_beside_look_around: bool) -> Outcome<Self> {
        let (scanner, flags) = literal::open(text, options)?;
        Ok(Self {
            mode: scanner.mode,
            scanner,
            options,
            tree: Builder::for_text(text),
            level: Level::default(),
            outer: Vec::new(),
            look_depth: 0,
            names: FxHashSet::default(),
            flags,
            is_beside_look_around,
            budget: Budget::new("reading the pattern"),
        })
    }

    fn run(mut self) -> Outcome<Pattern> {
        loop {
            self.scanner.skip_between_tokens()?;
            let Some(next) = self.scanner.peek() else { break };
            match next {
                _ if self.scanner.is_quoting => self.leaf()?,
                '(' => self.open_group()?,
                ')' if !self.outer.is_empty() => self.close_group()?,
                '|' => {
                    self.end_branch();
                    self.scanner.take();
                }
                _ => {
                    if !self.repeat()? {
                        self.leaf()?;
                    }
                }
            }
            self.budget.steps(STEPS_PER_TOKEN)?;
            self.budget.memory(self.tree.bytes() + size_of_val(&self.outer[..]), 1)?;
        }
        if let Some(open) = self.outer.last() {
            return self.scanner.fail_at(open.start, Cause::Unmatched('('));
        }
        self.scanner.refuse_late_references(!self.names.is_empty())?;
        let root = self.end_level();
        let is_default = self.options.engine == Engine::Default;
        Ok(Pattern(Arc::new(Parts {
            tree: self.tree,
            root,
            text: self.scanner.text.to_owned(),
            options: self.options,
            flags: self.flags,
            mode: self.mode,
            hints: if is_default { self.scanner.hints } else { Vec::new() },
            notes: self.scanner.notes,
            habits: Default::default(),
            is_built: false,
        })))
    }

    fn rules(&self) -> &'static Rules {
        self.scanner.rules
    }

    /// Adds a node that was typed from `start` up to here.
    fn push(&mut self, node: Node, start: usize, operand: Operand) {
        let id = self.tree.add_typed(node, start..self.scanner.offset);
        self.tree.entries[id.index()].mode = self.scanner.mode;
        self.level.items.push(id);
        self.level.last = operand;
    }

    fn leaf(&mut self) -> Outcome<()> {
        let start = self.scanner.offset;
        let is_quoted = self.scanner.is_quoting;
        match self.scanner.token()? {
            Token::Anchor(Anchor::Keep) if self.look_depth > 0 => {
                return self
                    .scanner
                    .fail_at(start, Cause::Expected(r"\K only outside look-around"));
            }
            Token::Anchor(anchor) => self.push(Node::Anchor(anchor), start, Operand::Anchor),
            Token::LineBreak(opening) => self.line_break(opening, start),
            Token::Letter(mut set) => {
                let mut operand = Operand::Atom;
                if self.rules().surrogates == Surrogates::Halves {
                    let is_pair;
                    (set, is_pair) = self.scanner.join_halves(&set);
                    operand = if is_pair { Operand::Pair } else { operand };
                }
                self.budget.steps(units::WRITE * set.ranges().len())?;
                let letter = Node::Letter(self.tree.add_set(set));
                // A quoted sign would mean something else by itself, so it counts as not typed.
                let start = if is_quoted { self.scanner.offset } else { start };
                self.push(letter, start, operand);
            }
        }
        Ok(())
    }

    /// `\R`, which is `\r\n|\v` in a group.
    fn line_break(&mut self, opening: Opening, start: usize) {
        let mut letter = |set: SymbolSet| {
            let set = self.tree.add_set(set);
            self.tree.add(Node::Letter(set))
        };
        let pair = vec![letter('\r'.into()), letter('\n'.into())];
        let single = letter(defined(VERTICAL_SPACE).clone());
        let pair = self.tree.add(Node::Sequence(pair));
        let body = self.tree.add(Node::Alternation(vec![pair, single]));
        let group = if opening == Opening::Atomic { Group::Atomic } else { Group::Plain };
        self.push(Node::Group(body, group), start, Operand::LineBreak);
    }

    fn end_branch(&mut self) {
        let items = std::mem::take(&mut self.level.items);
        let branch = self.join(items, Node::Sequence);
        self.level.branches.push(branch);
        self.level.last = Operand::Nothing;
        if let Some((before, most)) = &mut self.level.reset {
            *most = self.scanner.captures.max(*most);
            self.scanner.captures = *before;
        }
    }

    /// The body of the current level.
    fn end_level(&mut self) -> NodeId {
        self.end_branch();
        if let Some((_, most)) = self.level.reset {
            self.scanner.captures = most;
        }
        let branches = std::mem::take(&mut self.level.branches);
        self.join(branches, Node::Alternation)
    }

    fn join(&mut self, parts: Vec<NodeId>, node: fn(Vec<NodeId>) -> Node) -> NodeId {
        let end = self.scanner.offset;
        match parts[..] {
            [] => self.tree.add_typed(Node::Empty, end..end),
            [only] => only,
            [first, ..] => self.tree.add_typed(node(parts), self.tree.start(first)..end),
        }
    }
}

impl Pattern {
    /// Reads a pattern as its engine does.
    ///
    /// ```
    /// use pattern::{Engine, Pattern};
    ///
    /// assert!(Pattern::parse("(?<=a)b", Engine::Python).is_ok());
    /// assert!(Pattern::parse("(?<=a)b", Engine::Go).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the engine would refuse it, if it uses a [`Feature`](crate::Feature) that is not
    /// supported, or if it passes the memory or step limit.
    pub fn parse(text: &str, options: impl Into<Options>) -> Result<Self, ParseError> {
        parse::parse(text, options.into())
    }
}
