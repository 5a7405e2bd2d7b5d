//! Sets of symbols.

use kleene::{Dialect, Symbol, SymbolSet, Syntax, Word};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::stored;
use crate::work::run;

#[pyclass(frozen, eq, hash, module = "kleene._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Symbols(pub SymbolSet);

#[pymethods]
impl Symbols {
    #[new]
    fn new(tokens: Vec<String>) -> PyResult<Self> {
        tokens.iter().map(|token| symbol(token)).collect::<PyResult<_>>().map(Self)
    }

    #[staticmethod]
    fn from_json(text: &str) -> PyResult<Self> {
        stored::from_json(text).map(Self)
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        run(py, || stored::to_json(&self.0))
    }

    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn contains(&self, token: &str) -> bool {
        Symbol::from_token(token).is_some_and(|symbol| self.0.contains(&symbol))
    }

    fn tokens(&self) -> Vec<String> {
        self.0.symbols().map(|symbol| token(&symbol)).collect()
    }

    fn label(&self) -> String {
        Dialect::from(Syntax::Python).print_label(&self.0).unwrap_or_else(|| self.0.to_label())
    }
}

/// One character is itself, and a longer text is a named symbol.
pub fn symbol(token: &str) -> PyResult<Symbol> {
    Symbol::from_token(token).ok_or_else(|| PyValueError::new_err("the empty string is no symbol"))
}

pub fn token(symbol: &Symbol) -> String {
    match symbol {
        Symbol::Named(name) => name.as_str().to_owned(),
        character => Word::from_iter([character.clone()]).to_string(),
    }
}
