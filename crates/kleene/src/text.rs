//! A language as text: the shortest found, or its own pattern for another engine.

use automaton::{Nfa, NfaBuilder};
use limits::Limits;
use pattern::{Engine, Note, Pattern, Printed};
use regex_ast::{Dialect, PrintError, Regex, Syntax};

use crate::{Error, Language};

/// What each stage of optional work may take, when a pattern with assertions is already at hand.
const MOST_STEPS_BESIDE_PATTERN: u64 = 200_000_000;

impl Language {
    /// The shortest text found. That is the text it was parsed from, where flags or assertions
    /// make that shorter than any expression without them.
    pub fn to_text(&self, options: shorten::Options) -> Result<String, Error> {
        Ok(self.to_text_with_notes(options)?.text)
    }

    /// The same text, and where its engine may differ from this language.
    pub fn to_text_with_notes(&self, options: shorten::Options) -> Result<Printed, Error> {
        let dialect = options.dialect;
        if dialect.syntax.is_pattern() && self.as_nfa().is_some_and(reads_names) {
            return Err(PrintError::NotInRegexSyntax("named symbols").into());
        }
        let search = || self.searched(options, |regex| Ok(regex.print_with_notes(dialect)?));
        let Some(typed) = self.as_typed(dialect) else { return search() };
        let most_steps =
            if self.as_plain().is_some() { u64::MAX } else { MOST_STEPS_BESIDE_PATTERN };
        let found = optionally(most_steps, search)?;
        let length = |printed: &Printed| printed.text.chars().count();
        let best = found.filter(|found| length(found) <= length(&typed)).unwrap_or(typed);
        limits::Budget::new("the printed expression").length(length(&best) as u64)?;
        Ok(best)
    }

    /// Its own pattern, if that may stand as a result in `dialect`.
    fn as_typed(&self, dialect: Dialect) -> Option<Printed> {
        let pattern = self.as_pattern().filter(|pattern| !pattern.options().search)?;
        if dialect.syntax != Syntax::Regex {
            return pattern.print(dialect.pattern_options()?).ok();
        }
        // What is printed in the default syntax is for the `regex` crate.
        let own = Dialect::from(pattern.options());
        let is_fit = own == dialect.with_search(false) && own.is_portable(pattern.text());
        is_fit.then(|| pattern.text().to_owned().into())
    }

    /// Its pattern for another engine, with the same shape, groups and names.
    ///
    /// Where that engine lacks a construct, the result is the shortest pattern found for the same
    /// words, or for a search the same texts, and a note says what is lost. A language that was not
    /// given as a pattern, or a syntax that is not one of patterns, gets its shortest text.
    ///
    /// ```
    /// use kleene::{Language, Syntax, shorten};
    ///
    /// let for_go = shorten::Options::default().with_dialect(Syntax::Go);
    /// let named = Language::parse(r"(?<major>\d+)\.\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!(named.text, r"(?P<major>\d+)\.\d+");
    /// let rebuilt = Language::parse(r"(?!0)\d+", Syntax::Java)?.translate(for_go)?;
    /// assert_eq!((&*rebuilt.text, rebuilt.notes.len()), (r"[1-9]\d*", 1));
    /// # Ok::<(), kleene::Error>(())
    /// ```
    pub fn translate(&self, options: shorten::Options) -> Result<Printed, Error> {
        let Some((pattern, target)) = self.as_pattern().zip(options.dialect.pattern_options())
        else {
            return self.to_text_with_notes(options);
        };
        let lacks = match pattern.print(target) {
            Ok(printed) => return Ok(printed),
            Err(pattern::PrintError::Limit(limit)) => return Err(limit.into()),
            Err(pattern::PrintError::Lacks(_, feature)) => feature,
        };
        if let Some(printed) = self.with_own_anchors(pattern, target)? {
            return Ok(printed);
        }
        let search = pattern.options().search;
        let mut printed = self.searched(options, |regex| {
            let rebuilt = if search { regex.to_search_pattern()? } else { regex.to_pattern()? };
            Ok(rebuilt.print(target)?)
        })?;
        printed.notes.insert(0, Note::rebuilt(target.engine, lacks, search));
        Ok(printed)
    }

    /// The pattern with the engine's own anchors, if that changes no answer: Go's `\b` is ASCII,
    /// but it does for Python's in `\b(if|else)\b`.
    fn with_own_anchors(
        &self,
        pattern: &Pattern,
        target: pattern::Options,
    ) -> Result<Option<Printed>, Error> {
        let Ok(printed) = pattern.print_with_own_anchors(target) else { return Ok(None) };
        let dialect =
            Dialect::from(Syntax::from(target.engine)).with_search(pattern.options().search);
        let difference = optionally(MOST_STEPS_BESIDE_PATTERN, || {
            Self::parse(&printed.text, dialect)?.equivalence(self)
        })?;
        Ok((difference == Some(None)).then_some(printed))
    }

    /// Prints the shortest expression found for the words that the engine can be given.
    fn searched(
        &self,
        options: shorten::Options,
        print: impl Fn(&Regex) -> Result<Printed, Error>,
    ) -> Result<Printed, Error> {
        let unseen = options.dialect.syntax.engine().map(Engine::unseen).unwrap_or_default();
        if unseen.is_empty() || self.as_plain().is_some() {
            return print(&self.to_regex_with(options)?);
        }
        let mut lines = NfaBuilder::new();
        let state = lines.add_state();
        lines.add_initial(state).add_final(state).add_edge(state, unseen.complement(), state);
        let lines = Self::from(lines.build()?);
        let mut printed = print(&self.intersection(&lines)?.to_regex_with(options)?)?;
        if self.inclusion(&lines)?.is_some() {
            printed.notes.push(Note::Lines);
        }
        Ok(printed)
    }
}

/// The result of `work`, unless it fails or a stage of it takes more than `steps`.
fn optionally<T>(steps: u64, work: impl FnOnce() -> Result<T, Error>) -> Result<Option<T>, Error> {
    let outcome = Limits::attempt(u64::MAX, steps, || match work() {
        Err(Error::Limit(limit)) => Err(limit),
        outcome => Ok(outcome.ok()),
    });
    Ok(outcome?.flatten())
}

fn reads_names(nfa: &Nfa) -> bool {
    let has_names = |(_, edge): (_, automaton::Edge)| {
        !edge.is_epsilon() && !nfa.alphabet().class(edge.class).names().is_empty()
    };
    automaton::trim(nfa).is_ok_and(|trim| trim.all_edges().any(has_names))
}
