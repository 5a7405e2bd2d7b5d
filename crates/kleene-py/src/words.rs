//! Words, in and out.

use kleene::{Word, WordIter};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::symbols::symbol;
use crate::work::run;

/// A word from a string, or from its symbols one by one. A string is its characters, unless there are
/// named symbols. Then `read_named` reads it.
pub fn word(
    given: &Bound<'_, PyAny>,
    read_named: impl FnOnce(&str) -> Option<Word>,
) -> PyResult<Word> {
    if let Ok(text) = given.cast::<PyString>() {
        let text = text.to_str()?;
        return Ok(read_named(text).unwrap_or_else(|| text.into()));
    }
    let Ok(tokens) = given.extract::<Vec<String>>() else {
        let found = given.get_type().name()?;
        let message = format!("expected a word as a str or a sequence of str, and found {found}");
        return Err(PyTypeError::new_err(message));
    };
    tokens.iter().map(|token| symbol(token)).collect()
}

/// The words of a language, by length.
#[pyclass(module = "kleene._native")]
pub struct Words(pub WordIter);

#[pymethods]
impl Words {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<String>> {
        run(py, || Ok(self.0.next().transpose()?.map(|word| word.to_string())))
    }
}
