//! A language from a file.

use formats::{Content, Document, Format, ReadOptions};
use psi::Scope;

use crate::language::Form;
use crate::{Error, Language};

impl Language {
    /// The language of a file in any format that is told from its content. For settings, and for the
    /// reader's warnings, use [`formats::read`] and [`from_document`](Self::from_document).
    ///
    /// ```
    /// use kleene::{Language, Nfa};
    ///
    /// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
    /// let even = Language::read("initial p\nfinal p\np a q\nq a p")?;
    /// assert_eq!(even.to_regex()?.to_string(), "(aa)*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Read`] gives the line and the cause. [`Error::Limit`] if a limit stops it.
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self, Error> {
        let options = ReadOptions::default();
        Self::from_document(formats::read(bytes.as_ref(), &options)?, &options)
    }

    /// The language of a file that [`formats::read`] has read. If the options' dialect is for a
    /// search, a list of words stands for the texts that have one of them.
    ///
    /// ```
    /// use kleene::Language;
    ///
    /// let options = kleene::formats::ReadOptions::default();
    /// let document = kleene::formats::read(b"S -> aS | b", &options)?;
    /// assert!(Language::from_document(document, &options)?.contains("aab")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Read`] if the file holds no language. [`Error::Limit`] if a limit stops it.
    pub fn from_document(document: Document, options: &ReadOptions) -> Result<Self, Error> {
        Ok(match document.content {
            Content::Automaton(dfa) if document.format == Format::Words => {
                Self::from_list(dfa, options.dialect.search)?
            }
            Content::Automaton(nfa) => nfa.into(),
            Content::Grammar(grammar) => grammar.to_nfa()?.into(),
            Content::Expression(regex) => Self::new(Form::Expression {
                regex,
                scope: Scope::default(),
                typed: document.pattern,
            }),
            Content::Pattern(pattern) => Self::from_pattern(pattern)?,
            _ => {
                return Err(formats::ReadError::from(formats::Cause::Unsupported(
                    "the file holds no language".into(),
                ))
                .into());
            }
        })
    }
}
