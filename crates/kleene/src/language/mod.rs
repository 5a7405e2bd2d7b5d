//! A language, held as it was given and converted on demand.

mod conditions;
mod given;
mod origin;
mod word_list;

use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use alphabet::SymbolSet;
use automaton::{Dfa, Nfa};
use backtrack::Matcher;
use pattern::{Node, Pattern};
use psi::Scope;
use regex_ast::{Dialect, Regex, Syntax};

use crate::Error;
pub use conditions::Conditions;
pub(crate) use given::{Given, MOST_STEPS_TO_CHECK, Text};
pub(crate) use origin::{Formula, Origin, habits_of};
use word_list::WordList;
pub(crate) use word_list::all_words_over;

/// A regular language: an expression or an automaton.
///
/// It has no `==`, since comparing two may pass a limit: see [`equivalence`](Self::equivalence).
///
/// With the feature `serde` it is `{"pattern": {text, syntax, flags, ascii, search}}`,
/// `{"expression": text}` or `{"automaton": …}`. A pattern for a prefix or for all matches is
/// `{"used": {text, syntax, flags, ascii, use}}`. That keeps the language, and not which operations
/// made it, so its [text](Self::to_text) may then be spelled otherwise.
#[derive(Clone, Debug)]
pub struct Language {
    pub(crate) form: Form,
    /// `None` unless it is the result of an operation.
    pub(crate) origin: Option<Arc<Origin>>,
    /// `None` unless it was given as a list of words.
    list: Option<WordList>,
    pub(crate) memo: Memo,
}

/// What a language keeps of its work. Each part is filled when it is first needed, by the function of
/// its name, and follows from the form alone. So an earlier question only saves a later one time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    pub linear_automaton: OnceLock<Nfa>,
    pub has_small_automaton: OnceLock<bool>,
    pub pattern_matcher: OnceLock<Matcher>,
    /// It holds the verdict on the pattern, and results share it.
    given: OnceLock<Arc<Given>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Expression {
        regex: Regex,
        scope: Scope,
        /// What it was parsed from.
        typed: Option<Pattern>,
    },
    /// A pattern that no expression has the shape of.
    LookAround(Pattern),
    Automaton(Nfa),
}

impl Language {
    /// The same language, with the same origin.
    pub(crate) fn in_form(&self, form: Form) -> Self {
        Self { origin: self.origin.clone(), ..Self::new(form) }
    }

    pub(crate) fn new(form: Form) -> Self {
        Self { form, origin: None, list: None, memo: Memo::default() }
    }

    /// The language of an expression. [`str::parse`] reads the `regex` syntax.
    ///
    /// ```
    /// use kleene::{Language, Syntax};
    ///
    /// let price = Language::parse(r"(?!0)\d+", Syntax::JavaScript)?;
    /// assert!(price.contains("10")? && !price.contains("01")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Parse`] gives the place and the cause. [`Error::Limit`] if a limit stops it.
    pub fn parse(text: &str, dialect: impl Into<Dialect>) -> Result<Self, Error> {
        let dialect = dialect.into();
        match dialect.pattern_options() {
            Some(options) => Self::from_pattern(Pattern::parse(text, options)?),
            None => Ok(Regex::parse(text, dialect)?.into()),
        }
    }

    /// The language of a pattern, which may have look-around and atomic groups.
    ///
    /// ```
    /// use kleene::{Language, Pattern};
    ///
    /// let pattern = Pattern::parse("(?i)ok", kleene::pattern::Engine::Python)?;
    /// assert!(Language::from_pattern(pattern)?.contains("OK")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn from_pattern(pattern: Pattern) -> Result<Self, Error> {
        Ok(Self::new(match Regex::from_pattern(&pattern)? {
            Some(regex) => {
                Form::Expression { regex, scope: Scope::default(), typed: Some(pattern) }
            }
            None => Form::LookAround(pattern),
        }))
    }

    /// The same expression, with the alphabet of its complements and the meaning of its variables.
    /// It leaves an automaton, or a pattern with look-around, as it is.
    #[must_use]
    pub fn with_scope(self, scope: Scope) -> Self {
        match self.form {
            Form::Expression { regex, typed, .. } => {
                Self { origin: self.origin, ..Self::new(Form::Expression { regex, scope, typed }) }
            }
            Form::LookAround(_) | Form::Automaton(_) => self,
        }
    }

    /// Whether it was given as an expression or a pattern, and not as an automaton.
    pub fn is_expression(&self) -> bool {
        self.as_nfa().is_none()
    }

    /// The pattern as it was typed, if it was given as one and has no variable.
    pub fn as_pattern(&self) -> Option<&Pattern> {
        match &self.form {
            Form::Expression { regex, scope, typed } if !scope.binds(regex) => typed.as_ref(),
            Form::LookAround(pattern) => Some(pattern),
            _ => None,
        }
    }

    /// The expression, if it was given as one. A pattern with look-around has none.
    pub fn as_regex(&self) -> Option<&Regex> {
        if let Form::Expression { regex, .. } = &self.form { Some(regex) } else { None }
    }

    /// The automaton, if it was given as one.
    pub fn as_nfa(&self) -> Option<&Nfa> {
        if let Form::Automaton(nfa) = &self.form { Some(nfa) } else { None }
    }

    /// The expression, if it has no variable and only union, product and repeats.
    pub(crate) fn as_plain(&self) -> Option<&Regex> {
        match &self.form {
            Form::Expression { regex, scope, .. }
                if !regex.is_unrestricted() && !scope.binds(regex) =>
            {
                Some(regex)
            }
            _ => None,
        }
    }

    /// The symbols that occur in it.
    pub fn symbols(&self) -> SymbolSet {
        match &self.form {
            Form::Expression { regex, scope, .. } if scope.binds(regex) => scope.universe(regex),
            Form::Expression { regex, .. } => regex.symbols(),
            Form::LookAround(pattern) if pattern.options().search => SymbolSet::unicode(),
            Form::LookAround(pattern) => {
                SymbolSet::union_of(pattern.nodes().filter_map(|(_, node)| match node {
                    Node::Letter(set) => Some(pattern.set(*set)),
                    _ => None,
                }))
            }
            Form::Automaton(nfa) => nfa.alphabet().symbols(),
        }
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (text, syntax) = Syntax::of_displayed(text);
        Self::parse(&text, syntax)
    }
}

impl From<Regex> for Language {
    fn from(regex: Regex) -> Self {
        Self::new(Form::Expression { regex, scope: Scope::default(), typed: None })
    }
}

impl From<Nfa> for Language {
    fn from(nfa: Nfa) -> Self {
        Self::new(Form::Automaton(nfa))
    }
}

impl From<Dfa> for Language {
    fn from(dfa: Dfa) -> Self {
        Nfa::from(dfa).into()
    }
}
