//! JFLAP's grammars: each capital is a variable, and an empty right side is the empty word.

use automaton::{Nfa, StateId};
use grammar::{Grammar, Item, Linearity, Production, Rule};
use indexmap::IndexSet;
use roxmltree::Node;
use sketch::{
    Cause, Fault, Labels, Output, Refusal, Sign, Warnings, cannot_hold, listed, shown, unsupported,
};
use wording::{Setting, message};

use crate::xml::{Lines, character, child, escape, is, open, text};

const VARIABLES: &str = "SABCDEFGHIJKLMNOPQRTUVWXYZ";

pub(crate) fn read(
    root: Node<'_, '_>,
    lines: &Lines,
    is_asked: bool,
    warnings: &mut Warnings,
) -> Result<Grammar, Fault> {
    let mut written = Vec::new();
    for node in root.descendants().filter(|node| is(*node, "production")) {
        let [left, right] =
            ["left", "right"].map(|side| child(node, side).map(text).unwrap_or_default());
        let left = left.trim().to_owned();
        if !left.parse().is_ok_and(char::is_uppercase) {
            let rule = shown(&format!("{left} -> {right}"));
            let cause = unsupported(format!(
                "the rule {rule} is not regular: its left side must be one variable"
            ));
            return Err(cause.at(lines.of(node)));
        }
        written.push((lines.of(node), left, right));
    }
    let rules: Vec<Rule<'_>> =
        written.iter().map(|(line, variable, body)| Rule { line: *line, variable, body }).collect();
    let is_foreign = |rule: &&Rule<'_>| {
        Sign::of(rule.body).is_some()
            || rule.body.contains(['|', ' '])
            || rule.body.chars().any(|symbol| Sign::of_character(symbol).is_some())
    };
    if is_asked && rules.iter().any(|rule| is_foreign(&rule)) {
        return Grammar::read_rules(&rules, false, warnings);
    }
    let remedy = message![
        Setting::Labels.to(Labels::List),
        " reads `|`, blanks and ε as a typed grammar has them"
    ];
    for rule in rules.iter().filter(is_foreign) {
        warnings.add(
            rule.line,
            message!["JFLAP reads each character of ", shown(rule.body), " as a symbol; ", &remedy],
        );
    }
    let mut outcome = as_jflap_reads(&rules);
    if let Err(Fault { cause: Cause::Unsupported(message), .. }) = &mut outcome
        && rules.iter().any(|rule| is_foreign(&rule))
    {
        message.push(message![", as JFLAP reads it; ", remedy]);
    }
    outcome
}

fn as_jflap_reads(rules: &[Rule<'_>]) -> Result<Grammar, Fault> {
    let mut variables = IndexSet::new();
    let mut variable = |capital: String| StateId::new(variables.insert_full(capital).0);
    let mut productions = Vec::new();
    for rule in rules {
        let left = variable(rule.variable.into());
        let items = rule.body.chars().map(|symbol| {
            if symbol.is_uppercase() {
                Item::Variable(variable(symbol.into()))
            } else {
                Item::Terminal(symbol.into())
            }
        });
        let text = format!("{} -> {}", rule.variable, rule.body);
        productions.push(Production { line: rule.line, text, left, items: items.collect() });
    }
    Grammar::from_rules(variables.into_iter().collect(), &productions)
}

/// Writes the right-linear grammar of `nfa`.
pub fn write_grammar(nfa: &Nfa, output: &mut Output) -> Result<(), Refusal> {
    if nfa.state_count() + usize::from(nfa.initial().len() != 1) > VARIABLES.len() {
        return Err(cannot_hold(format!("more than {} variables", VARIABLES.len())));
    }
    let grammar = Grammar::from_nfa(nfa, Linearity::Right)?;
    let name = |index: usize| &VARIABLES[index..=index];
    open("grammar", output)?;
    for (index, bodies) in grammar.rules().iter().enumerate() {
        // JFLAP takes the first left side for the axiom, so that needs a rule.
        let mut rights =
            Vec::from_iter((index == 0 && bodies.is_empty()).then(|| name(0).to_owned()));
        for body in bodies {
            let variable = body.variable.map_or("", |variable| name(variable.index()));
            rights.extend(body.terminals.is_empty().then(|| variable.to_owned()));
            for label in &body.terminals {
                for symbol in listed(label)? {
                    match character(symbol)? {
                        capital if capital.is_uppercase() => {
                            return Err(cannot_hold(format!(
                                "the capital {capital} as a terminal"
                            )));
                        }
                        terminal => rights.push(escape(&format!("{terminal}{variable}"))?),
                    }
                }
            }
        }
        for right in &rights {
            output.line(format_args!(
                "\t<production><left>{}</left><right>{right}</right></production>",
                name(index)
            ))?;
        }
    }
    output.line(format_args!("</structure>"))
}
