//! From a pattern to its ordered graph (Thompson 1968; for the order, Frisch and Cardelli 2004).
//!
//! Each node is compiled with two continuations: where to go once the current turn of a loop has
//! read something, and where to go while it has not. That carries out the engine's rule for empty
//! turns, and leaves no cycle that reads nothing. A point gets its id when it is first asked for,
//! and its content later, so nothing recurses.

mod cost;
mod groups;
mod order;
mod repeat;
mod simple;
mod sure;

use std::sync::{Arc, LazyLock};

use alphabet::{Alphabet, SymbolSet};
use indexmap::IndexSet;
use limits::{Budget, LimitError, units};
use pattern::{
    Anchor, Direction, EmptyTurn, Greed, Group, Look, Matching, Node, NodeId, Pattern, SetId,
};
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(crate) use self::cost::{compile_for_cost, compile_for_replay, has_opened_count};
pub(crate) use self::groups::{Root, Search, Starts, compile_for_matches};
use self::order::Draft;
use crate::graph::{
    Assertion, AssertionId, Back, Depth, Graph, LabelId, Opaque, Point, PointId, Tag, Write,
};

/// How far counted repeats are unrolled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unrolling {
    Whole,
    /// The graph is right only for words up to this length.
    ForWords(u64),
    /// A repeat with more optional turns than this loses its greatest count.
    OpenAbove(u32),
}

/// What a graph is for, where that changes its points.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// The language, or the matches.
    Answers,
    /// A bound of the cost.
    Cost,
    /// Taking the engine's very steps, with its groups.
    Replay,
}

pub(crate) fn compile(pattern: &Pattern, unrolling: Unrolling) -> Result<Graph, LimitError> {
    Compiler::new(pattern, unrolling).for_its_use(None)
}

/// Drafts all that was asked for. Gives the graph, and the final id of each point.
fn finish(mut compiler: Compiler<'_>, start: PointId) -> Result<(Graph, Vec<PointId>), LimitError> {
    while let Some((id, request)) = compiler.pending.pop() {
        compiler.drafts[id.index()] = compiler.draft(request)?;
        compiler.budget.steps(2 * units::INSERT)?;
        compiler.make_room(0)?;
    }
    let (points, renamed) = order::sorted(&compiler.drafts);
    for assertion in &mut compiler.assertions {
        assertion.start = renamed[assertion.start.index()];
        assertion.writer = assertion.writer.map(|writer| renamed[writer.index()]);
        if let Some(Back::Leftward(start)) = &mut assertion.back {
            *start = renamed[start.index()];
        }
    }
    let (alphabet, labels) = Alphabet::partition(compiler.labels.iter().copied());
    let mut letters = vec![None; points.len()];
    for (request, id) in &compiler.requested {
        if matches!(request.source, Source::Pattern(_))
            && matches!(compiler.pattern.node(request.node), Node::Letter(_))
        {
            letters[renamed[id.index()].index()] = Some(request.node);
        }
    }
    let takes_all = compiler.takes_all();
    let mut graph = Graph {
        points,
        start: renamed[start.index()],
        assertions: compiler.assertions,
        alphabet: Arc::new(alphabet),
        labels,
        letters,
        is_sure: Vec::new(),
        takes_all,
    };
    let are_loops_real =
        compiler.purpose == Purpose::Answers || !has_opened_count(compiler.pattern);
    graph.is_sure = sure::sure_points(&graph, are_loops_real);
    Ok((graph, renamed))
}

/// How an engine runs a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Manner {
    pub empty_turn: EmptyTurn,
    /// `None` where only the language and the cost matter.
    pub matching: Option<Matching>,
}

/// The pattern, or the definition of one of its anchors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    Pattern(Manner),
    Definition(Anchor),
}

impl Source {
    fn manner(self) -> Manner {
        match self {
            Self::Pattern(manner) => manner,
            // No definition has a loop that may read nothing.
            Self::Definition(_) => Manner { empty_turn: EmptyTurn::Fails, matching: None },
        }
    }
}

/// Where to go on after a node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Next {
    after_reading: PointId,
    while_empty: PointId,
}

impl From<PointId> for Next {
    fn from(point: PointId) -> Self {
        Self { after_reading: point, while_empty: point }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Request {
    source: Source,
    node: NodeId,
    depth: Depth,
    direction: Direction,
    next: Next,
}

impl Request {
    /// For the pattern, or for the body of a look-around.
    fn outermost(source: Source, node: NodeId, next: PointId) -> Self {
        Self { source, node, depth: Depth::OUTSIDE, direction: Direction::Ahead, next: next.into() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tested {
    Look(Source, NodeId),
    Anchor(Anchor),
    Opaque(Opaque),
}

struct Compiler<'a> {
    pattern: &'a Pattern,
    unrolling: Unrolling,
    purpose: Purpose,
    drafts: Vec<Draft>,
    requested: FxHashMap<Request, PointId>,
    /// Points are shared, so that the two continuations of a node lead to the same letters.
    added: FxHashMap<Point, PointId>,
    loops: FxHashMap<(Request, Greed), PointId>,
    pending: Vec<(PointId, Request)>,
    assertions: Vec<Assertion>,
    tested: FxHashMap<Tested, AssertionId>,
    labels: IndexSet<&'a SymbolSet, FxBuildHasher>,
    label_ids: FxHashMap<(Source, SetId), LabelId>,
    /// In a graph for matches, the least and the greatest group within each node.
    groups: Vec<Option<(u32, u32)>>,
    budget: Budget,
}

static UNICODE: LazyLock<SymbolSet> = LazyLock::new(SymbolSet::unicode);

impl<'a> Compiler<'a> {
    fn new(pattern: &'a Pattern, unrolling: Unrolling) -> Self {
        Self {
            pattern,
            unrolling,
            purpose: Purpose::Answers,
            drafts: Vec::new(),
            requested: FxHashMap::default(),
            added: FxHashMap::default(),
            loops: FxHashMap::default(),
            pending: Vec::new(),
            assertions: Vec::new(),
            tested: FxHashMap::default(),
            // The alphabet has to cover every character, since an assertion may look at any.
            labels: IndexSet::from_iter([&*UNICODE]),
            label_ids: FxHashMap::default(),
            groups: Vec::new(),
            budget: Budget::new("compiling the pattern"),
        }
    }

    fn for_its_use(mut self, matching: Option<Matching>) -> Result<Graph, LimitError> {
        let empty_turn = self.pattern.options().engine.empty_turn();
        let source = Source::Pattern(Manner { empty_turn, matching });
        self.declare_anchor(Anchor::End);
        self.declare_those_of(source);
        let start = if self.takes_all() { self.all_matches(source) } else { self.whole(source) };
        Ok(finish(self, start)?.0)
    }

    fn tree(&self, source: Source) -> &'a Pattern {
        match source {
            Source::Pattern(_) => self.pattern,
            Source::Definition(anchor) => anchor.definition(),
        }
    }

    /// Numbers the assertions, inner ones first. This recurses, but a definition's anchors have
    /// none in their own.
    fn declare_those_of(&mut self, source: Source) {
        for (id, node) in self.tree(source).nodes() {
            match node {
                Node::Anchor(anchor) => self.declare_anchor(*anchor),
                Node::Group(body, Group::Look(look)) => {
                    self.declare(Tested::Look(source, id), *look, source, *body);
                }
                _ => {}
            }
        }
    }

    fn declare_anchor(&mut self, anchor: Anchor) {
        if !self.tested.contains_key(&Tested::Anchor(anchor)) {
            let source = Source::Definition(anchor);
            self.declare_those_of(source);
            let look = Look { direction: Direction::Ahead, is_negative: false };
            self.declare(Tested::Anchor(anchor), look, source, anchor.definition().root());
        }
    }

    fn declare(&mut self, tested: Tested, look: Look, source: Source, body: NodeId) {
        let body = Request::outermost(source, body, self.add(Point::Accept));
        let start = self.request(body);
        let writes = !look.is_negative && self.groups_within(body).is_some();
        let writer = writes.then(|| self.request(Request { direction: look.direction, ..body }));
        let back = self.way_back(look, body);
        self.tested.insert(tested, AssertionId::new(self.assertions.len()));
        let anchor = if let Tested::Anchor(anchor) = tested { Some(anchor) } else { None };
        let is_run = matches!(source, Source::Pattern(_));
        self.assertions.push(Assertion { look, start, anchor, is_run, writer, back, opaque: None });
    }

    /// The pattern between the ends of the word. A search has a loop on either side.
    fn whole(&mut self, source: Source) -> PointId {
        let accept = self.add(Point::Accept);
        let mut end = self.add(Point::Test(self.tested[&Tested::Anchor(Anchor::End)], accept));
        if self.pattern.options().search {
            end = self.skip_to(end);
        }
        let start = self.request(Request::outermost(source, self.pattern.root(), end));
        if self.pattern.starts_anywhere() { self.skip_to(start) } else { start }
    }

    /// Any characters, as few as possible, and then `first`.
    fn skip_to(&mut self, first: PointId) -> PointId {
        let head = self.reserve();
        let any = LabelId::new(self.labels.insert_full(&*UNICODE).0);
        let second = self.add(Point::Read(any, head));
        self.drafts[head.index()] =
            Draft::Point(Point::Split { first, second, depth: Depth::OUTSIDE });
        head
    }

    fn reserve(&mut self) -> PointId {
        self.drafts.push(Draft::Point(Point::Fail));
        PointId::new(self.drafts.len() - 1)
    }

    fn add(&mut self, point: Point) -> PointId {
        *self.added.entry(point).or_insert_with(|| {
            self.drafts.push(Draft::Point(point));
            PointId::new(self.drafts.len() - 1)
        })
    }

    fn make_room(&mut self, count: usize) -> Result<(), LimitError> {
        let total = self.drafts.len().saturating_add(count);
        self.budget.states(total)?;
        self.budget.memory(total, units::LARGE_ITEM)
    }

    /// The point at which a node starts.
    fn request(&mut self, mut request: Request) -> PointId {
        if !self.tree(request.source).may_be_empty(request.node) {
            request.next = request.next.after_reading.into();
        }
        if let Some(&id) = self.requested.get(&request) {
            return id;
        }
        let id = self.reserve();
        self.requested.insert(request, id);
        self.pending.push((id, request));
        id
    }

    fn draft(&mut self, request: Request) -> Result<Draft, LimitError> {
        let Request { source, node, depth, direction, next } = request;
        if let Some(draft) = self.opaque(request) {
            return Ok(draft);
        }
        let is_for_matches = source.manner().matching.is_some();
        let test = |assertion| Draft::Point(Point::Test(assertion, next.while_empty));
        Ok(match self.tree(source).node(node) {
            Node::Empty | Node::Flags(_) => Draft::Same(next.while_empty),
            Node::Letter(set) => {
                Draft::Point(Point::Read(self.label(source, *set), next.after_reading))
            }
            Node::Anchor(Anchor::Keep) if is_for_matches => {
                Draft::Point(Point::Write(Write::Set(Tag::MATCH_START), next.while_empty))
            }
            Node::Anchor(anchor) => test(self.tested[&Tested::Anchor(*anchor)]),
            Node::Group(_, Group::Look(_)) => test(self.tested[&Tested::Look(source, node)]),
            Node::Group(body, Group::Atomic) => {
                let inside = self.inside_atomic(request);
                Draft::Same(self.request(Request { node: *body, ..inside }))
            }
            Node::Group(body, Group::Capture { number, .. }) if is_for_matches => {
                Draft::Point(self.capture(Request { node: *body, ..request }, *number))
            }
            Node::Group(body, _) => Draft::Same(self.request(Request { node: *body, ..request })),
            Node::Sequence(items) => {
                self.budget.steps(2 * units::INSERT * items.len())?;
                let mut rest = next;
                for place in 0..items.len() {
                    // The last to be read is laid first.
                    let item = match direction {
                        Direction::Ahead => items[items.len() - 1 - place],
                        Direction::Behind => items[place],
                    };
                    let item = Request { node: item, ..request };
                    rest = Next {
                        after_reading: self
                            .request(Request { next: rest.after_reading.into(), ..item }),
                        while_empty: self.request(Request { next: rest, ..item }),
                    };
                }
                Draft::Same(rest.while_empty)
            }
            Node::Alternation(branches) => {
                let mut rest = None;
                for &branch in branches.iter().rev() {
                    let first = self.request(Request { node: branch, ..request });
                    rest =
                        Some(rest.map_or(first, |second| {
                            self.add(Point::Split { first, second, depth })
                        }));
                }
                rest.map_or(Draft::Point(Point::Fail), Draft::Same)
            }
            Node::Repeat(..) if self.needs_simple_paths(request) => {
                Draft::Same(self.simple_paths(request)?)
            }
            Node::Repeat(body, repeat) => {
                let Some(repeat) = self.within_reach(*repeat, self.tree(source).least_width(*body))
                else {
                    return Ok(Draft::Point(Point::Fail));
                };
                self.make_room(repeat.copies() as usize)?;
                self.budget.steps(2 * units::INSERT.saturating_mul(repeat.copies() as usize))?;
                let is_possessive = repeat.greed == Greed::Possessive;
                let around = if is_possessive { self.inside_atomic(request) } else { request };
                Draft::Same(self.repeat(Request { node: *body, ..around }, repeat))
            }
        })
    }

    fn label(&mut self, source: Source, set: SetId) -> LabelId {
        let symbols = self.tree(source).set(set);
        *self
            .label_ids
            .entry((source, set))
            .or_insert_with(|| LabelId::new(self.labels.insert_full(symbols).0))
    }

    fn inside_atomic(&mut self, request: Request) -> Request {
        let depth = request.depth.deeper();
        let next = Next {
            after_reading: self.add(Point::Commit(depth, request.next.after_reading)),
            while_empty: self.add(Point::Commit(depth, request.next.while_empty)),
        };
        Request { depth, next, ..request }
    }
}

impl Graph {
    /// Compiles a pattern, for whole words or for a search as its options say.
    ///
    /// The graph is linear in the unrolled pattern, times the depth of its loops that may read
    /// nothing.
    ///
    /// # Errors
    ///
    /// If it passes the limit on states, memory or steps.
    pub fn new(pattern: &Pattern) -> Result<Self, LimitError> {
        compile(pattern, Unrolling::Whole)
    }
}
