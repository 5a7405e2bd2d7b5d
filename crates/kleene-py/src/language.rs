//! `kleene::Language`, method by method.

use std::sync::OnceLock;

use kleene::formats::{self, Format};
use kleene::psi::Scope;
use kleene::weighted::{Count, RandomOptions};
use kleene::{Error, LongWord, SymbolSet, Word, shorten};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::failure::{Failure, Noted, all_worded, noted};
use crate::settings::{self, Dialect, Reading, named};
use crate::stored;
use crate::symbols::Symbols;
use crate::words::{self, Words};
use crate::work::run;

type Operation = fn(&kleene::Language, &kleene::Language) -> Result<kleene::Language, Error>;

#[pyclass(frozen, module = "kleene._native")]
pub struct Language {
    pub language: kleene::Language,
    has_names: OnceLock<bool>,
}

impl From<kleene::Language> for Language {
    fn from(language: kleene::Language) -> Self {
        Self { language, has_names: OnceLock::new() }
    }
}

impl Language {
    fn made(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&kleene::Language) -> Result<kleene::Language, Error> + Send,
    ) -> PyResult<Self> {
        run(py, || Ok(make(&self.language)?.into()))
    }

    fn combined(&self, py: Python<'_>, other: &Self, operation: Operation) -> PyResult<Self> {
        self.made(py, |own| operation(own, &other.language))
    }

    fn word(&self, given: &Bound<'_, PyAny>) -> PyResult<Word> {
        let has_names = self.has_names.get_or_init(|| !self.language.symbols().names().is_empty());
        words::word(
            given,
            |text| if *has_names { self.language.read_word(text).ok() } else { None },
        )
    }
}

#[pymethods]
impl Language {
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        text: &str,
        dialect: &Dialect,
        alphabet: Option<&Symbols>,
        is_for_every_use: bool,
    ) -> PyResult<(Self, Vec<String>)> {
        run(py, || {
            let mut language =
                kleene::Language::parse(text, dialect.0).map_err(Failure::in_text(text))?;
            let mut notes = Vec::new();
            if let Some(pattern) = language.as_pattern() {
                notes.extend(all_worded(pattern.hints()));
                notes.extend(all_worded(&pattern.notes()));
                let mut cautions = language.cautions()?;
                cautions.retain(|caution| !(is_for_every_use && caution.is_about_whole_words()));
                notes.extend(all_worded(&cautions));
            }
            if let Some(Symbols(alphabet)) = alphabet {
                let scope = Scope::default().with_alphabet(alphabet.clone());
                language = language.with_scope(scope).over(alphabet)?;
            }
            Ok((language.into(), notes))
        })
    }

    #[staticmethod]
    fn of_automaton(automaton: &Automaton) -> Self {
        kleene::Language::from(automaton.0.clone()).into()
    }

    #[staticmethod]
    fn from_words(py: Python<'_>, words: Vec<String>) -> PyResult<Self> {
        run(py, || Ok(kleene::Language::from_words(words.iter().map(String::as_str))?.into()))
    }

    #[staticmethod]
    fn read(py: Python<'_>, bytes: &[u8], reading: &Reading) -> PyResult<(Self, Vec<String>)> {
        run(py, || {
            let document = formats::read(bytes, &reading.0)?;
            let warnings = all_worded(&document.warnings);
            Ok((kleene::Language::from_document(document, &reading.0)?.into(), warnings))
        })
    }

    #[staticmethod]
    fn union_of(py: Python<'_>, languages: Vec<Py<Self>>) -> PyResult<Self> {
        run(py, || {
            let all = languages.iter().map(|own| own.get().language.clone()).collect();
            Ok(kleene::Language::union_of(all)?.into())
        })
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        run(py, || Ok(stored::from_json::<kleene::Language>(text)))?.map(Self::from)
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        run(py, || stored::to_json(&self.language))
    }

    /// The pattern that it was typed as.
    fn typed(&self) -> Option<(&str, Dialect)> {
        let pattern = self.language.as_pattern()?;
        Some((pattern.text(), Dialect(pattern.options().into())))
    }

    fn is_expression(&self) -> bool {
        self.language.is_expression()
    }

    fn symbols(&self) -> Symbols {
        Symbols(self.language.symbols())
    }

    fn intersection(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::intersection)
    }

    fn difference(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::difference)
    }

    fn symmetric_difference(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::symmetric_difference)
    }

    fn concatenation(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::concatenation)
    }

    fn shuffle(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::shuffle)
    }

    fn left_quotient(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::left_quotient)
    }

    fn right_quotient(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        self.combined(py, other, kleene::Language::right_quotient)
    }

    fn star(&self, py: Python<'_>) -> PyResult<Self> {
        self.made(py, kleene::Language::star)
    }

    fn reverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.made(py, kleene::Language::reverse)
    }

    fn over(&self, py: Python<'_>, alphabet: &Symbols) -> PyResult<Self> {
        self.made(py, |own| own.over(&alphabet.0))
    }

    fn complement(&self, py: Python<'_>, alphabet: Option<&Symbols>) -> PyResult<Self> {
        self.made(py, |own| match alphabet {
            Some(alphabet) => own.complement(&alphabet.0),
            None => own.complement(&SymbolSet::unicode().union(&own.symbols())),
        })
    }

    fn accepts(&self, py: Python<'_>, word: &Bound<'_, PyAny>) -> PyResult<bool> {
        let word = self.word(word)?;
        run(py, || Ok(self.language.accepts(&word)?))
    }

    fn is_empty(&self, py: Python<'_>) -> PyResult<bool> {
        run(py, || Ok(self.language.is_empty()?))
    }

    fn is_finite(&self, py: Python<'_>) -> PyResult<bool> {
        run(py, || Ok(self.language.is_finite()?))
    }

    // These three need no witness, which may be too long to hold.
    fn is_subset(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        run(py, || Ok(self.language.long_inclusion(&other.language)?.is_none()))
    }

    fn is_equal(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        run(py, || Ok(self.language.long_equivalence(&other.language)?.is_none()))
    }

    fn is_disjoint(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        run(py, || Ok(self.language.common_word(&other.language)?.is_none()))
    }

    fn shortest_word(&self, py: Python<'_>) -> PyResult<Option<String>> {
        run(py, || text(self.language.shortest_word()?))
    }

    fn common_word(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        run(py, || text(self.language.common_word(&other.language)?))
    }

    fn word_not_in(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        run(py, || text(self.language.long_inclusion(&other.language)?))
    }

    fn witness(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        run(py, || text(self.language.long_equivalence(&other.language)?.map(|found| found.0)))
    }

    fn fingerprint(&self, py: Python<'_>) -> PyResult<u64> {
        run(py, || Ok(self.language.fingerprint()?))
    }

    /// In hexadecimal, since Python refuses to read a long decimal. `None` for infinitely many.
    fn count(&self, py: Python<'_>, length: Option<u64>) -> PyResult<Option<String>> {
        run(py, || {
            let count = match length {
                Some(length) => Count::Finite(self.language.count_of_length(length)?),
                None => self.language.count()?,
            };
            Ok(if let Count::Finite(count) = count { Some(format!("{count:x}")) } else { None })
        })
    }

    fn words(&self, py: Python<'_>) -> PyResult<Words> {
        run(py, || Ok(Words(self.language.iter_words()?)))
    }

    fn readable_words(&self, py: Python<'_>, count: usize) -> PyResult<Vec<String>> {
        run(py, || Ok(texts(&self.language.readable_words(count)?)))
    }

    fn random_words(
        &self,
        py: Python<'_>,
        count: usize,
        length: Option<usize>,
        seed: u64,
    ) -> PyResult<Vec<String>> {
        let options = RandomOptions::default().with_length(length).with_seed(seed);
        run(py, || Ok(texts(&self.language.random_words(count, &options)?)))
    }

    fn to_pattern(
        &self,
        py: Python<'_>,
        dialect: &Dialect,
        effort: &str,
        backtracking: Option<&str>,
    ) -> PyResult<Noted> {
        let options = shorten::Options::default()
            .with_dialect(dialect.0)
            .with_effort(named(effort)?)
            .with_backtracking(settings::cost(backtracking)?);
        run(py, || Ok(noted(self.language.to_text_with_notes(options)?)))
    }

    fn translate(&self, py: Python<'_>, dialect: &Dialect) -> PyResult<Noted> {
        let options = shorten::Options::default().with_dialect(dialect.0);
        run(py, || Ok(noted(self.language.translate(options)?)))
    }

    /// The automaton that it was given as, or else a small one.
    fn nfa(&self, py: Python<'_>) -> PyResult<Automaton> {
        run(py, || Ok(Automaton(self.language.nfa()?.into_owned())))
    }

    fn to_nfa(&self, py: Python<'_>) -> PyResult<Automaton> {
        run(py, || Ok(Automaton(self.language.to_nfa()?)))
    }

    fn to_dfa(&self, py: Python<'_>) -> PyResult<Automaton> {
        run(py, || Ok(Automaton(self.language.to_dfa()?.into())))
    }

    fn construct(
        &self,
        py: Python<'_>,
        method: &str,
        names: Option<&Dialect>,
    ) -> PyResult<Automaton> {
        let method = named(method)?;
        let names = names.map(|dialect| dialect.0);
        run(py, || Ok(Automaton(self.language.construct(method, names)?)))
    }

    fn write(&self, py: Python<'_>, format: &str, dialect: &Dialect) -> PyResult<Noted> {
        let format = named(format)?;
        run(py, || {
            let written = self.language.write(format, dialect.0)?;
            Ok((written.text, all_worded(written.messages)))
        })
    }

    fn to_svg(&self, py: Python<'_>, dialect: &Dialect) -> PyResult<String> {
        run(py, || Ok(self.language.to_svg(dialect.0)?))
    }
}

#[pyfunction]
pub fn format_of_extension(extension: &str) -> Option<String> {
    Format::from_extension(extension).map(|format| format.to_string())
}

fn text(word: Option<LongWord>) -> Result<Option<String>, Failure> {
    Ok(word.map(|word| word.to_word()).transpose()?.map(|word| word.to_string()))
}

fn texts(words: &[Word]) -> Vec<String> {
    words.iter().map(Word::to_string).collect()
}
