//! A language, held as it was given and converted on demand.

use std::borrow::Cow;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use alphabet::{SymbolSet, Word};
use automaton::{Dfa, Nfa, WordIter};
use backtrack::{Graph, Matcher};
use pattern::{Habits, Node, Pattern};
use psi::{Method, Scope};
use regex_ast::{Dialect, Regex, Syntax};

use crate::Error;
use crate::attempt::attempt;
use crate::origin::Origin;
use crate::word_list::{LongSum, WordList};

/// What a construction may take on an expression as it stands, before that is rewritten.
const FEWEST_STEPS_TO_DERIVE: u64 = 20_000_000;
const STEPS_TO_DERIVE_A_LETTER: u64 = 2000;

/// A regular language: an expression or an automaton.
///
/// It has no `==`, since comparing two may pass a limit: see [`equivalence`](Self::equivalence).
///
/// With the feature `serde` it is `{"pattern": {text, syntax, flags, ascii, search}}`,
/// `{"expression": text}` or `{"automaton": …}`. That keeps the language, and not which operations
/// made it, so its [text](Self::to_text) may then be spelled otherwise.
#[derive(Clone, Debug)]
pub struct Language {
    pub(crate) form: Form,
    /// `None` unless it is the result of an operation.
    pub(crate) origin: Option<Arc<Origin>>,
    /// `None` unless it was given as a list of words.
    pub(crate) list: Option<WordList>,
    /// An automaton of linear size for an expression, and the only one for look-around.
    matcher: OnceLock<Nfa>,
    pub(crate) pattern_matcher: OnceLock<Matcher>,
    pub(crate) has_small_matcher: OnceLock<bool>,
    /// Set once it has been asked for a word.
    pub(crate) was_asked: OnceLock<()>,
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
        Self {
            form,
            origin: None,
            list: None,
            matcher: OnceLock::new(),
            pattern_matcher: OnceLock::new(),
            has_small_matcher: OnceLock::new(),
            was_asked: OnceLock::new(),
        }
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

    /// The automaton that it was given as, or the one that `method` makes of its expression. An
    /// expression with variables or unrestricted operators takes [`Method::Standard`] instead, and a
    /// pattern with look-around has a construction of its own.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*b".parse()?;
    /// assert_eq!(language.automaton(kleene::psi::Method::Glushkov)?.state_count(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn automaton(&self, method: Method) -> Result<Cow<'_, Nfa>, Error> {
        Ok(match &self.form {
            Form::Automaton(nfa) => Cow::Borrowed(nfa),
            Form::LookAround(_) => Cow::Borrowed(self.matcher()?),
            Form::Expression { regex, scope, .. } => Cow::Owned(
                if self.as_plain().is_some() { method } else { Method::Standard }
                    .build(regex, scope)?,
            ),
        })
    }

    /// An automaton to compute with. Antimirov's is small, but can have quadratically many edges.
    /// Rewriting the expression often cures that, and a linear automaton stands by.
    pub(crate) fn working(&self) -> Result<Cow<'_, Nfa>, Error> {
        self.working_by(psi::antimirov)
    }

    pub(crate) fn working_by(
        &self,
        construct: fn(&Regex) -> Result<Nfa, psi::Error>,
    ) -> Result<Cow<'_, Nfa>, Error> {
        let Some(regex) = self.as_plain() else { return self.automaton(Method::Standard) };
        if let Some(sum) = LongSum::of(regex)? {
            return Ok(Cow::Owned(sum.into_automaton()?));
        }
        let derive = |regex: &Regex| {
            let steps = regex.letters().saturating_mul(STEPS_TO_DERIVE_A_LETTER);
            attempt(u64::MAX, steps.saturating_add(FEWEST_STEPS_TO_DERIVE), || {
                Ok(construct(regex)?)
            })
        };
        if let Some(nfa) = derive(regex)? {
            return Ok(Cow::Owned(nfa));
        }
        let rewritten = shorten::from_regex(
            regex,
            shorten::Options::default()
                .with_effort(shorten::Effort::Fast)
                .with_backtracking(backtrack::Cost::Exponential),
        )?;
        Ok(Cow::Owned(match derive(&rewritten)? {
            Some(nfa) => nfa,
            None => psi::thompson_original(&rewritten)?,
        }))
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

    /// The minimal trim DFA.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "(a|b)*abb".parse()?;
    /// assert_eq!(language.to_dfa()?.state_count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        Ok(minimize::minimal_dfa(&*self.working_by(psi::compact)?)?)
    }

    /// The shortest expression found at default effort, for the `regex` syntax.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "aa*|b".parse()?;
    /// assert_eq!(language.to_regex()?.to_string(), "a+|b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one
    /// that is too large.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        self.to_regex_with(shorten::Options::default())
    }

    /// The shortest expression found. In a syntax of patterns its backtracking cost is by default no
    /// worse than that of the worst pattern that went in, and from an automaton not exponential. But
    /// for an engine that does not backtrack, the shortest is taken if that result is far longer.
    /// [`to_text_with_notes`](Self::to_text_with_notes) tells when.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let language: Language = "ab|ac".parse()?;
    /// let options = shorten::Options::default().with_dialect(Syntax::Textbook);
    /// assert_eq!(language.to_regex_with(options)?.print(Syntax::Textbook)?, "a(b+c)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one
    /// that is too large.
    pub fn to_regex_with(&self, options: shorten::Options) -> Result<Regex, Error> {
        if let Some(words) = self.listed_words(false) {
            return Ok(shorten::from_words(words, options)?);
        }
        let length = |regex: &Regex| regex.printed_length(options.dialect).unwrap_or(u64::MAX);
        let search = |options| self.shortened(options, &Habits::default());
        Ok(self.safety(options)?.choose(search, length)?.into_result().result)
    }

    /// The search itself, for `options` that set the cost.
    pub(crate) fn shortened(
        &self,
        options: shorten::Options,
        habits: &Habits,
    ) -> Result<Regex, Error> {
        if habits.is_empty()
            && let Some(LongSum { words, rest: None }) = self.long_sum()?
        {
            return Ok(shorten::from_words(&words, options)?);
        }
        Ok(match self.as_plain() {
            Some(regex) => shorten::from_regex_like(regex, options, habits)?,
            None => shorten::from_automaton_like(&*self.working()?, options, habits)?,
        })
    }

    fn long_sum(&self) -> Result<Option<LongSum>, Error> {
        self.as_plain().map_or(Ok(None), LongSum::of)
    }

    pub(crate) fn matcher(&self) -> Result<&Nfa, Error> {
        if let Some(nfa) = self.as_nfa().or(self.matcher.get()) {
            return Ok(nfa);
        }
        let nfa = match &self.form {
            // Many states differ only in a past that nothing ahead of them looks at.
            Form::LookAround(pattern) => {
                minimize::quotient(&Graph::new(pattern)?.to_nfa()?)?.automaton
            }
            _ => match self.long_sum()? {
                Some(sum) => sum.into_automaton()?,
                None => self.automaton(Method::ThompsonOriginal)?.into_owned(),
            },
        };
        Ok(self.matcher.get_or_init(|| nfa))
    }

    /// Its first `count` words, by length and then by symbol.
    ///
    /// ```
    /// use kleene::{Language, Word};
    ///
    /// let language: Language = "a*b".parse()?;
    /// assert_eq!(language.words(2)?, ["b", "ab"].map(Word::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn words(&self, count: usize) -> Result<Vec<Word>, Error> {
        Ok(automaton::words(&*self.working()?, count)?)
    }

    /// All its words, by length and then by symbol, each found when it is asked for.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let language: Language = "a*b".parse()?;
    /// for word in language.iter_words()?.take(100) {
    ///     assert!(word?.to_string().ends_with('b'));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn iter_words(&self) -> Result<WordIter, Error> {
        Ok(automaton::iter_words(&*self.working()?)?)
    }

    /// Its first `count` words by length. Those of a wide class start with letters and digits, and
    /// not with control characters.
    ///
    /// ```
    /// use kleene::{Language, Word};
    ///
    /// let language: Language = ".".parse()?;
    /// assert_eq!(language.readable_words(2)?, ["a", "b"].map(Word::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if a limit stops it.
    pub fn readable_words(&self, count: usize) -> Result<Vec<Word>, Error> {
        Ok(automaton::readable_words(&*self.working()?, count)?)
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
