//! JFLAP's finite automata. A label keeps JFLAP's meaning: it is a word, unless it has a `[`, which
//! starts one range.

use alphabet::SymbolSet;
use automaton::Nfa;
use roxmltree::Node;
use sketch::{Cause, Fault, Key, Labels, Options, Sign, Sketch, Warnings, label, malformed, shown};
use wording::{Setting, message};

use crate::xml::{Lines, child, is, text};

pub(crate) fn read(
    root: Node<'_, '_>,
    lines: &Lines,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Nfa, Fault> {
    let parent = child(root, "automaton").unwrap_or(root);
    let mut sketch = Sketch::new(options, warnings);
    let mut initial = Vec::new();
    for node in parent.children().filter(|node| is(*node, "state")) {
        let id = node.attribute("id").unwrap_or_default().trim();
        let state = add_state(&mut sketch, id, node.attribute("name"))
            .map_err(|cause| cause.at(lines.of(node)))?;
        initial.extend(child(node, "initial").map(|_| (id.parse::<i64>().ok(), state)));
        sketch.finals.extend(child(node, "final").map(|_| state));
    }
    if initial.len() > 1 {
        sketch.warnings.add(None, message!["several states are marked as initial, and JFLAP takes the one with the highest id; ", Setting::Initial, " names others"]);
    }
    sketch.initial.extend(initial.into_iter().max_by_key(|&(id, _)| id).map(|(_, state)| state));
    for node in parent.children().filter(|node| is(*node, "transition")) {
        let ends = ["from", "to"].map(|end| child(node, end).map(text));
        add_transition(
            &mut sketch,
            ends,
            &child(node, "read").map(text).unwrap_or_default(),
            lines.of(node),
        )?;
    }
    sketch.build()
}

pub(crate) fn read_version_8(
    root: Node<'_, '_>,
    lines: &Lines,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Nfa, Fault> {
    let members = |kind: &'static str| {
        root.children()
            .filter(move |node| node.attribute("type") == Some(kind))
            .flat_map(|node| node.children())
            .filter(Node::is_element)
    };
    let id = |node: Node<'_, '_>| child(node, "id").map(text);
    let mut sketch = Sketch::new(options, warnings);
    for node in members("state_set") {
        add_state(
            &mut sketch,
            id(node).unwrap_or_default().trim(),
            child(node, "name").map(text).as_deref(),
        )
        .map_err(|cause| cause.at(lines.of(node)))?;
    }
    let marked = |kind| {
        members(kind)
            .map(|node| find(&sketch, id(node)).map_err(|cause| cause.at(lines.of(node))))
            .collect::<Result<Vec<Key>, _>>()
    };
    (sketch.initial, sketch.finals) = (marked("start_state")?, marked("final_states")?);
    for node in members("transition_set") {
        let ends = ["from", "to"].map(|end| child(node, end).and_then(id));
        add_transition(
            &mut sketch,
            ends,
            &child(node, "input").map(text).unwrap_or_default(),
            lines.of(node),
        )?;
    }
    sketch.build()
}

fn add_state(sketch: &mut Sketch<'_>, id: &str, name: Option<&str>) -> Result<Key, Cause> {
    if id.is_empty() || sketch.find(id).is_some() {
        return Err(malformed(if id.is_empty() {
            "this state has no id".into()
        } else {
            format!("two states have the id {}", shown(id))
        }));
    }
    let state = sketch.state(id.to_owned());
    sketch.rename(state, name.map_or_else(|| format!("q{id}"), str::to_owned));
    Ok(state)
}

fn find(sketch: &Sketch<'_>, id: Option<String>) -> Result<Key, Cause> {
    let id = id.ok_or_else(|| malformed("the id of a state is missing here"))?;
    sketch.find(id.trim()).ok_or_else(|| malformed(format!("no state has the id {}", shown(&id))))
}

fn add_transition(
    sketch: &mut Sketch<'_>,
    [from, to]: [Option<String>; 2],
    text: &str,
    line: usize,
) -> Result<(), Fault> {
    let add = || {
        let (source, target) = (find(sketch, from)?, find(sketch, to)?);
        sketch.line = Some(line);
        if sketch.options.labels == Labels::Native {
            add_native(sketch, source, text, target, line)
        } else {
            sketch.add_typed(source, text, target)
        }
    };
    add().map_err(|cause: Cause| cause.at(line))
}

fn add_native(
    sketch: &mut Sketch<'_>,
    source: Key,
    text: &str,
    target: Key,
    line: usize,
) -> Result<(), Cause> {
    let label = shown(text);
    let remedy = |labels: Labels, reading: &str| {
        message!["; ", Setting::Labels.to(labels), " reads ", reading]
    };
    if let Some((_, after)) = text.split_once('[') {
        let mut characters = after.chars();
        let (Some(low), Some(high)) = (characters.next(), characters.nth(1)) else {
            return Err(malformed(message![
                format!("JFLAP takes the `[` of {label} for a range, and this is none"),
                remedy(Labels::Token, "it as it stands")
            ]));
        };
        if text != format!("[{low}-{high}]") || low > high {
            let range = if low > high {
                "no character".into()
            } else {
                format!("only {}", shown(&format!("{low}-{high}")))
            };
            sketch.warnings.add(
                line,
                message![
                    format!("JFLAP reads {label} as {range}"),
                    remedy(Labels::List, "the whole class")
                ],
            );
        }
        return if low > high {
            Ok(())
        } else {
            sketch.add_edge(source, Some(SymbolSet::from_ranges([(low, high)])), target)
        };
    }
    let is_long = text.chars().nth(1).is_some();
    let as_word = || format!("JFLAP reads {label} as a word, one character after another");
    if let Some(sign) = Sign::of(text) {
        let kind = if is_long { "a word" } else { "a letter" };
        sketch.warnings.add(
            line,
            message![
                format!("JFLAP reads a typed {label} as {kind}"),
                remedy(Labels::List, "it as "),
                sign.meaning()
            ],
        );
    } else if is_long
        && (text.contains([',', '|'])
            || label::read_item(text).is_ok_and(|item| {
                item.is_none_or(|set| set.single().is_none_or(|symbol| symbol.to_string() != text))
            }))
    {
        sketch
            .warnings
            .add(line, message![as_word(), remedy(Labels::List, "it as a choice of symbols")]);
    } else if is_long && text.contains(['*', '+', '(']) {
        sketch
            .warnings
            .add(line, message![as_word(), remedy(Labels::Regex, "it as an expression")]);
    } else if text.chars().count() > 3 {
        sketch.warnings.add(line, message![as_word(), remedy(Labels::Token, "it as one symbol")]);
    }
    sketch.add_word(source, text.chars().map(SymbolSet::from), target)
}
