//! A language from a file, and to one.

use formats::{Content, Document, Format, ReadOptions, WriteOptions, Written};
use psi::Scope;
use regex_ast::Dialect;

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
                Self::from_list(dfa, options.dialect.usage())?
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

    /// It as a file. An expression stays one where the format has a place for that, in `dialect`.
    /// Otherwise the file has [its automaton](Self::nfa), or for [`Format::Expression`] a short text.
    ///
    /// ```
    /// use kleene::formats::Format;
    /// use kleene::{Language, Syntax};
    ///
    /// let language: Language = "a|b*".parse()?;
    /// assert_eq!(language.write(Format::Text, Syntax::Textbook)?.text, "a+b*\n");
    /// assert!(language.write(Format::Dot, Syntax::Regex)?.text.starts_with("digraph"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Write`] or [`Error::Print`] if the format or the syntax cannot hold it. [`Error::Limit`]
    /// if a limit stops it.
    pub fn write(&self, format: Format, dialect: impl Into<Dialect>) -> Result<Written, Error> {
        // A file cannot say that it is for a search.
        let dialect = dialect.into().with_search(false);
        let is_text = match (format, self.as_plain()) {
            (Format::Jff, Some(regex)) => {
                return Ok(formats::write_expression(regex, format, dialect)?);
            }
            (Format::Expression, _) => true,
            (Format::Text | Format::Json, _) => self.is_expression(),
            _ => false,
        };
        if !is_text {
            let mut options = WriteOptions::default();
            options.diagram = self.diagram_options(dialect);
            return Ok(formats::write_with(&*self.nfa()?, format, &options)?);
        }
        let search = shorten::Options::default().with_dialect(dialect);
        let is_pattern = self.as_pattern().is_some() && dialect.syntax.is_pattern();
        Ok(if !is_pattern && let Some(regex) = self.as_plain() {
            formats::write_expression(regex, format, dialect)?
        } else if self.as_pattern().is_some_and(|pattern| pattern.options().search) {
            formats::write_printed(self.to_text_with_notes(search)?, format, dialect)?
        } else {
            formats::write_printed(self.translate(search)?, format, dialect)?
        })
    }
}
