//! From expressions to text. One layout of each node serves both to measure and to print.

mod tree;

use alphabet::{SymbolSet, notation};
use limits::Budget;
use pattern::NamedSet;
use smallvec::SmallVec;

use crate::parse::RESERVED;
use crate::{
    Arena, Bounds, Dialect, ExprId, LabelId, Node, Operator, PrintError, Regex, Syntax, Tag,
    WeightId,
};

pub(crate) fn label(label: &SymbolSet, dialect: Dialect) -> Option<String> {
    if let Some(options) = dialect.pattern_options() {
        return if label.names().is_empty() { pattern::print_set(label, options) } else { None };
    }
    let Some(symbol) = label.single() else { return Some(NamedSet::of(label).to_string()) };
    let is_constant =
        dialect.syntax == Syntax::Algebra && (symbol == '0'.into() || symbol == '1'.into());
    let mut text = String::new();
    notation::push_symbol(&mut text, &symbol, if is_constant { "01" } else { RESERVED });
    Some(text)
}

fn refuse_what_patterns_lack(regex: &Regex) -> Result<(), PrintError> {
    let lacking = if regex.is_unrestricted() {
        "intersection, complement or the other unrestricted operators"
    } else if regex.has_weights() {
        "weights"
    } else if regex.any(|node| matches!(node, Node::Tagged(..))) {
        "tags"
    } else if regex.arena().labels().any(|label| !label.names().is_empty()) {
        "named symbols"
    } else {
        return Ok(());
    };
    Err(PrintError::NotInRegexSyntax(lacking))
}

/// The options for the printer of `pattern`, where the one here does not know the dialect.
pub(crate) fn engine_options(dialect: Dialect) -> Option<pattern::Options> {
    let is_plain = dialect.syntax == Syntax::Regex && dialect.flags.is_empty();
    if is_plain { None } else { dialect.pattern_options() }
}

/// How tightly a node holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Sum,
    Binary,
    Product,
    Complement,
    Postfix,
    Atom,
}

#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    Label(LabelId),
    Bounds(Bounds),
    Tag(Tag),
    Weight(WeightId),
    Child(ExprId),
}

type Layout = SmallVec<Piece, 8>;

pub(crate) struct Printer<'a> {
    arena: &'a Arena,
    root: ExprId,
    syntax: Syntax,
    labels: Vec<String>,
    /// Each with its braces.
    weights: Vec<String>,
}

impl<'a> Printer<'a> {
    pub fn new(regex: &'a Regex, dialect: Dialect) -> Result<Self, PrintError> {
        if dialect.syntax == Syntax::Regex {
            refuse_what_patterns_lack(regex)?;
        }
        let labels = regex.arena().labels().map(|set| label(set, dialect)).collect::<Option<_>>();
        let labels = labels.ok_or(PrintError::NotInRegexSyntax("named symbols"))?;
        Ok(Self {
            arena: regex.arena(),
            root: regex.root(),
            syntax: dialect.syntax,
            labels,
            weights: Vec::new(),
        })
    }

    pub fn with_weights(self, weights: &[impl std::fmt::Display]) -> Self {
        Self { weights: weights.iter().map(|weight| format!("{{{weight}}}")).collect(), ..self }
    }

    /// The weight that `id` is, if its text is known.
    fn weight(&self, id: ExprId) -> Option<WeightId> {
        self.arena.as_weight(id).filter(|weight| weight.index() < self.weights.len())
    }

    pub fn length(&self) -> u64 {
        let labels: Vec<usize> = self.labels.iter().map(|text| text.chars().count()).collect();
        let mut lengths: Vec<u64> = Vec::new();
        for (id, _) in self.arena.nodes() {
            if let Some((label, rest)) = self.word_start(id) {
                lengths.push(lengths[rest.index()].saturating_add(labels[label.index()] as u64));
                continue;
            }
            let pieces = self.layout(id).into_iter().map(|piece| match piece {
                Piece::Text(text) => text.chars().count() as u64,
                Piece::Label(label) => labels[label.index()] as u64,
                Piece::Bounds(bounds) => bounds.to_string().len() as u64,
                Piece::Tag(tag) => tag.to_string().chars().count() as u64,
                Piece::Weight(weight) => self.weights[weight.index()].len() as u64,
                Piece::Child(child) => lengths[child.index()],
            });
            lengths.push(pieces.fold(0, u64::saturating_add));
        }
        lengths[self.root.index()]
    }

    pub fn print(&self) -> Result<String, PrintError> {
        let budget = Budget::new("the printed expression");
        let length = self.length();
        budget.length(length)?;
        budget.memory(usize::try_from(length).unwrap_or(usize::MAX), 1)?;
        let mut text = String::new();
        let mut stack = vec![Piece::Child(self.root)];
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(part) => text += part,
                Piece::Label(label) => text += &self.labels[label.index()],
                Piece::Bounds(bounds) => text += &bounds.to_string(),
                Piece::Tag(tag) => text += &tag.to_string(),
                Piece::Weight(weight) => text += &self.weights[weight.index()],
                Piece::Child(child) => match self.word_start(child) {
                    Some((label, rest)) => {
                        text += &self.labels[label.index()];
                        stack.push(Piece::Child(rest));
                    }
                    None => stack.extend(self.layout(child).into_iter().rev()),
                },
            }
        }
        Ok(text)
    }

    /// A letter, and what follows it with no parentheses. Most of a long expression is such products,
    /// and they need no layout.
    fn word_start(&self, id: ExprId) -> Option<(LabelId, ExprId)> {
        let Node::Product(first, rest) = self.arena.node(id) else { return None };
        let Node::Letter(label) = self.arena.node(first) else { return None };
        (self.level(rest) >= Level::Product).then_some((label, rest))
    }

    fn level(&self, id: ExprId) -> Level {
        match self.arena.node(id) {
            Node::Sum(..) => Level::Sum,
            Node::Binary(..) => Level::Binary,
            Node::Product(..) => Level::Product,
            Node::Complement(_) => Level::Complement,
            Node::Zero | Node::One | Node::Letter(_) => Level::Atom,
            Node::Tagged(..) if self.weight(id).is_some() => Level::Product,
            _ => Level::Postfix,
        }
    }

    fn operand(&self, id: ExprId, least: Level) -> Layout {
        if self.level(id) < least {
            SmallVec::from([Piece::Text("("), Piece::Child(id), Piece::Text(")")])
        } else if self.syntax == Syntax::Regex && least == Level::Sum && id == ExprId::ONE {
            Layout::new()
        } else {
            SmallVec::from([Piece::Child(id)])
        }
    }

    fn layout(&self, id: ExprId) -> Layout {
        let is_pattern = self.syntax == Syntax::Regex;
        let spelling = |pattern, textbook, algebra| {
            Piece::Text(match self.syntax {
                Syntax::Textbook => textbook,
                Syntax::Algebra => algebra,
                _ => pattern,
            })
        };
        let join = |mut left: Layout, middle: &[Piece], right: Layout| {
            left.extend(middle.iter().copied().chain(right));
            left
        };
        let infix = |left, left_level, sign, right, right_level| {
            join(self.operand(left, left_level), &[sign], self.operand(right, right_level))
        };
        // In a pattern `a*?` is lazy and `a*+` possessive, so stacked repeats need a group.
        let postfix = |body, signs: &[Piece]| {
            join(
                self.operand(body, if is_pattern { Level::Atom } else { Level::Postfix }),
                signs,
                Layout::new(),
            )
        };
        match self.arena.node(id) {
            Node::Zero => SmallVec::from([spelling(r"[^\s\S]", "∅", "0")]),
            Node::One => SmallVec::from([spelling("()", "ε", "1")]),
            Node::Letter(label) => SmallVec::from([Piece::Label(label)]),
            Node::Sum(left, right) => {
                infix(left, Level::Sum, spelling("|", "+", "+"), right, Level::Sum)
            }
            Node::Product(left, right) => match self.weight(left) {
                Some(weight) => join(
                    Layout::new(),
                    &[Piece::Weight(weight)],
                    self.operand(right, Level::Product),
                ),
                None => infix(left, Level::Product, Piece::Text(""), right, Level::Product),
            },
            Node::Binary(operator, left, right) => {
                let sign = match operator {
                    Operator::Intersection => "&",
                    Operator::Difference => "-",
                    Operator::Shuffle => "{:}",
                    Operator::LeftQuotient => "{\\}",
                    Operator::RightQuotient => "{/}",
                };
                infix(left, Level::Binary, Piece::Text(sign), right, Level::Product)
            }
            Node::Complement(body) => {
                join(Layout::new(), &[Piece::Text("~")], self.operand(body, Level::Complement))
            }
            Node::Star(body) => postfix(body, &[Piece::Text("*")]),
            Node::Plus(body) => postfix(body, &[spelling("+", "^+", "^+")]),
            Node::Optional(body) => postfix(body, &[Piece::Text("?")]),
            Node::Repeat(body, bounds) => {
                postfix(body, &[spelling("", "^", "^"), Piece::Bounds(bounds)])
            }
            Node::Reverse(body) => postfix(body, &[Piece::Text("^R")]),
            Node::Tagged(body, tag) => match self.weight(id) {
                Some(weight) => SmallVec::from([Piece::Weight(weight), Piece::Child(body)]),
                None => postfix(body, &[Piece::Tag(tag)]),
            },
        }
    }
}

impl Dialect {
    /// One letter with this label, as it is printed. A pattern cannot have named symbols.
    pub fn print_label(self, label: &SymbolSet) -> Option<String> {
        self::label(label, self)
    }
}
