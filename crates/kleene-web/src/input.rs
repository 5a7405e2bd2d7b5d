//! From what was typed, pasted or dropped to a language or a series.

use kleene::formats::{self, Cause, Content, Format, ReadError, ReadOptions};
use kleene::regex_ast::ParseError;
use kleene::{Dialect, Error, Language, Syntax, TextbookHint, Use};

use crate::choices::PATTERNS;
use crate::failure::{Failure, all_worded, named, start_of_line};
use crate::meaning::Input;
use crate::protocol::Source;
use crate::weights;

pub fn read(source: &Source) -> Result<Input, Failure> {
    let text = source.text.as_str();
    let mut options = options(source)?;
    if source.format == PATTERNS {
        return pattern_list(text, options.dialect);
    }
    options.format = named(&source.format)?;
    if !source.weights.is_empty() {
        return weights::read(text, &source.weights, options);
    }
    if options.format == Some(Format::Expression)
        || (options.format.is_none() && text.trim().is_empty())
    {
        return expression(text, options.dialect, Vec::new());
    }

    let is_typed = options.format.is_none() && !text.contains('\n');
    let document = match formats::read_text(text, &options) {
        Ok(document) => document,
        Err(ReadError { cause: Cause::HasWeights(semiring), .. }) => {
            return weights::read(text, &semiring, options);
        }
        Err(error) if is_typed && matches!(error.cause, Cause::Expression(_)) => {
            return expression(text, options.dialect, Vec::new());
        }
        Err(error) => return Err(Failure::in_text(text, error)),
    };
    let mut notes = all_worded(&document.warnings);
    // A file's line loses the blanks at its end, but one that is typed means them.
    if is_typed && document.format == Format::Expression {
        notes.retain(|_| document.line.as_deref() == Some(text));
        return expression(text, options.dialect, notes);
    }
    let what = match &document.content {
        Content::Automaton(_) if document.format == Format::Words => "a list of words",
        Content::Automaton(_) => "an automaton",
        Content::Grammar(_) => "a grammar",
        _ => "an expression",
    };
    let description = format!("Read as {what}, in the format {}.", document.format);
    // A file's flags would change what the results mean, and no control would show them.
    let stated =
        document.dialect.filter(|stated| !stated.syntax.is_pattern() && !options.is_syntax_given);
    let mut dialect = stated.unwrap_or(options.dialect);
    let is_list = document.format == Format::Words;
    let language = Language::from_document(document, &options)?;
    // Only a pattern or a list of words can be searched for.
    dialect.search &= is_list || language.is_expression();
    Ok(Input::of(language, dialect, description, notes))
}

fn options(source: &Source) -> Result<ReadOptions, Failure> {
    let syntax: Option<Syntax> = named(&source.syntax)?;
    let usage: Option<Use> = named(&source.usage)?;
    let dialect = |default| {
        let dialect = Dialect::from(syntax.unwrap_or(default)).with_ascii(source.ascii);
        usage.map_or(dialect, |usage| dialect.with_use(usage))
    };
    let mut options = ReadOptions::default();
    options.dialect = dialect(Syntax::Regex);
    options.label_dialect = dialect(Syntax::Textbook);
    options.is_syntax_given = syntax.is_some();
    if options.dialect.syntax.is_pattern() {
        options.dialect.flags = named(source.flags.trim())?.unwrap_or_default();
    }
    if let Some(engine) = options.dialect.pattern_options() {
        engine.check_flags().map_err(Failure::plain)?;
    }
    options.labels = named(&source.labels)?.unwrap_or_default();
    let states = |list: &str| {
        list.split([',', ' ']).filter(|name| !name.is_empty()).map(Into::into).collect()
    };
    options.initial = states(&source.initial);
    options.finals = states(&source.finals);
    Ok(options)
}

fn expression(text: &str, dialect: Dialect, mut notes: Vec<String>) -> Result<Input, Failure> {
    let language = Language::parse(text, dialect).map_err(|error| Failure::in_text(text, error))?;
    notes.extend(all_worded(&TextbookHint::all(text, dialect)));
    notes.extend(all_worded(&language.cautions()?));
    let description = match dialect.usage() {
        _ if !dialect.syntax.is_pattern() => "Read as an expression, where + is union.",
        Use::Whole => "Read as a pattern for whole words.",
        Use::Prefix => "Read as a pattern that matches at the start.",
        _ => "Read as a pattern that may match anywhere.",
    };
    Ok(Input::of(language, dialect, description.into(), notes))
}

fn pattern_list(text: &str, dialect: Dialect) -> Result<Input, Failure> {
    let mut languages = Vec::new();
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty()) {
        languages.push(Language::parse(line, dialect).map_err(|error| match error {
            Error::Parse(ParseError::Syntax(error)) => {
                let failure = Failure::in_expression(text, start_of_line(text, number), &error);
                Failure { message: format!("line {number}: {}", failure.message), ..failure }
            }
            other => other.into(),
        })?);
    }
    let description = "Read as the union of the patterns on its lines.".into();
    Ok(Input::of(Language::union_of(languages)?, dialect, description, Vec::new()))
}
