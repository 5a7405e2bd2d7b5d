//! One step of a subset construction, a minimisation or an elimination, from `kleene::explain`.

mod elimination;
mod rounds;
mod subsets;

use kleene::explain::Figure;
use kleene::{Dialect, Limits, Nfa, automaton, diagram};

use crate::choices::{SVG, output_formats};
use crate::failure::{Failure, named};
use crate::input;
use crate::outcome::{Plain, state_diagram};
use crate::protocol::{Group, Method, Step, Stepping};

/// Nobody follows more by hand, and each step's table is laid out whole.
const MOST_STATES: usize = 100;
/// The name of the minimal DFA as a start, beside those of the constructions.
const MINIMAL: &str = "minimal";

/// The automaton that the method starts from.
struct Start {
    nfa: Nfa,
    dialect: Dialect,
    options: diagram::Options,
}

/// A step, before it is drawn.
struct Stage {
    step: Step,
    figure: Figure,
}

pub fn step(stepping: &Stepping) -> Result<Step, Failure> {
    let start = start(stepping)?;
    let Stage { step, figure } = stage(&start, stepping)?;
    let before = state_diagram(&start.nfa, &start.options)?;
    let after = state_diagram(&figure.automaton, &start.options_for(&figure))?;
    Ok(Step { before, after, formats: formats(stepping.method), ..step })
}

pub fn figure(stepping: &Stepping) -> Result<Plain, Failure> {
    let start = start(stepping)?;
    let figure = stage(&start, stepping)?.figure;
    let options = start.options_for(&figure);
    Ok(Plain::of_automaton(figure.automaton, start.dialect, options))
}

/// Only a picture can have expressions on its edges.
pub fn formats(method: Method) -> Vec<&'static str> {
    match method {
        Method::Elimination => vec![SVG, "dot", "tikz", "mermaid"],
        Method::Subsets | Method::Minimisation => output_formats(),
    }
}

fn start(stepping: &Stepping) -> Result<Start, Failure> {
    let input = input::read(&stepping.source)?;
    let language = input.language("stepping")?;
    let mut nfa = match stepping.start.as_str() {
        MINIMAL => language.to_dfa()?.into(),
        name => match named(name)? {
            Some(construction) => language.construct(construction, None)?,
            None => language.automaton(kleene::psi::Method::Glushkov)?.into_owned(),
        },
    };
    if nfa.state_count() > MOST_STATES {
        return Err(too_large());
    }
    if stepping.method == Method::Minimisation {
        let dfa: Nfa = if nfa.is_deterministic() { nfa } else { subsets_of(&nfa)? };
        // Trimming renumbers the states, and they must keep their names.
        let named = dfa.clone().with_names(|state| dfa.name(state).into_owned());
        nfa = automaton::trim(&named)?.into_owned();
    }
    let options = language.diagram_options(input.dialect);
    Ok(Start { nfa, dialect: input.dialect.with_search(false), options })
}

fn too_large() -> Failure {
    Failure::plain(format!(
        "this has more than {MOST_STATES} states, which are too many to step through"
    ))
}

/// The DFA, unless it is too large to step through.
fn subsets_of(nfa: &Nfa) -> Result<Nfa, Failure> {
    let dfa = Limits::attempt(MOST_STATES as u64, u64::MAX, || automaton::determinize(nfa))?;
    dfa.map(Nfa::from).ok_or_else(too_large)
}

/// A state of `figure`, with those that it stands for.
fn group(figure: &Figure, state: usize) -> Group {
    Group { state, members: figure.origins[state].iter().map(|member| member.index()).collect() }
}

impl Start {
    fn options_for(&self, figure: &Figure) -> diagram::Options {
        let mut options = self.options.clone();
        if !figure.labels.is_empty() {
            options.captions = figure.diagram_options(self.dialect).captions;
        }
        options
    }
}

fn stage(start: &Start, stepping: &Stepping) -> Result<Stage, Failure> {
    let stage = match stepping.method {
        Method::Subsets => {
            subsets_of(&start.nfa)?;
            subsets::stage(start, stepping.index)?
        }
        Method::Minimisation => rounds::stage(start, stepping.index)?,
        Method::Elimination => elimination::stage(start, &stepping.order)?,
    };
    stage.ok_or_else(|| {
        Failure::plain("the automaton has no state to start from, so there is no step")
    })
}
