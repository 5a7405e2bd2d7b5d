//! The working of Ψ, from an expression to an automaton.

use psi::{Method, Position, Scope, Zpc};
use regex_ast::{Dialect, Regex};

use super::automata::add_followers;
use super::step::Working;
use super::{Cell, Figure, Kind, Step, show};
use crate::Error;

/// What `method` works out on the way, and what each state stands for, with terms in `dialect`.
///
/// ```
/// use kleene::psi::{Method, Scope};
/// use kleene::{Syntax, explain};
///
/// let steps = explain::construction(Method::Glushkov, &"a*b".parse()?, &Scope::default(), Syntax::Regex)?;
/// assert_eq!(steps[0].rows[2][1].to_text(Syntax::Regex), "{a1, b2}"); // first
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Psi`] if the method does not take the expression. [`Error::Limit`] if a limit stops it.
pub fn construction(
    method: Method,
    regex: &Regex,
    scope: &Scope,
    dialect: impl Into<Dialect>,
) -> Result<Vec<Step>, Error> {
    let dialect = dialect.into();
    let named = method.build_named(regex, scope, |term| show(term, dialect))?;
    let mut working = Working::new();
    match method {
        Method::Glushkov | Method::Follow | Method::Cfs => add_positions(&mut working, regex)?,
        Method::BerrySethi => add_followers(&mut working, &psi::followers(regex)?)?,
        Method::Manna => add_arrows(&mut working, regex)?,
        _ => {}
    }
    if named.has_names() {
        working.begin(Kind::Definitions, "What each state stands for", ["state", "stands for"]);
        for state in named.states() {
            working.row([Cell::Text(state.to_string()), Cell::state(&named, state)])?;
        }
    } else {
        working.begin(Kind::Subexpressions, "Built from the subexpressions of", ["expression"]);
        working.row([Cell::Expression(regex.clone())])?;
    }
    working.illustrate(Figure::new(named, Vec::new()), None)?;
    Ok(working.finish())
}

/// The star normal form of an expression, and its null, first, last and follow.
pub fn positions(regex: &Regex) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_positions(&mut working, regex)?;
    Ok(working.finish())
}

fn add_positions(working: &mut Working, regex: &Regex) -> Result<(), Error> {
    let zpc = Zpc::new(regex)?;
    let set = |positions: Vec<Position>| {
        Cell::Set(positions.into_iter().map(|position| zpc.name(position)).collect())
    };
    working.begin(Kind::Positions, "Positions", ["name", "value"]);
    let mut define = |name: &str, value| working.row([Cell::Text(name.into()), value]);
    define("star normal form", Cell::Expression(regex.star_normal_form()?))?;
    define("null", Cell::Text(zpc.nullable().to_string()))?;
    define("first", set(zpc.first()))?;
    define("last", set(zpc.last()))?;
    for position in zpc.positions() {
        define(&format!("follow({})", zpc.name(position)), set(zpc.follow(position)))?;
    }
    Ok(())
}

fn add_arrows(working: &mut Working, regex: &Regex) -> Result<(), Error> {
    let arrows = psi::manna_diagram(regex)?.diagram()?;
    psi::check_admissible(&arrows)?;
    let title = "Arrows, each checked to be admissible";
    working.begin(Kind::DiagramArrows, title, ["source", "label", "target"]);
    for arrow in arrows {
        working.row([arrow.source, arrow.label, arrow.target].map(Cell::Expression))?;
    }
    Ok(())
}
