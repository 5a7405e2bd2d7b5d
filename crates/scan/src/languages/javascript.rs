//! JavaScript and TypeScript, whose grammars name their nodes alike.

use kleene::Use;

use super::{bind_each, inside_quotes, template};
use crate::constant::definition;
use crate::literal::{Escape, Literal, Quoting};
use crate::names::{Binding, Mention, Reach, Scope, Value};
use crate::program::{
    Call, Certainty, GivenFlags, Held, MOST_ARGUMENTS, Part, Program, Rules, Run, Shape, Start,
    Step,
};
use crate::tree::Node;

/// The paths that have the built-in objects.
const GLOBALS: &[&str] = &["", "globalThis", "window", "global", "self"];

/// The methods of a string that take a pattern, each with its use where there is no flag `g` or `y`.
const STRING_METHODS: &[(&str, Use)] = &[
    ("match", Use::Search),
    ("search", Use::Search),
    ("replace", Use::Search),
    ("matchAll", Use::All),
    ("replaceAll", Use::All),
    ("split", Use::All),
];
/// Those of them that take a string for a pattern too.
const CONVERTING_METHODS: [&str; 3] = ["match", "search", "matchAll"];
/// The methods of an array that call a function with each element.
const VISITING_METHODS: [&str; 8] =
    ["some", "every", "find", "findIndex", "filter", "forEach", "map", "flatMap"];

pub(super) const QUOTING: Quoting = Quoting::escaped('"', escape);

pub(super) struct JavaScript;

impl Rules for JavaScript {
    fn scope(&self, node: Node<'_>) -> Option<Scope> {
        match node.kind() {
            "function_declaration"
            | "function_expression"
            | "generator_function"
            | "generator_function_declaration"
            | "arrow_function"
            | "method_definition" => Some(Scope::Function),
            "class"
            | "class_declaration"
            | "abstract_class_declaration"
            | "object"
            | "enum_declaration" => Some(Scope::Object),
            "statement_block" | "for_statement" | "for_in_statement" | "catch_clause"
            | "switch_body" => Some(Scope::Block),
            // The parameters of a type are no variables of the file.
            "function_type"
            | "function_signature"
            | "method_signature"
            | "abstract_method_signature"
            | "call_signature"
            | "construct_signature"
            | "constructor_type" => Some(Scope::Function),
            _ => None,
        }
    }

    fn bind<'a>(&self, node: Node<'a>, bindings: &mut Vec<Binding<'a>>) {
        let before = bindings.len();
        let mut bind = |target, reach, value| bind_each(self, target, reach, value, bindings);
        let value_of = |field| node.child(field).map(Value::Of);
        let unknown = || Some(Value::Unknown);
        let mut is_exported = false;
        match node.kind() {
            "variable_declarator" => {
                let reach = if node.parent_kind() == "variable_declaration" {
                    Reach::Function
                } else {
                    Reach::Block
                };
                bind(node.child("name"), reach, value_of("value"));
                is_exported = node
                    .parent()
                    .is_some_and(|declaration| declaration.parent_kind() == "export_statement");
            }
            "assignment_expression" | "augmented_assignment_expression" => {
                let is_whole = ["", "||=", "??="].contains(&node.text_of("operator"));
                bind(
                    node.child("left"),
                    Reach::Existing,
                    if is_whole { value_of("right") } else { unknown() },
                );
                is_exported = node
                    .child("left")
                    .is_some_and(|left| left.text_of("property").starts_with(|first| first != '#'));
            }
            "for_in_statement" => {
                let reach =
                    if node.child("kind").is_some() { Reach::Block } else { Reach::Existing };
                let takes_elements = node.text_of("operator") == "of";
                bind(
                    node.child("left"),
                    reach,
                    if takes_elements {
                        node.child("right").map(Value::ElementOf)
                    } else {
                        unknown()
                    },
                );
            }
            "function_declaration"
            | "class_declaration"
            | "abstract_class_declaration"
            | "enum_declaration" => {
                bindings.extend(
                    node.child("name")
                        .map(|name| Binding::new(name, Reach::Block, Some(Value::Of(node)))),
                );
            }
            "field_definition" | "public_field_definition" | "pair" | "enum_assignment" => {
                let name = node.child("property").or(node.child("name")).or(node.child("key"));
                bindings
                    .extend(name.map(|name| Binding::new(name, Reach::Block, value_of("value"))));
                is_exported = !node.text().starts_with("private ")
                    && !name.is_some_and(|name| name.text().starts_with('#'));
            }
            "import_specifier" | "import_clause" | "namespace_import" => {
                let name = node
                    .child("alias")
                    .or(node.first_child().filter(|name| name.kind() == "identifier"));
                bind(name, Reach::Block, unknown());
            }
            _ if node.field() == "parameter" || node.parent_kind() == "formal_parameters" => {
                let target = node.child("pattern").or(node.child("left")).unwrap_or(node);
                bind(
                    Some(target),
                    Reach::Block,
                    Some(self.visited(node).map_or(Value::Unknown, Value::ElementOf)),
                );
                bind(Some(target), Reach::Block, value_of("value").or(value_of("right")));
            }
            _ => {}
        }
        for binding in &mut bindings[before..] {
            binding.is_exported = is_exported;
            // As in `const { raw } = String`.
            if binding.target.parent() == node.child("name") && node.text_of("value") == "String" {
                binding.value = Some(Value::Import(format!("String.{}", binding.target.text())));
            }
        }
    }

    fn mention<'a>(&self, node: Node<'a>) -> Option<Mention<'a>> {
        match node.kind() {
            "identifier"
            | "shorthand_property_identifier"
            | "shorthand_property_identifier_pattern" => {
                Some(Mention { node, name: node.text(), object: None })
            }
            "member_expression" => {
                Some(Mention { node, name: node.text_of("property"), object: node.child("object") })
            }
            _ => None,
        }
    }

    fn shape<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Shape<'a>> {
        let holes = |node: Node<'a>| {
            node.children().filter(|child| child.kind() == "template_substitution")
        };
        Some(match node.kind() {
            "regex_pattern" => Shape::Join(vec![Part::Literal(Literal {
                range: node.range(),
                quoting: Quoting::raw('/'),
            })]),
            "string" | "template_string" => {
                let closer = node.text().chars().next()?;
                Shape::Join(template(
                    inside_quotes(node),
                    holes(node),
                    Quoting { closer, ..QUOTING },
                ))
            }
            "call_expression" => {
                let text =
                    node.child("arguments").filter(|text| text.kind() == "template_string")?;
                program.called_in(&self.call(node)?, &["String"]).filter(|name| name == "raw")?;
                Shape::Join(template(inside_quotes(text), holes(text), Quoting::raw('`')))
            }
            "binary_expression" => Shape::of_operation(node)?,
            "member_expression"
                if node.text_of("property") == "source"
                    && program.names.meaning(node).is_none() =>
            {
                Shape::TextOf(node.child("object")?)
            }
            "parenthesized_expression"
            | "template_substitution"
            | "as_expression"
            | "satisfies_expression"
            | "non_null_expression" => Shape::Same(node.first_child()?),
            "type_assertion" => Shape::Same(node.children().last()?),
            "assignment_expression" => Shape::Same(node.child("right")?),
            "pair" => Shape::Same(node.child("value")?),
            "ternary_expression" => {
                Shape::Either([node.child("consequence")?, node.child("alternative")?])
            }
            "array" | "object" => Shape::Collection,
            "subscript_expression" => Shape::ElementOf(node.child("object")?),
            "expression_statement" | "unary_expression" | "if_statement" => Shape::Test,
            _ => return None,
        })
    }

    fn call<'a>(&self, node: Node<'a>) -> Option<Call<'a>> {
        let function = match node.kind() {
            "call_expression" => node.child("function")?,
            "new_expression" => node.child("constructor")?,
            _ => return None,
        };
        let Mention { name, object, .. } = self.mention(function)?;
        let arguments = node.child("arguments")?.children().take(MOST_ARGUMENTS).collect();
        Some(Call { node, object, name, arguments })
    }

    fn start<'a>(&self, program: &Program<'a>, node: Node<'a>) -> Option<Start<'a>> {
        let compiled =
            |pattern, flags| Start { pattern, flags, run: None, certainty: Certainty::Sure };
        if node.kind() == "regex" {
            return Some(compiled(
                node.child("pattern")?,
                GivenFlags::Letters(node.text_of("flags")),
            ));
        }
        let call = self.call(node)?;
        let pattern = *call.arguments.first()?;
        if is_constructor(program, &call) {
            let flags = match call.arguments.get(1) {
                Some(&flags) if flags.kind() != "undefined" => GivenFlags::Text(flags),
                _ => GivenFlags::Letters(""),
            };
            // A copy with flags of its own is another pattern.
            let copied = definition(program, pattern);
            let is_another = copied.kind() == "regex" && call.arguments.len() > 1;
            return Some(compiled(
                if is_another { copied.child("pattern")? } else { pattern },
                flags,
            ));
        }
        // Any other value is more likely a compiled pattern from elsewhere than a text.
        let is_text =
            || matches!(program.shape(definition(program, pattern)), Some(Shape::Join(_)));
        if call.object.is_none()
            || !CONVERTING_METHODS.contains(&call.name)
            || call.arguments.len() > 1
            || !is_text()
        {
            return None;
        }
        let run = Some(Run::of(&call, use_of_method(call.name)?));
        Some(Start { pattern, flags: GivenFlags::Letters(""), run, certainty: Certainty::Presumed })
    }

    fn step<'a>(&self, program: &Program<'a>, node: Node<'a>, held: Held) -> Option<Step<'a>> {
        let parent = node.parent()?;
        match parent.kind() {
            "member_expression" => {
                let name = parent.text_of("property");
                let is_reset = parent.field() == "left" && parent.parent()?.text_of("right") == "0";
                match name {
                    "test" | "exec" => Some(Step::Runs(Run {
                        node: parent,
                        name,
                        usage: Use::Search,
                        takes_position: false,
                    })),
                    "lastIndex" if !is_reset => Some(Step::SetsPosition(None)),
                    "source" | "toString" => Some(Step::ReadsText),
                    _ => Some(Step::Harmless),
                }
            }
            "arguments" => {
                let call = self.call(parent.parent()?).filter(|call| call.arguments[0] == node)?;
                if is_constructor(program, &call) {
                    let has_own_flags = call.arguments.len() > 1;
                    return Some(if has_own_flags {
                        Step::ReadsText
                    } else {
                        Step::Gives(call.node, held)
                    });
                }
                call.object?;
                Some(Step::Runs(Run::of(&call, use_of_method(call.name)?)))
            }
            _ => None,
        }
    }

    fn use_with_flags(&self, usage: Use, flags: &str) -> Use {
        match usage {
            _ if flags.contains('g') => Use::All,
            Use::Search if flags.contains('y') => Use::Prefix,
            _ => usage,
        }
    }
}

impl JavaScript {
    /// The array whose elements `parameter` takes, as in `list.some(parameter => …)`.
    fn visited<'a>(&self, parameter: Node<'a>) -> Option<Node<'a>> {
        let mut function = parameter.parent()?;
        if function.kind() == "formal_parameters" {
            function = function.parent().filter(|own| {
                own.child("parameters").and_then(Node::first_child) == Some(parameter)
            })?;
        }
        let call = self.call(function.parent()?.parent()?)?;
        call.object.filter(|object| *object != function && VISITING_METHODS.contains(&call.name))
    }
}

fn is_constructor<'a>(program: &Program<'a>, call: &Call<'a>) -> bool {
    program.called_in(call, GLOBALS).is_some_and(|name| name == "RegExp")
}

fn use_of_method(name: &str) -> Option<Use> {
    STRING_METHODS.iter().find(|method| method.0 == name).map(|method| method.1)
}

fn escape(rest: &str) -> Option<Escape> {
    match rest.chars().next()? {
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => Escape::continuation(rest),
        'x' => Escape::hexadecimal(rest, 1, 2),
        'u' if rest.starts_with("u{") => {
            let braced = Escape::hexadecimal(rest, 2, rest.find('}')? - 2)?;
            Some(Escape { length: braced.length + 1, ..braced })
        }
        'u' => Escape::hexadecimal(rest, 1, 4),
        '0'..='7' => Escape::octal(rest, 0o377),
        // Before anything else, the backslash is dropped.
        other => Escape::control(other, "btnvfr").or(Escape::of(other.len_utf8(), other)),
    }
}
