//! Settings, from their names.

use std::fmt::Display;
use std::str::FromStr;

use kleene::formats::ReadOptions;
use kleene::pattern::Options;
use kleene::{Cost, Syntax};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn named<T: FromStr<Err: Display>>(name: &str) -> PyResult<T> {
    name.parse().map_err(|error: T::Err| PyValueError::new_err(error.to_string()))
}

pub fn one_of<T>(
    kind: &'static str,
    names: impl IntoIterator<Item = (&'static str, T)>,
    name: &str,
) -> PyResult<T> {
    kleene::choice::find(kind, names, name)
        .map_err(|error| PyValueError::new_err(error.to_string()))
}

pub fn cost(name: Option<&str>) -> PyResult<Option<Cost>> {
    name.map(|name| one_of("backtracking cost", Cost::CEILINGS.iter().copied(), name)).transpose()
}

#[pyclass(frozen, module = "kleene._native")]
pub struct Dialect(pub kleene::Dialect);

#[pymethods]
impl Dialect {
    #[new]
    #[pyo3(signature = (syntax, flags = "", ascii = false, usage = None, version = None))]
    fn new(
        syntax: &str,
        flags: &str,
        ascii: bool,
        usage: Option<&str>,
        version: Option<&str>,
    ) -> PyResult<Self> {
        let mut dialect = kleene::Dialect::from(named::<Syntax>(syntax)?)
            .with_flags(named(flags)?)
            .with_ascii(ascii);
        if let Some(usage) = usage {
            dialect = dialect.with_use(named(usage)?);
        }
        dialect = dialect.with_version(version.map(named).transpose()?);
        let check = |options: Options| {
            options.version.map_or(Ok(()), |version| options.engine.check_version(version))?;
            options.check_flags()
        };
        match dialect.pattern_options().map(check) {
            Some(Err(cause)) => Err(PyValueError::new_err(cause.to_string())),
            None if !flags.is_empty() => {
                Err(PyValueError::new_err(format!("the {syntax} syntax has no flags")))
            }
            None if version.is_some() => {
                Err(PyValueError::new_err(format!("the {syntax} syntax has no versions")))
            }
            _ => Ok(Self(dialect)),
        }
    }

    /// The arguments that make it.
    fn arguments(&self) -> (String, String, bool, String, Option<String>) {
        let kleene::Dialect { syntax, flags, ascii, version, .. } = self.0;
        let version = version.map(|version| version.to_string());
        (syntax.to_string(), flags.to_string(), ascii, self.0.usage().to_string(), version)
    }
}

/// How a file is read.
#[pyclass(frozen, module = "kleene._native")]
pub struct Reading(pub ReadOptions);

#[pymethods]
impl Reading {
    #[new]
    fn new(
        format: Option<&str>,
        syntax: Option<&str>,
        labels: Option<&str>,
        initial: Vec<String>,
        finals: Vec<String>,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        options.format = format.map(named).transpose()?;
        options.labels = labels.map(named).transpose()?.unwrap_or_default();
        options.dialect = Syntax::Python.into();
        if let Some(syntax) = syntax {
            options.dialect = named::<Syntax>(syntax)?.into();
            options.label_dialect = options.dialect;
            options.is_syntax_given = true;
        }
        options.initial = initial;
        options.finals = finals;
        Ok(Self(options))
    }
}
