//! JFLAP's grammars: each capital is a variable, and an empty right side is the empty word.

use automaton::{Nfa, StateId};
use indexmap::IndexSet;
use roxmltree::Node;

use super::{Lines, character, child, escape, is, text};
use crate::error::{Warnings, shown, unsupported};
use crate::grammar::Item;
use crate::output::Output;
use crate::{Grammar, Linearity, ReadError, WriteError, label};

const VARIABLES: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";

pub(super) fn read(
    root: Node<'_, '_>,
    lines: &Lines,
    warnings: &mut Warnings,
) -> Result<Grammar, ReadError> {
    let (mut variables, mut rules) = (IndexSet::new(), Vec::new());
    let mut variable = |capital: char| StateId::new(variables.insert_full(capital).0);
    for node in root.descendants().filter(|node| is(*node, "production")) {
        let ([left, right], line) = (
            ["left", "right"].map(|side| child(node, side).map(text).unwrap_or_default()),
            lines.of(node),
        );
        let written = format!("{left} -> {right}");
        let Some(left) = left
            .trim()
            .parse()
            .ok()
            .filter(|capital: &char| capital.is_uppercase())
            .map(&mut variable)
        else {
            return Err(unsupported(format!(
                "the rule {} is not regular: its left side must be one variable",
                shown(&written)
            ))
            .at(line));
        };
        if label::EPSILONS.contains(&&*right) || right.contains(['|', ' ']) {
            warnings.add(line, format!("JFLAP reads each character of {} as a symbol; the empty word is an empty right side", shown(&right)));
        }
        let items = right.chars().map(|symbol| {
            if symbol.is_uppercase() {
                Item::Variable(variable(symbol))
            } else {
                Item::Terminal(symbol.into())
            }
        });
        rules.push((line, written, left, items.collect()));
    }
    Grammar::from_rules(variables.into_iter().map(String::from).collect(), rules)
}

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    if nfa.state_count() + usize::from(nfa.initial().len() != 1) > VARIABLES.len() {
        return Err(output.cannot_hold(format!("more than {} variables", VARIABLES.len())));
    }
    let grammar = Grammar::from_nfa(nfa, Linearity::Right)?;
    let name = |index: usize| &VARIABLES[index..=index];
    super::open("grammar", output)?;
    for (index, bodies) in grammar.rules.iter().enumerate() {
        // JFLAP takes the first left side for the axiom, so that needs a rule.
        let mut rights =
            Vec::from_iter((index == 0 && bodies.is_empty()).then(|| name(0).to_owned()));
        for body in bodies {
            let variable = body.variable.map_or("", |variable| name(variable.index()));
            rights.extend(body.terminals.is_empty().then(|| variable.to_owned()));
            for label in &body.terminals {
                for symbol in output.listed(label)? {
                    match character(symbol, output)? {
                        capital if capital.is_uppercase() => {
                            return Err(
                                output.cannot_hold(format!("the capital {capital} as a terminal"))
                            );
                        }
                        terminal => rights.push(escape(&format!("{terminal}{variable}"), output)?),
                    }
                }
            }
        }
        rights.iter().try_for_each(|right| {
            output.line(format_args!(
                "\t<production><left>{}</left><right>{right}</right></production>",
                name(index)
            ))
        })?;
    }
    output.line(format_args!("</structure>"))
}
