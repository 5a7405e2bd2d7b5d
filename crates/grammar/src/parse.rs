//! Reading a grammar: its rules, their right sides, and whether they are all linear on one side.

use std::str::FromStr;

use alphabet::SymbolSet;
use sketch::{Cause, Fault, Warnings, doubt_bare_labels, malformed, shown, unsupported};

use crate::body::Reader;
use crate::grammar::{Body, Grammar, Linearity};
use crate::lines::{self, Rule};
use crate::production::{Item, Production};
use crate::unfold::unfold;

impl FromStr for Grammar {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self, Fault> {
        Self::read(text, &mut Warnings::default())
    }
}

impl Grammar {
    /// As [`str::parse`], with warnings.
    pub fn read(text: &str, warnings: &mut Warnings) -> Result<Self, Fault> {
        Self::read_rules(&lines::rules(text)?, text.contains("::=") || text.contains('"'), warnings)
    }

    /// In BNF, a variable that does not lead back to a rule may stand anywhere in it.
    pub fn read_rules(
        rules: &[Rule<'_>],
        is_bnf: bool,
        warnings: &mut Warnings,
    ) -> Result<Self, Fault> {
        let mut reader = Reader::new(rules, warnings);
        for rule in rules {
            reader.read(rule).map_err(|cause| cause.at(rule.line))?;
        }
        let Reader { variables, defined, productions, is_extended, bare, .. } = reader;
        let variables: Vec<String> = variables.into_iter().collect();
        for name in variables[defined..].iter().filter(|name| !name.starts_with('\0')) {
            let remedy = match name.chars().count() {
                1 => format!("write a terminal capital as [{name}]"),
                _ => "write terminals in quotes".to_owned(),
            };
            warnings.doubt(
                None,
                format!("{} is read as a variable, and has no rule; {remedy}", shown(name)),
            );
        }
        let items = productions.iter().flat_map(|production| &production.items);
        let terminals = items
            .clone()
            .filter_map(|item| if let Item::Terminal(set) = item { Some(set) } else { None });
        doubt_bare_labels(&bare, &SymbolSet::union_of(terminals), warnings);
        let usual_axiom = variables
            .iter()
            .position(|name| name == "S" || name == "<S>")
            .filter(|&index| index > 0);
        if usual_axiom
            .is_some_and(|index| items.filter_map(Item::variable).all(|used| used.index() != index))
        {
            warnings.doubt(None, format!("the first rule's variable {} is the axiom, and not S; put the axiom's rule first", shown(&variables[0])));
        }
        if is_extended {
            return unfold(&variables, &productions);
        }
        match Self::from_rules(variables.clone(), &productions) {
            Err(error) if is_bnf && !variables.is_empty() => {
                let is_limit = |other: &Fault| matches!(other.cause, Cause::Limit(_));
                unfold(&variables, &productions)
                    .map_err(|other| if is_limit(&other) { other } else { error })
            }
            outcome => outcome,
        }
    }

    /// The grammar with these variables and productions, if they are all linear on one side.
    pub fn from_rules(variables: Vec<String>, written: &[Production]) -> Result<Self, Fault> {
        if variables.is_empty() {
            return Err(malformed("the grammar has no rule").into());
        }
        let mut rules = vec![Vec::new(); variables.len()];
        let mut decided: Option<(Linearity, &String)> = None;
        for Production { line, text, left, items } in written {
            let places: Vec<usize> = (0..items.len())
                .filter(|&place| matches!(items[place], Item::Variable(_)))
                .collect();
            let linearity = match places[..] {
                [] => None,
                [0] => (items.len() > 1).then_some(Linearity::Left),
                [place] if place + 1 == items.len() => Some(Linearity::Right),
                _ => {
                    return Err(unsupported(format!(
                        "the rule {} is neither right-linear nor left-linear",
                        shown(text)
                    ))
                    .at(*line));
                }
            };
            match (&decided, linearity) {
                (Some((earlier, rule)), Some(this)) if *earlier != this => {
                    return Err(unsupported(format!(
                        "the rules {} and {} have their variables on opposite sides",
                        shown(rule),
                        shown(text)
                    ))
                    .at(*line));
                }
                (None, Some(this)) => decided = Some((this, text)),
                _ => {}
            }
            let mut body = Body { terminals: Vec::new(), variable: None };
            for item in items {
                match item {
                    Item::Terminal(label) => body.terminals.push(label.clone()),
                    Item::Variable(variable) => body.variable = Some(*variable),
                }
            }
            rules[left.index()].push(body);
        }
        Ok(Self {
            linearity: decided.map_or(Linearity::Right, |(linearity, _)| linearity),
            variables,
            rules,
        })
    }
}
