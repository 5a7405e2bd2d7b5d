//! A file of any language, seen as the few kinds of expression through which a pattern can pass.
//!
//! Each language says through [`Rules`] which of its nodes are which, and what its library does with a
//! pattern. All that follows a value is then shared.

use kleene::Use;

use crate::literal::Literal;
use crate::names::{Binding, Mention, Names, Scope, Value};
use crate::tree::{Node, Tree};

/// No function of a library for patterns takes more.
pub(crate) const MOST_ARGUMENTS: usize = 8;
/// So many members and other names are followed in search of an import.
const LONGEST_PATH: usize = 12;
/// A name may be imported in several ways, as in `try`. Those are among its first so many values.
const MOST_IMPORTS: usize = 8;

pub(crate) trait Rules {
    fn scope(&self, node: Node<'_>) -> Option<Scope>;

    /// Adds what `node` declares or assigns.
    fn bind<'a>(&self, node: Node<'a>, bindings: &mut Vec<Binding<'a>>);

    /// The name or the member that `node` is.
    fn mention<'a>(&self, node: Node<'a>) -> Option<Mention<'a>>;

    /// The module from which `node` imports every name.
    fn wildcard<'a>(&self, _node: Node<'a>) -> Option<&'a str> {
        None
    }

    fn shape<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Shape<'a>>;

    fn call<'a>(&self, node: Node<'a>) -> Option<Call<'a>>;

    /// The pattern that `node` makes or runs.
    fn start<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Start<'a>>;

    /// What the library does with the value of `node`. `None` if it is not the library that gets it.
    fn step<'a>(&self, program: &Program<'a>, node: Node<'a>, held: Held) -> Option<Step<'a>>;

    /// The flags that are numbers with names.
    fn flags(&self) -> &'static FlagNames {
        &FlagNames { homes: &[], flags: &[] }
    }

    /// What a call does with a pattern that has these flags.
    fn use_with_flags(&self, usage: Use, _flags: &str) -> Use {
        usage
    }
}

pub(crate) enum Shape<'a> {
    /// A literal, or texts side by side, with `+` or in a template.
    Join(Vec<Part<'a>>),
    /// The text of a compiled pattern.
    TextOf(Node<'a>),
    Number(u32),
    /// Flags with `|`.
    Union([Node<'a>; 2]),
    /// It has the value of that node, as parentheses and casts do.
    Same(Node<'a>),
    /// It has the value of one of those.
    Either([Node<'a>; 2]),
    /// Its children are its elements.
    Collection,
    ElementOf(Node<'a>),
    /// It only tests or drops the values of its children.
    Test,
}

pub(crate) enum Part<'a> {
    Literal(Literal),
    Value(Node<'a>),
}

impl<'a> Shape<'a> {
    /// `left + right`, or another operator of `node`.
    pub fn of_operation(node: Node<'a>) -> Option<Self> {
        let operands = [node.child("left")?, node.child("right")?];
        Some(match node.text_of("operator") {
            "+" => Self::Join(operands.map(Part::Value).into()),
            "|" => Self::Union(operands),
            "or" | "and" | "||" | "&&" | "??" => Self::Either(operands),
            "==" | "!=" | "===" | "!==" => Self::Test,
            _ => return None,
        })
    }

    /// A number in decimal or with `0x`.
    pub fn of_number(node: Node<'_>) -> Option<Self> {
        let number = match node.text().strip_prefix("0x") {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => node.text().parse(),
        };
        number.ok().map(Self::Number)
    }
}

/// `object.name(arguments)`, or `name(arguments)`.
pub(crate) struct Call<'a> {
    pub node: Node<'a>,
    pub object: Option<Node<'a>>,
    pub name: &'a str,
    /// The first few.
    pub arguments: Vec<Node<'a>>,
}

/// A place where a text becomes a pattern.
pub(crate) struct Start<'a> {
    pub pattern: Node<'a>,
    pub flags: GivenFlags<'a>,
    /// The call that runs it on the spot. With none, the node's value is the compiled pattern.
    pub run: Option<Run<'a>>,
    pub certainty: Certainty,
}

#[derive(Clone, Copy)]
pub(crate) enum GivenFlags<'a> {
    Letters(&'a str),
    /// An expression whose value is a text of letters.
    Text(Node<'a>),
    /// One whose value is a number.
    Number(Node<'a>),
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Certainty {
    Sure,
    /// It is a pattern if the object of the call is a string, which the file does not show.
    Presumed,
    /// It is a pattern, for an engine that is not known here.
    OtherEngine,
    /// It has the key `pattern`, in JSON that does not look like a schema.
    OutsideSchema,
}

/// A call that runs a pattern.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub node: Node<'a>,
    pub name: &'a str,
    pub usage: Use,
    /// Whether it may start from inside the text.
    pub takes_position: bool,
}

impl<'a> Run<'a> {
    pub fn of(call: &Call<'a>, usage: Use) -> Self {
        Self { node: call.node, name: call.name, usage, takes_position: false }
    }
}

/// What a value is, on the way from a pattern to its calls.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Held {
    Pattern,
    /// Java's, which joins a pattern and a text.
    Matcher,
}

pub(crate) enum Step<'a> {
    Runs(Run<'a>),
    /// The value of that node is made of it.
    Gives(Node<'a>, Held),
    /// Later calls may start from inside the text.
    SetsPosition(Option<Node<'a>>),
    /// Something depends on how the pattern is written.
    ReadsText,
    Harmless,
}

pub(crate) struct FlagNames {
    /// The paths that have them as members.
    pub homes: &'static [&'static str],
    /// Each with its names, its letter and its bit. One with no letter changes nothing.
    pub flags: &'static [(&'static [&'static str], &'static str, u32)],
}

pub(crate) struct Program<'a> {
    pub source: &'a str,
    pub rules: &'a dyn Rules,
    pub names: Names<'a>,
    wildcards: Vec<&'a str>,
}

impl<'a> Program<'a> {
    /// `None` if its scopes are nested too deeply.
    pub fn new(source: &'a str, tree: &'a Tree<'a>, rules: &'a dyn Rules) -> Option<Self> {
        let (mut bindings, mut mentions, mut wildcards) = (Vec::new(), Vec::new(), Vec::new());
        for node in tree.nodes() {
            rules.bind(node, &mut bindings);
            mentions.extend(rules.mention(node));
            wildcards.extend(rules.wildcard(node));
        }
        let scopes = tree.nodes().map(|node| (node, rules.scope(node)));
        Some(Self { source, rules, names: Names::new(scopes, bindings, &mentions)?, wildcards })
    }

    pub fn shape(&self, node: Node<'a>) -> Option<Shape<'a>> {
        self.rules.shape(self, node)
    }

    /// The call of a method of `object`.
    pub fn call_on(&self, object: Node<'a>) -> Option<Call<'a>> {
        let mut calls = object.ancestors().take(2).filter_map(|node| self.rules.call(node));
        calls.find(|call| call.object == Some(object))
    }

    /// The call among whose arguments `node` stands, with or without a keyword.
    pub fn call_around(&self, node: Node<'a>) -> Option<Call<'a>> {
        node.ancestors().take(3).find_map(|node| self.rules.call(node))
    }

    /// The name under which one of `homes` has what is called: `compile`, for `r.compile(…)` after
    /// `import re as r`.
    pub fn called_in(&self, call: &Call<'a>, homes: &[&str]) -> Option<String> {
        self.name_in(Mention { node: call.node, name: call.name, object: call.object }, homes)
    }

    /// The same for a name or a member. The home of what needs no import is the empty string.
    pub fn name_in(&self, mut mention: Mention<'a>, homes: &[&str]) -> Option<String> {
        // From the last to the first.
        let mut members = Vec::new();
        for _ in 0..LONGEST_PATH {
            if let Some(object) = mention.object {
                members.push(mention.name);
                mention = self.rules.mention(object)?;
                continue;
            }
            let roots: Vec<String> = match self.names.look_up(mention.node, mention.name) {
                Some(variable) => match &self.names[variable].values[..] {
                    [Value::Of(other)] => {
                        mention = self.rules.mention(*other)?;
                        continue;
                    }
                    values => values.iter().take(MOST_IMPORTS).filter_map(imported).collect(),
                },
                None => {
                    let through =
                        self.wildcards.iter().map(|module| format!("{module}.{}", mention.name));
                    through.chain([mention.name.to_owned()]).collect()
                }
            };
            return roots.into_iter().find_map(|mut path| {
                path.extend(members.iter().rev().flat_map(|member| [".", member]));
                let (home, name) = path.rsplit_once('.').unwrap_or(("", &path));
                homes.contains(&home).then(|| name.to_owned())
            });
        }
        None
    }
}

fn imported(value: &Value<'_>) -> Option<String> {
    match value {
        Value::Import(path) => Some(path.clone()),
        _ => None,
    }
}
