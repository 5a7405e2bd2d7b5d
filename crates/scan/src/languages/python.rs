//! Python, and its module `re`.

use kleene::Use;

use super::{bind_each, template};
use crate::literal::{Escape, Quoting};
use crate::names::{Binding, Mention, Reach, Scope, Value};
use crate::program::{
    Call, Certainty, FlagNames, GivenFlags, Held, MOST_ARGUMENTS, Part, Program, Rules, Run, Shape,
    Start, Step,
};
use crate::tree::Node;

/// The functions of `re`, each with its use and its parameters. A compiled pattern has the same methods.
const FUNCTIONS: &[(&str, Option<Use>, &[&str])] = &[
    ("compile", None, &["pattern", "flags"]),
    ("fullmatch", Some(Use::Whole), &["pattern", "string", "flags"]),
    ("match", Some(Use::Prefix), &["pattern", "string", "flags"]),
    ("prefixmatch", Some(Use::Prefix), &["pattern", "string", "flags"]),
    ("search", Some(Use::Search), &["pattern", "string", "flags"]),
    ("findall", Some(Use::All), &["pattern", "string", "flags"]),
    ("finditer", Some(Use::All), &["pattern", "string", "flags"]),
    ("split", Some(Use::All), &["pattern", "string", "maxsplit", "flags"]),
    ("sub", Some(Use::All), &["pattern", "repl", "string", "count", "flags"]),
    ("subn", Some(Use::All), &["pattern", "repl", "string", "count", "flags"]),
];

static FLAGS: FlagNames = FlagNames {
    homes: &["re", "re.RegexFlag"],
    flags: &[
        (&["A", "ASCII"], "a", 256),
        (&["I", "IGNORECASE"], "i", 2),
        (&["L", "LOCALE"], "L", 4),
        (&["M", "MULTILINE"], "m", 8),
        (&["S", "DOTALL"], "s", 16),
        (&["U", "UNICODE"], "u", 32),
        (&["X", "VERBOSE"], "x", 64),
        (&["DEBUG"], "", 128),
        (&["NOFLAG"], "", 0),
    ],
};

pub(super) const QUOTING: Quoting =
    Quoting { joins_surrogates: false, ..Quoting::escaped('"', escape_in_text) };

/// Whether it names the module, and not just in words such as "we're" and "re-raise".
pub(super) fn may_have_patterns(source: &str) -> bool {
    source.match_indices("re").any(|(start, _)| {
        let (before, rest) = source.split_at(start);
        let after = rest.strip_prefix("regex").unwrap_or(&rest["re".len()..]);
        let is_in_a_word = |next: char| next.is_alphanumeric() || "_'-".contains(next);
        !before.ends_with(is_in_a_word) && !after.starts_with(is_in_a_word)
    })
}

pub(super) struct Python;

impl Rules for Python {
    fn scope(&self, node: Node<'_>) -> Option<Scope> {
        match node.kind() {
            _ if node.field() == "value" && node.parent_kind().ends_with("default_parameter") => {
                Some(Scope::Outer)
            }
            "function_definition" | "lambda" => Some(Scope::Function),
            "class_definition" => Some(Scope::Class),
            "list_comprehension"
            | "set_comprehension"
            | "dictionary_comprehension"
            | "generator_expression" => Some(Scope::Block),
            _ => None,
        }
    }

    fn bind<'a>(&self, node: Node<'a>, bindings: &mut Vec<Binding<'a>>) {
        let before = bindings.len();
        let mut bind = |target, reach, value| bind_each(self, target, reach, value, bindings);
        let value_of = |field| node.child(field).map(Value::Of);
        let elements = || node.child("right").map(Value::ElementOf);
        let unknown = || Some(Value::Unknown);
        match node.kind() {
            "assignment" => bind(node.child("left"), Reach::Function, value_of("right")),
            "named_expression" => bind(node.child("name"), Reach::Function, value_of("value")),
            "augmented_assignment" => bind(node.child("left"), Reach::Function, unknown()),
            "for_statement" => bind(node.child("left"), Reach::Function, elements()),
            "for_in_clause" => bind(node.child("left"), Reach::Block, elements()),
            "function_definition" | "class_definition" => {
                bind(node.child("name"), Reach::Function, Some(Value::Of(node)))
            }
            "as_pattern_target" => bind(Some(node), Reach::Function, unknown()),
            "dotted_name"
                if node.parent_kind().ends_with("pattern") && !node.text().contains('.') =>
            {
                bind(Some(node), Reach::Function, unknown());
            }
            "global_statement" | "nonlocal_statement" => bind(Some(node), Reach::Borrowed, None),
            "parameters" | "lambda_parameters" => {
                for parameter in node.children() {
                    let name = parameter.child("name");
                    bind(name.or(Some(parameter)), Reach::Function, unknown());
                    bind(name, Reach::Function, parameter.child("value").map(Value::Of));
                }
            }
            "import_statement" | "import_from_statement" => {
                for item in node.children().filter(|item| item.field() == "name") {
                    // `import a.b` binds only `a`.
                    let name = item.child("name").or(item.first_child());
                    let mut path = name.map_or("", Node::text).to_owned();
                    if let Some(module) = node.child("module_name") {
                        path = format!("{}.{path}", module.text());
                    }
                    bind(item.child("alias").or(name), Reach::Function, Some(Value::Import(path)));
                }
            }
            _ => {}
        }
        for binding in &mut bindings[before..] {
            let name = binding.target.child("attribute").unwrap_or(binding.target);
            binding.is_exported = !name.text().starts_with('_');
        }
    }

    fn mention<'a>(&self, node: Node<'a>) -> Option<Mention<'a>> {
        let is_label = node.field() == "attribute"
            || (node.field() == "name" && node.parent_kind() == "keyword_argument");
        match node.kind() {
            "identifier" if !is_label => Some(Mention { node, name: node.text(), object: None }),
            "attribute" => Some(Mention {
                node,
                name: node.text_of("attribute"),
                object: node.child("object"),
            }),
            _ => None,
        }
    }

    fn wildcard<'a>(&self, node: Node<'a>) -> Option<&'a str> {
        if node.kind() == "wildcard_import" {
            Some(node.parent()?.text_of("module_name"))
        } else {
            None
        }
    }

    fn shape<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Shape<'a>> {
        Some(match node.kind() {
            "string" => Shape::Join(string(node)?),
            "concatenated_string" => Shape::Join(node.children().map(Part::Value).collect()),
            // With a conversion or a format, it has more children.
            "interpolation"
                if node.children().count() == 1
                    && !node.text().trim_end_matches([' ', '}']).ends_with('=') =>
            {
                Shape::Same(node.first_child()?)
            }
            "binary_operator" | "boolean_operator" => Shape::of_operation(node)?,
            "integer" => Shape::of_number(node)?,
            "attribute"
                if node.text_of("attribute") == "pattern"
                    && program.names.meaning(node).is_none() =>
            {
                Shape::TextOf(node.child("object")?)
            }
            "parenthesized_expression" => Shape::Same(node.first_child()?),
            "assignment" => Shape::Same(node.child("right")?),
            "named_expression" | "pair" => Shape::Same(node.child("value")?),
            "conditional_expression" => {
                Shape::Either([node.first_child()?, node.children().last()?])
            }
            "list" | "tuple" | "set" | "expression_list" | "dictionary" | "list_comprehension" => {
                Shape::Collection
            }
            "subscript" => Shape::ElementOf(node.child("value")?),
            "expression_statement"
            | "comparison_operator"
            | "not_operator"
            | "if_statement"
            | "global_statement" => Shape::Test,
            _ => return None,
        })
    }

    fn call<'a>(&self, node: Node<'a>) -> Option<Call<'a>> {
        if node.kind() != "call" {
            return None;
        }
        let Mention { name, object, .. } = self.mention(node.child("function")?)?;
        let arguments = node.child("arguments")?.children().take(MOST_ARGUMENTS).collect();
        Some(Call { node, object, name, arguments })
    }

    fn start<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Start<'a>> {
        let call = self.call(node)?;
        let (name, certainty) = match program.called_in(&call, &["re"]) {
            Some(name) => (name, Certainty::Sure),
            None => (program.called_in(&call, &["regex"])?, Certainty::OtherEngine),
        };
        let &(_, usage, parameters) = FUNCTIONS.iter().find(|function| function.0 == name)?;
        let flags = match argument(&call, parameters, "flags") {
            Some(flags) => GivenFlags::Number(flags),
            None if call.arguments.iter().any(|argument| argument.kind().ends_with("splat")) => {
                GivenFlags::Unknown
            }
            None => GivenFlags::Letters(""),
        };
        let pattern = argument(&call, parameters, "pattern").or(call.arguments.first().copied())?;
        let run = usage.map(|usage| run(&call, usage, parameters));
        Some(Start { pattern, flags, run, certainty })
    }

    fn step<'a>(&self, program: &Program<'a>, node: Node<'a>, held: Held) -> Option<Step<'a>> {
        let parent = node.parent()?;
        if parent.kind() != "attribute" {
            let call = program.call_around(node)?;
            let start = self.start(program, call.node).filter(|start| start.pattern == node)?;
            return Some(start.run.map_or(Step::Gives(call.node, held), Step::Runs));
        }
        let name = parent.text_of("attribute");
        let Some(&(_, Some(usage), parameters)) =
            FUNCTIONS.iter().find(|function| function.0 == name)
        else {
            return ["flags", "groups", "groupindex"].contains(&name).then_some(Step::Harmless);
        };
        // In place of flags, the methods that only read take a position.
        let may_take_position = !parameters.contains(&"count") && !parameters.contains(&"maxsplit");
        Some(Step::Runs(match program.call_on(node) {
            Some(call) => {
                let is_plain =
                    matches!(call.arguments[..], [text] if !text.kind().ends_with("splat"));
                Run {
                    takes_position: may_take_position && !is_plain,
                    ..run(&call, usage, &parameters[1..])
                }
            }
            // The method is kept, to be called later.
            None => Run { node: parent, name, usage, takes_position: may_take_position },
        }))
    }

    fn flags(&self) -> &'static FlagNames {
        &FLAGS
    }
}

/// The argument for one of `parameters`, by its keyword or its place.
fn argument<'a>(call: &Call<'a>, parameters: &[&str], name: &str) -> Option<Node<'a>> {
    let is_keyword = |argument: &&Node<'a>| argument.kind() == "keyword_argument";
    if let Some(named) =
        call.arguments.iter().filter(is_keyword).find(|own| own.text_of("name") == name)
    {
        return named.child("value");
    }
    let place = parameters.iter().position(|&parameter| parameter == name)?;
    let mut placed =
        call.arguments.iter().take_while(|own| !is_keyword(own) && !own.kind().ends_with("splat"));
    placed.nth(place).copied()
}

/// To replace or split only once is a search.
fn run<'a>(call: &Call<'a>, usage: Use, parameters: &[&str]) -> Run<'a> {
    let count = argument(call, parameters, "count").or(argument(call, parameters, "maxsplit"));
    Run::of(call, if count.is_some_and(|count| count.text() == "1") { Use::Search } else { usage })
}

fn string(node: Node<'_>) -> Option<Vec<Part<'_>>> {
    let opening = node.first_child()?;
    let prefix = opening.text().to_ascii_lowercase();
    // A template string is not a text.
    if prefix.contains('t') {
        return None;
    }
    let is_bytes = prefix.contains('b');
    let quoting = Quoting {
        escapes: (!prefix.contains('r')).then_some(if is_bytes {
            escape_in_bytes
        } else {
            escape_in_text
        }),
        closer: opening.text().chars().next_back()?,
        doubles_braces: prefix.contains('f'),
        is_bytes,
        ..QUOTING
    };
    let holes = node.children().filter(|child| child.kind() == "interpolation");
    // The grammar's own closing token takes the backslashes at the end of a raw string with it.
    let quotes = prefix.trim_start_matches(char::is_alphabetic).len();
    Some(template(opening.range().end..node.range().end.saturating_sub(quotes), holes, quoting))
}

fn escape_in_text(rest: &str) -> Option<Escape> {
    match rest.chars().next() {
        Some('u') => Escape::hexadecimal(rest, 1, 4),
        Some('U') => Escape::hexadecimal(rest, 1, 8),
        Some('N') => {
            let (name, _) = rest.strip_prefix("N{")?.split_once('}')?;
            Escape::of("N{}".len() + name.len(), unicode_names2::character(name)?)
        }
        Some('0'..='7') => Escape::octal(rest, 0o777),
        _ => escape_in_bytes(rest),
    }
}

fn escape_in_bytes(rest: &str) -> Option<Escape> {
    match rest.chars().next() {
        Some('\n' | '\r') => Escape::continuation(rest),
        Some(sign @ ('\\' | '\'' | '"')) => Escape::of(1, sign),
        Some('x') => Escape::hexadecimal(rest, 1, 2),
        Some('0'..='7') => {
            let Escape { length, code } = Escape::octal(rest, 0o777)?;
            Escape::of(length, code? % 256)
        }
        // Before anything else, the backslash stays.
        next => next.and_then(|letter| Escape::control(letter, "abtnvfr")).or(Escape::of(0, '\\')),
    }
}
