//! Java: `java.util.regex`, the methods of `String`, and the annotation `@Pattern` of Bean Validation.

use kleene::Use;

use super::{bind_each, inside_quotes};
use crate::constant::definition;
use crate::literal::{Escape, Literal, Quoting};
use crate::names::{Binding, Mention, Reach, Scope, Value};
use crate::program::{
    Call, Certainty, FlagNames, GivenFlags, Held, MOST_ARGUMENTS, Part, Program, Rules, Run, Shape,
    Start, Step,
};
use crate::tree::Node;

const PATTERN_CLASS: &[&str] = &["java.util.regex.Pattern", "Pattern"];

/// Those that take a pattern first, each with the numbers of arguments that it has.
const STRING_METHODS: &[(&str, Use, &[usize])] = &[
    ("matches", Use::Whole, &[1]),
    ("replaceFirst", Use::Search, &[2]),
    ("replaceAll", Use::All, &[2]),
    ("split", Use::All, &[1, 2]),
    ("splitWithDelimiters", Use::All, &[2]),
];

/// The methods that give a string, in whichever class.
const STRING_MAKERS: &[&str] = &[
    "toString",
    "trim",
    "strip",
    "substring",
    "toLowerCase",
    "toUpperCase",
    "replace",
    "replaceAll",
    "replaceFirst",
    "group",
    "readLine",
    "nextLine",
];

/// Those of a pattern or of its matcher that run it.
const RUNNING_METHODS: &[(&str, Use)] = &[
    ("matches", Use::Whole),
    ("asMatchPredicate", Use::Whole),
    ("lookingAt", Use::Prefix),
    ("find", Use::Search),
    ("replaceFirst", Use::Search),
    ("asPredicate", Use::Search),
    ("replaceAll", Use::All),
    ("results", Use::All),
    ("split", Use::All),
    ("splitAsStream", Use::All),
    ("splitWithDelimiters", Use::All),
];

static FLAGS: FlagNames = FlagNames {
    homes: &[
        "java.util.regex.Pattern",
        "Pattern",
        "Pattern.Flag",
        "jakarta.validation.constraints.Pattern.Flag",
        "javax.validation.constraints.Pattern.Flag",
    ],
    flags: &[
        (&["CANON_EQ"], "c", 128),
        (&["UNIX_LINES"], "d", 1),
        (&["CASE_INSENSITIVE"], "i", 2),
        (&["MULTILINE"], "m", 8),
        (&["DOTALL"], "s", 32),
        (&["UNICODE_CASE"], "u", 64),
        (&["COMMENTS"], "x", 4),
        (&["LITERAL"], "L", 16),
        (&["UNICODE_CHARACTER_CLASS"], "U", 256),
    ],
};

pub(super) const QUOTING: Quoting = Quoting::escaped('"', escape);
const BLOCK_QUOTES: &str = r#"""""#;

pub(super) struct Java;

impl Rules for Java {
    fn scope(&self, node: Node<'_>) -> Option<Scope> {
        match node.kind() {
            "class_declaration"
            | "interface_declaration"
            | "enum_declaration"
            | "record_declaration" => Some(Scope::Class),
            "class_body" if node.field() != "body" || node.parent_kind() == "enum_constant" => {
                Some(Scope::Class)
            }
            "method_declaration"
            | "constructor_declaration"
            | "lambda_expression"
            | "block"
            | "switch_block"
            | "for_statement"
            | "enhanced_for_statement"
            | "catch_clause"
            | "try_with_resources_statement" => Some(Scope::Block),
            _ => None,
        }
    }

    fn bind<'a>(&self, node: Node<'a>, bindings: &mut Vec<Binding<'a>>) {
        let mut bind = |target, reach, value| bind_each(self, target, reach, value, bindings);
        let unknown = || Some(Value::Unknown);
        let declare = |name: Option<Node<'a>>, value| {
            name.map(|name| Binding::new(name, Reach::Block, value))
        };
        let mut declaration = node;
        let declared = match node.kind() {
            "variable_declarator" => {
                declaration = node.parent().unwrap_or(node);
                declare(node.child("name"), node.child("value").map(Value::Of))
            }
            "enhanced_for_statement" => {
                declare(node.child("name"), node.child("value").map(Value::ElementOf))
            }
            "formal_parameter"
            | "catch_formal_parameter"
            | "resource"
            | "instanceof_expression" => declare(node.child("name"), unknown()),
            "identifier"
                if node.field() == "parameters" || node.parent_kind() == "inferred_parameters" =>
            {
                declare(Some(node), unknown())
            }
            "class_declaration"
            | "interface_declaration"
            | "enum_declaration"
            | "record_declaration" => declare(node.child("name"), Some(Value::Of(node))),
            "import_declaration" if node.children().count() == 1 => {
                let path = node.first_child().unwrap_or(node);
                declare(path.child("name"), Some(Value::Import(path.text().into())))
            }
            "assignment_expression" => {
                let is_whole = node.text_of("operator") == "=";
                bind(
                    node.child("left"),
                    Reach::Existing,
                    if is_whole { node.child("right").map(Value::Of) } else { unknown() },
                );
                None
            }
            _ => None,
        };
        if let Some(binding) = declared {
            let modifiers = declaration.first_child().filter(|first| first.kind() == "modifiers");
            bindings.push(Binding {
                is_exported: !modifiers
                    .is_some_and(|own| own.text().split_whitespace().any(|word| word == "private")),
                declared_type: declaration.child("type").map(Node::text),
                ..binding
            });
        }
    }

    fn mention<'a>(&self, node: Node<'a>) -> Option<Mention<'a>> {
        match node.kind() {
            "identifier" if !["name", "field", "key", "scope"].contains(&node.field()) => {
                Some(Mention { node, name: node.text(), object: None })
            }
            "field_access" => {
                Some(Mention { node, name: node.text_of("field"), object: node.child("object") })
            }
            _ => None,
        }
    }

    fn wildcard<'a>(&self, node: Node<'a>) -> Option<&'a str> {
        if node.kind() == "asterisk" { Some(node.parent()?.first_child()?.text()) } else { None }
    }

    fn shape<'a>(&self, _: &Program<'a>, node: Node<'a>) -> Option<Shape<'a>> {
        Some(match node.kind() {
            "string_literal" if node.text().starts_with(BLOCK_QUOTES) => {
                Shape::Join(text_block(node)?)
            }
            "string_literal" | "character_literal" => Shape::Join(vec![Part::Literal(Literal {
                range: inside_quotes(node),
                quoting: QUOTING,
            })]),
            "method_invocation" if node.text_of("name") == "pattern" => {
                Shape::TextOf(node.child("object")?)
            }
            "binary_expression" => Shape::of_operation(node)?,
            "decimal_integer_literal" | "hex_integer_literal" => Shape::of_number(node)?,
            "parenthesized_expression" => Shape::Same(node.first_child()?),
            "cast_expression" | "array_creation_expression" => Shape::Same(node.child("value")?),
            "assignment_expression" if node.text_of("operator") == "=" => {
                Shape::Same(node.child("right")?)
            }
            "ternary_expression" => {
                Shape::Either([node.child("consequence")?, node.child("alternative")?])
            }
            "array_initializer" | "element_value_array_initializer" => Shape::Collection,
            "array_access" => Shape::ElementOf(node.child("array")?),
            "expression_statement" => Shape::Test,
            _ => return None,
        })
    }

    fn call<'a>(&self, node: Node<'a>) -> Option<Call<'a>> {
        if node.kind() != "method_invocation" {
            return None;
        }
        let arguments = node.child("arguments")?.children().take(MOST_ARGUMENTS).collect();
        Some(Call { node, object: node.child("object"), name: node.text_of("name"), arguments })
    }

    fn start<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Start<'a>> {
        if node.kind() == "annotation" {
            return annotation(node);
        }
        let call = self.call(node)?;
        let pattern = *call.arguments.first()?;
        let no_flags = GivenFlags::Letters("");
        let (flags, run, certainty) = match program.called_in(&call, PATTERN_CLASS).as_deref() {
            Some("compile") => (
                call.arguments.get(1).copied().map_or(no_flags, GivenFlags::Number),
                None,
                Certainty::Sure,
            ),
            Some("matches") if call.arguments.len() == 2 => {
                (no_flags, Some(Run::of(&call, Use::Whole)), Certainty::Sure)
            }
            _ => {
                let is_it = |method: &&(&str, Use, &[usize])| {
                    method.0 == call.name && method.2.contains(&call.arguments.len())
                };
                let &(_, usage, _) = STRING_METHODS.iter().find(is_it)?;
                (no_flags, Some(Run::of(&call, usage)), self.as_string(program, call.object?)?)
            }
        };
        Some(Start { pattern, flags, run, certainty })
    }

    fn step<'a>(&self, program: &Program<'a>, node: Node<'a>, held: Held) -> Option<Step<'a>> {
        let call = program.call_on(node)?;
        if let Some(&(_, usage)) = RUNNING_METHODS.iter().find(|method| method.0 == call.name) {
            let is_find = call.name == "find";
            let usage = if is_find && is_repeated(&call) { Use::All } else { usage };
            let takes_position = is_find && !call.arguments.is_empty();
            return Some(Step::Runs(Run { takes_position, ..Run::of(&call, usage) }));
        }
        Some(match call.name {
            "matcher" => Step::Gives(call.node, Held::Matcher),
            "reset" | "useAnchoringBounds" | "useTransparentBounds" => Step::Gives(call.node, held),
            "region" => Step::SetsPosition(Some(call.node)),
            "pattern" | "toString" | "hitEnd" | "requireEnd" => Step::ReadsText,
            _ => Step::Harmless,
        })
    }

    fn flags(&self) -> &'static FlagNames {
        &FLAGS
    }
}

impl Java {
    /// How sure it is that `object` is a string. `None` if it is something else.
    fn as_string<'a>(&self, program: &Program<'a>, object: Node<'a>) -> Option<Certainty> {
        match program
            .names
            .meaning(object)
            .and_then(|variable| program.names[variable].declared_type)
        {
            Some("String" | "java.lang.String") => return Some(Certainty::Sure),
            None | Some("var") => {}
            Some(_) => return None,
        }
        let object = definition(program, object);
        // A class has a capital, and so has a constant, which is all capitals.
        let is_class =
            |name: &str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        match object.kind() {
            "string_literal" | "binary_expression" => Some(Certainty::Sure),
            "this" | "super" | "object_creation_expression" => None,
            _ if self.mention(object).is_some_and(|own| is_class(own.name)) => None,
            "method_invocation" => match object.text_of("name") {
                "compile" | "matcher" => None,
                name if STRING_MAKERS.contains(&name) => Some(Certainty::Sure),
                _ => Some(Certainty::Presumed),
            },
            _ => Some(Certainty::Presumed),
        }
    }
}

/// Whether a loop calls the same matcher again: it stands in the loop's condition.
fn is_repeated(call: &Call<'_>) -> bool {
    /// No condition is nested more deeply.
    const MOST_LEVELS: usize = 20;
    let is_fresh = call.object.is_some_and(|object| object.kind() == "method_invocation");
    let is_loop = |node: Node<'_>| {
        ["while_statement", "do_statement", "for_statement"].contains(&node.parent_kind())
    };
    let mut around = [call.node].into_iter().chain(call.node.ancestors()).take(MOST_LEVELS);
    !is_fresh && around.any(|node| node.field() == "condition" && is_loop(node))
}

fn annotation(node: Node<'_>) -> Option<Start<'_>> {
    let element = |key| {
        node.child("arguments")?.children().find(|pair| pair.text_of("key") == key)?.child("value")
    };
    if node.text_of("name").rsplit('.').next() != Some("Pattern") {
        return None;
    }
    Some(Start {
        pattern: element("regexp")?,
        flags: element("flags").map_or(GivenFlags::Letters(""), GivenFlags::Number),
        run: Some(Run { node, name: "@Pattern", usage: Use::Whole, takes_position: false }),
        certainty: Certainty::Sure,
    })
}

/// Each line of a text block loses the indentation that they share, and the blanks at its end.
fn text_block(node: Node<'_>) -> Option<Vec<Part<'_>>> {
    let body = node.text().strip_prefix(BLOCK_QUOTES)?.strip_suffix(BLOCK_QUOTES)?;
    let mut lines = Vec::new();
    for line in crate::source::lines(body).skip(1) {
        lines.push((node.range().start + BLOCK_QUOTES.len() + line.start, &body[line]));
    }
    let blanks = |line: &str| line.len() - line.trim_ascii_start().len();
    // The last line counts even if it is blank.
    let counted =
        lines.iter().filter(|(_, line)| !line.trim_ascii().is_empty()).chain(lines.last());
    let indentation = counted.map(|(_, line)| blanks(line)).min()?;
    let mut parts = Vec::new();
    let mut push = |range| parts.push(Part::Literal(Literal { range, quoting: QUOTING }));
    for (index, &(start, line)) in lines.iter().enumerate() {
        let kept = line.trim_ascii_end();
        let first = start + indentation.min(kept.len());
        let next = lines.get(index + 1).map_or(start + line.len(), |next| next.0);
        // A backslash before the line break has to be read with it.
        if kept.len() == line.len() {
            push(first..next);
        } else {
            push(first..start + kept.len());
            push(start + line.len()..next);
        }
    }
    Some(parts)
}

fn escape(rest: &str) -> Option<Escape> {
    match rest.chars().next()? {
        '\n' | '\r' => Escape::continuation(rest),
        sign @ ('\\' | '\'' | '"') => Escape::of(1, sign),
        's' => Escape::of(1, ' '),
        '0'..='7' => Escape::octal(rest, 0o377),
        // The compiler reads these before all else, so one for a backslash would start another escape.
        'u' => Escape::hexadecimal(rest, 1, 4).filter(|escape| escape.code != Some('\\'.into())),
        other => Escape::control(other, "btnfr"),
    }
}
