//! Automata, with their states as numbers.

use kleene::phi::{self, Order};
use kleene::{
    Error, Nfa, NfaBuilder, Reduction, Regex, StateId, Symbol, SymbolSet, Syntax, automaton,
    minimize, roundtrip,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::{Failure, Noted, noted};
use crate::settings::{Dialect, named, one_of};
use crate::symbols::{Symbols, token};
use crate::work::run;
use crate::{stored, words};

/// In a small alphabet, the symbols that no edge reads are still listed one by one.
const MOST_SYMBOLS_KEPT_APART: usize = 256;

/// What an edge reads. The empty token is ε, as in automata-lib.
#[derive(FromPyObject, IntoPyObject)]
pub enum Label {
    Token(String),
    Set(Py<Symbols>),
}

impl Label {
    fn of(py: Python<'_>, symbols: Option<SymbolSet>) -> PyResult<Self> {
        let Some(symbols) = symbols else { return Ok(Self::Token(String::new())) };
        Ok(match symbols.single() {
            Some(symbol) => Self::Token(token(&symbol)),
            None => Self::Set(Py::new(py, Symbols(symbols))?),
        })
    }

    fn symbols(&self) -> Option<SymbolSet> {
        match self {
            Self::Token(token) => Symbol::from_token(token).map(SymbolSet::from),
            Self::Set(symbols) => Some(symbols.get().0.clone()),
        }
    }
}

/// An order of elimination: by its name, or as the states.
#[derive(FromPyObject)]
pub enum GivenOrder {
    Name(String),
    States(Vec<usize>),
}

impl GivenOrder {
    fn to_order(&self) -> PyResult<Order> {
        match self {
            Self::Name(name) => named(name),
            Self::States(states) => {
                Ok(Order::Given(states.iter().copied().map(StateId::new).collect()))
            }
        }
    }
}

#[pyclass(frozen, module = "kleene._native")]
pub struct Automaton(pub Nfa);

impl Automaton {
    fn made<T: Into<Nfa>>(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&Nfa) -> Result<T, Error> + Send,
    ) -> PyResult<Self> {
        run(py, || Ok(Self(make(&self.0)?.into())))
    }
}

#[pymethods]
impl Automaton {
    #[new]
    fn new(
        py: Python<'_>,
        names: Vec<String>,
        symbols: &Symbols,
        initial: Vec<usize>,
        finals: Vec<usize>,
        edges: Vec<(usize, Label, usize)>,
    ) -> PyResult<Self> {
        let state = |number: usize| match number < names.len() {
            true => Ok(StateId::new(number)),
            false => Err(PyValueError::new_err(format!("there is no state {number}"))),
        };
        let mut builder = NfaBuilder::new();
        builder.ensure_states(names.len());
        builder.add_symbols(symbols.0.clone());
        if symbols.0.len() <= MOST_SYMBOLS_KEPT_APART {
            for symbol in symbols.0.symbols() {
                builder.add_symbols(symbol);
            }
        }
        for number in initial {
            builder.add_initial(state(number)?);
        }
        for number in finals {
            builder.add_final(state(number)?);
        }
        for (source, label, target) in edges {
            match label.symbols() {
                Some(symbols) => builder.add_edge(state(source)?, symbols, state(target)?),
                None => builder.add_epsilon(state(source)?, state(target)?),
            };
        }
        run(py, || Ok(Self(builder.build()?.with_names(|state| names[state.index()].clone()))))
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        run(py, || Ok(stored::from_json(text)))?.map(Self)
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        run(py, || stored::to_json(&self.0))
    }

    fn state_count(&self) -> usize {
        self.0.state_count()
    }

    fn arrow_count(&self) -> usize {
        self.0.arrow_count()
    }

    fn names(&self) -> Option<Vec<String>> {
        let names = self.0.states().map(|state| self.0.name(state).into_owned());
        self.0.has_names().then(|| names.collect())
    }

    fn symbols(&self) -> Symbols {
        Symbols(self.0.alphabet().symbols())
    }

    fn initial(&self) -> Vec<usize> {
        numbers(self.0.initial().iter().copied())
    }

    fn finals(&self) -> Vec<usize> {
        numbers(self.0.finals())
    }

    fn arrows(&self, py: Python<'_>) -> PyResult<Vec<(usize, Label, usize)>> {
        let mut arrows = Vec::new();
        for source in self.0.states() {
            py.check_signals()?;
            for arrow in self.0.arrows(source) {
                arrows.push((source.index(), Label::of(py, arrow.label)?, arrow.target.index()));
            }
        }
        Ok(arrows)
    }

    fn is_deterministic(&self) -> bool {
        self.0.is_deterministic()
    }

    fn is_isomorphic(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        run(py, || Ok(automaton::isomorphism(&self.0, &other.0)?.is_some()))
    }

    fn accepting_path(
        &self,
        py: Python<'_>,
        word: &Bound<'_, PyAny>,
    ) -> PyResult<Option<Vec<usize>>> {
        let alphabet = self.0.alphabet();
        let has_names = alphabet.classes().iter().any(|class| !class.names().is_empty());
        let word = words::word(word, |text| has_names.then(|| kleene::read_word(text, alphabet)))?;
        let path = run(py, || Ok(automaton::path(&self.0, &word)?))?;
        Ok(path.filter(|path| path.is_accepting).map(|path| numbers(path.states())))
    }

    /// The DFA, and the subset of each of its states.
    fn subsets(&self, py: Python<'_>) -> PyResult<(Self, Vec<Vec<usize>>)> {
        run(py, || {
            let automaton::Subsets { dfa, members, .. } = kleene::named_subsets(&self.0)?;
            Ok((Self(dfa.into()), members.into_iter().map(numbers).collect()))
        })
    }

    fn minimize(&self, py: Python<'_>, method: Option<&str>) -> PyResult<Self> {
        let method = method.map(named::<minimize::Method>).transpose()?;
        self.made(py, |nfa| match method {
            Some(method) => Ok(method.apply(nfa)?),
            None => Ok(minimize::minimal_dfa(nfa)?),
        })
    }

    fn complete(&self, py: Python<'_>, alphabet: &Symbols) -> PyResult<Self> {
        self.made(py, |nfa| {
            Ok(automaton::complete(&automaton::into_dfa(nfa.clone())?, &alphabet.0)?)
        })
    }

    fn reduce(&self, py: Python<'_>, method: &str) -> PyResult<Self> {
        let reduction: Reduction = named(method)?;
        self.made(py, |nfa| reduction.apply(nfa))
    }

    fn solve(
        &self,
        py: Python<'_>,
        method: &str,
        order: GivenOrder,
        dialect: &Dialect,
    ) -> PyResult<Noted> {
        let of_phi = phi::Method::ALL.iter().map(|&(name, method)| (name, Some(method)));
        let method = one_of("method", of_phi.chain([("caron-ziadi", None)]), method)?;
        let order = order.to_order()?;
        run(py, || {
            let regex = match method {
                Some(method) => method.solve(&self.0, order)?,
                None => roundtrip::caron_ziadi(&self.0)?,
            };
            let mut printed = regex.print_with_notes(dialect.0)?;
            let is_linear =
                method.is_some_and(phi::Method::keeps_paths) && self.0.is_deterministic();
            if dialect.0.syntax.is_pattern() && !is_linear {
                let cost = kleene::cost_of_text(&printed.text, dialect.0)?;
                printed.notes.extend(kleene::note_on_cost(cost));
            }
            Ok(noted(printed))
        })
    }

    fn encode(&self, py: Python<'_>, tagging: &str, order: Option<GivenOrder>) -> PyResult<String> {
        let mut options = roundtrip::Options::default().with_tagging(named(tagging)?);
        options.order = order.as_ref().map(GivenOrder::to_order).transpose()?;
        run(py, || Ok(roundtrip::encode(&self.0, options)?.regex.print(Syntax::Algebra)?))
    }
}

#[pyfunction]
pub fn decode(py: Python<'_>, text: &str) -> PyResult<Automaton> {
    run(py, || {
        let regex = Regex::parse(text, Syntax::Algebra).map_err(Failure::in_text(text))?;
        Ok(Automaton(roundtrip::decode(&regex)?))
    })
}

fn numbers(states: impl IntoIterator<Item = StateId>) -> Vec<usize> {
    states.into_iter().map(StateId::index).collect()
}
