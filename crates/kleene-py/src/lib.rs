//! `kleene._native`: the crate `kleene` for Python, with plain values in and out. The classes that users
//! see are in `python/kleene`, and `_native.pyi` there states the types of these.

mod automaton;
mod failure;
mod language;
mod patterns;
mod settings;
mod stored;
mod symbols;
mod words;
mod work;

#[pyo3::pymodule(name = "_native")]
mod native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        automaton::{Automaton, decode},
        language::{Language, format_of_extension},
        patterns::{check, compare_matches, simplify},
        settings::{Dialect, Reading},
        symbols::Symbols,
        words::Words,
        work::Limits,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("version", env!("CARGO_PKG_VERSION"))?;
        module.add("current_limits", crate::work::current_limits(module.py())?)
    }
}
