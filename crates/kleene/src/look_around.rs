//! A pattern that no plain expression has the shape of. What it needs is built when first asked for.

use std::sync::OnceLock;

use automaton::Nfa;
use backtrack::Graph;
use limits::LimitError;
use pattern::Pattern;

#[derive(Clone, Debug)]
pub(crate) struct LookAround {
    pub pattern: Pattern,
    graph: OnceLock<Graph>,
    nfa: OnceLock<Nfa>,
}

impl LookAround {
    pub fn new(pattern: Pattern) -> Self {
        Self { pattern, graph: OnceLock::new(), nfa: OnceLock::new() }
    }

    pub fn graph(&self) -> Result<&Graph, LimitError> {
        if let Some(graph) = self.graph.get() {
            return Ok(graph);
        }
        let graph = Graph::new(&self.pattern)?;
        Ok(self.graph.get_or_init(|| graph))
    }

    pub fn nfa(&self) -> Result<&Nfa, LimitError> {
        if let Some(nfa) = self.nfa.get() {
            return Ok(nfa);
        }
        // Many states differ only in a past that nothing ahead of them looks at.
        let nfa = minimize::quotient(&self.graph()?.to_nfa()?)?.automaton;
        Ok(self.nfa.get_or_init(|| nfa))
    }
}
