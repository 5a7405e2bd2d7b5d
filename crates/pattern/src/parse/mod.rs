//! From text to a tree, by the engine's table. One pass, with the open groups on a stack.

mod call;
mod class;
mod escape;
mod extended_class;
mod flags;
mod group;
mod halves;
mod letter;
mod literal;
mod member;
mod number;
mod reference;
mod repeat;
mod scanner;

use std::sync::Arc;

use alphabet::SymbolSet;
use limits::{Budget, units};
use rustc_hash::FxHashMap;

use self::reference::Pending;
pub(crate) use self::scanner::Token;
use self::scanner::{AllGroups, Outcome, Scanner};
use crate::engines::{Opening, Rules, Surrogates, VERTICAL_SPACE};
use crate::flags::Mode;
use crate::tree::{Parts, SurrogateReading};
use crate::unicode::defined;
use crate::{
    Anchor, Breaks, Builder, Cause, Engine, Flags, Group, Hint, Node, NodeId, Note, Options,
    ParseError, Pattern, SyntaxError,
};
pub(crate) use letter::Reading;
pub(crate) use literal::{between_delimiters, between_slashes};

/// What reading one token is charged, and one range of its set.
const STEPS_PER_TOKEN: usize = 100;

/// The tree of the text, with its back-references as they stand.
pub(crate) fn parse(
    text: &str,
    options: Options,
    surrogates: SurrogateReading,
) -> Outcome<Pattern> {
    if let Some(version) = options.version {
        options.engine.check_version(version).map_err(|cause| SyntaxError::new(cause, text, 0))?;
    }
    let mut error = match in_one_version(text, options, surrogates) {
        Err(ParseError::Syntax(error)) => error,
        outcome => return outcome,
    };
    let engine = options.engine;
    for version in engine.versions().filter(|&later| Some(later) > engine.edition(options.version))
    {
        match in_one_version(text, options.with_version(Some(version)), surrogates) {
            Ok(mut pattern) if options.version.is_none() => {
                let parts = Arc::make_mut(&mut pattern.0);
                parts.options = options;
                parts.notes.push(Note::Needs(engine, version));
                return Ok(pattern);
            }
            Ok(_) => error.later_reader = error.later_reader.or(Some((engine, version))),
            // It has got past what only it reads, to a real fault.
            Err(ParseError::Syntax(later))
                if options.version.is_none() && later.excerpt.offset() > error.excerpt.offset() =>
            {
                error = later;
            }
            Err(ParseError::Syntax(_)) => {}
            Err(limit) => return Err(limit),
        }
    }
    if engine == Engine::Default {
        // grep takes nearly any text for something, so that it does says nothing.
        for &engine in Engine::REAL.iter().filter(|&&engine| engine != Engine::Posix) {
            let mut other = options;
            other.engine = engine;
            if parse(text, other, surrogates).is_ok() {
                error.readers.push(engine);
            }
        }
    }
    Err(error.into())
}

fn in_one_version(text: &str, options: Options, surrogates: SurrogateReading) -> Outcome<Pattern> {
    let mut known = Known { surrogates, is_beside_look_around: false, all_groups: None };
    let (pattern, all_groups) = Parser::new(text, options, known)?.run()?;
    // With look-around it is no pattern of Rust's, so `a*+` is what every other engine takes it for.
    known.is_beside_look_around = pattern.hints().contains(&Hint::Possessive)
        && (pattern.looks_around() || !pattern.0.references.is_empty());
    known.all_groups = all_groups;
    if known.is_beside_look_around || all_groups.is_some() {
        return Ok(Parser::new(text, options, known)?.run()?.0);
    }
    Ok(pattern)
}

/// What a reading is told. Some of it only a first reading can find out.
#[derive(Clone, Copy)]
struct Known {
    surrogates: SurrogateReading,
    is_beside_look_around: bool,
    all_groups: Option<AllGroups>,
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
    /// The number of the group of each name, or `None` if groups of several numbers have it.
    names: FxHashMap<&'a str, Option<u32>>,
    /// Where the last group of each name was typed.
    name_places: FxHashMap<&'a str, usize>,
    /// The bodies of the groups that have closed, by their numbers.
    closed: FxHashMap<u32, Vec<NodeId>>,
    references: Vec<Pending>,
    is_literal: bool,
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
    /// Where its present branch starts, or 0 for the first.
    branch_start: usize,
    /// Whether it is `(?(DEFINE)…)`, which only holds groups to be called.
    is_definition: bool,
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
    fn new(text: &'a str, options: Options, known: Known) -> Outcome<Self> {
        let (mut scanner, flags) = literal::open(text, options)?;
        scanner.surrogates = known.surrogates;
        scanner.all_groups = known.all_groups;
        Ok(Self {
            mode: scanner.mode,
            is_literal: scanner.end < text.len(),
            scanner,
            options,
            tree: Builder::for_text(text),
            level: Level::default(),
            outer: Vec::new(),
            look_depth: 0,
            names: FxHashMap::default(),
            name_places: FxHashMap::default(),
            closed: FxHashMap::default(),
            references: Vec::new(),
            flags,
            is_beside_look_around: known.is_beside_look_around,
            budget: Budget::new("reading the pattern"),
        })
    }

    /// It also gives what groups there are, if some escape was misread for not knowing that.
    fn run(mut self) -> Outcome<(Pattern, Option<AllGroups>)> {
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
                    self.level.branch_start = self.scanner.offset;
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
        let root = self.end_level();
        let all = AllGroups { count: self.scanner.captures, has_names: !self.names.is_empty() };
        let is_misread = self.scanner.late_references.iter().any(|&number| all.have(number));
        let references = self.settled_references()?;
        let is_default = self.options.engine == Engine::Default;
        let pattern = Pattern(Arc::new(Parts {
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
            is_reshaped: false,
            is_literal: self.is_literal,
            surrogates: self.scanner.surrogates,
            references,
            expansion: None,
        }));
        Ok((pattern, is_misread.then_some(all)))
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
            Token::Reference(target) => self.reference(target, start)?,
            Token::Call(target) => self.call(&target, start)?,
            // A quoted sign would mean something else by itself, so it counts as not typed.
            Token::Letter(set) if is_quoted => {
                self.letter(set, self.scanner.offset, Operand::Atom)?
            }
            Token::Letter(set) if self.rules().surrogates != Surrogates::Halves => {
                self.letter(set, start, Operand::Atom)?;
            }
            Token::Letter(units) if self.scanner.surrogates == SurrogateReading::StoodInFor => {
                for set in halves::as_letters(&units, self.scanner.is_after_wide()) {
                    self.letter(set, start, Operand::Atom)?;
                }
            }
            Token::Letter(units) => {
                let (set, is_pair) = self.scanner.join_halves(&units);
                if is_pair {
                    self.scanner.leave_out_surrogates();
                }
                self.letter(set, start, if is_pair { Operand::Pair } else { Operand::Atom })?;
            }
        }
        Ok(())
    }

    fn letter(&mut self, set: SymbolSet, start: usize, operand: Operand) -> Outcome<()> {
        self.budget.steps(units::WRITE * set.ranges().len())?;
        let letter = Node::Letter(self.tree.add_set(set));
        self.push(letter, start, operand);
        Ok(())
    }

    /// `\R`, which is `\r\n|\v` in a group.
    fn line_break(&mut self, opening: Opening, start: usize) {
        let is_narrow = self.scanner.mode.has(Mode::NARROW_LINE_BREAK);
        let breaks = if is_narrow { Breaks::CrLf.characters() } else { VERTICAL_SPACE };
        let mut letter = |set: SymbolSet| {
            let set = self.tree.add_set(set);
            self.tree.add(Node::Letter(set))
        };
        let pair = vec![letter('\r'.into()), letter('\n'.into())];
        let single = letter(defined(breaks).clone());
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
