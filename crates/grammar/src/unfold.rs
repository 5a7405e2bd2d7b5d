//! A right-linear grammar for one in EBNF, where a variable may stand anywhere in a rule as long as
//! it does not lead back to that rule.
//!
//! Each variable is copied once for each thing that can follow it, which is exponential at worst.

use automaton::{StateId, component_numbers, strong_components};
use indexmap::IndexSet;
use limits::{Budget, units};
use sketch::{Fault, shown, unsupported};

use crate::grammar::{Body, Grammar, Linearity};
use crate::production::{Item, Production};

/// A variable, and the copy that goes on after it.
type Copy = (StateId, Option<StateId>);

pub(super) fn unfold(variables: &[String], productions: &[Production]) -> Result<Grammar, Fault> {
    // What follows a variable in a rule becomes a variable too, so each rule ends with at most two.
    let mut rules: Vec<Vec<(Body, Option<StateId>)>> = vec![Vec::new(); variables.len()];
    refuse_embedding(variables.len(), productions)?;
    for production in productions {
        let mut left = production.left;
        let mut terminals = Vec::new();
        let mut variable = None;
        for (place, item) in production.items.iter().enumerate() {
            match item {
                Item::Terminal(label) => terminals.push(label.clone()),
                Item::Variable(last) if place + 1 == production.items.len() => {
                    variable = Some(*last)
                }
                Item::Variable(inner) => {
                    let rest = StateId::new(rules.len());
                    let body =
                        Body { terminals: std::mem::take(&mut terminals), variable: Some(*inner) };
                    rules[left.index()].push((body, Some(rest)));
                    rules.push(Vec::new());
                    left = rest;
                }
            }
        }
        rules[left.index()].push((Body { terminals, variable }, None));
    }

    let mut budget = Budget::new("the grammar");
    let mut copies: IndexSet<Copy> = IndexSet::from([(StateId::new(0), None)]);
    let mut unfolded: Vec<Vec<Body>> = Vec::new();
    let mut size = 0;
    while let Some(&(own, after)) = copies.get_index(unfolded.len()) {
        let mut number = |copy: Copy| Some(StateId::new(copies.insert_full(copy).0));
        let mut bodies = Vec::new();
        for (body, rest) in &rules[own.index()] {
            let after = rest.map_or(after, |rest| number((rest, after)));
            let variable = body.variable.map_or(after, |variable| number((variable, after)));
            bodies.push(Body { terminals: body.terminals.clone(), variable });
            size += 1 + body.terminals.len();
        }
        unfolded.push(bodies);
        budget.states(copies.len())?;
        budget.memory(size + copies.len(), units::LARGE_ITEM)?;
    }
    Ok(Grammar {
        linearity: Linearity::Right,
        variables: names(variables, &copies),
        rules: unfolded,
    })
}

fn refuse_embedding(count: usize, productions: &[Production]) -> Result<(), Fault> {
    let mut successors = vec![Vec::new(); count];
    for production in productions {
        successors[production.left.index()]
            .extend(production.items.iter().filter_map(Item::variable));
    }

    let components =
        strong_components(count, |variable| successors[variable.index()].iter().copied());
    let component_of = component_numbers(&components);
    for Production { line, text, left, items } in productions {
        let mut inner = items.iter().rev().skip(1).filter_map(Item::variable);
        if inner.any(|variable| component_of[variable.index()] == component_of[left.index()]) {
            let rule = shown(text);
            return Err(unsupported(format!("the rule {rule} is neither right-linear nor left-linear, and leads back to itself before its end")).at(*line));
        }
    }
    Ok(())
}

/// The first copy of a variable of the file keeps its name.
fn names(variables: &[String], copies: &IndexSet<Copy>) -> Vec<String> {
    let given: IndexSet<&String> = variables.iter().collect();
    let mut fresh =
        (1_usize..).map(|number| format!("X{number}")).filter(|name| !given.contains(name));
    let mut unused: Vec<Option<&String>> =
        variables.iter().map(|name| Some(name).filter(|name| !name.starts_with('\0'))).collect();
    let name = |(variable, _): &Copy| {
        let own = unused.get_mut(variable.index()).and_then(Option::take);
        own.cloned().or_else(|| fresh.next()).unwrap_or_default()
    };
    copies.iter().map(name).collect()
}
