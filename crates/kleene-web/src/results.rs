//! From the name of a result to its text, its picture or its file.

use kleene::formats::Format;
use kleene::psi::Method;
use kleene::{Construction, Cost, Dialect, Language, Nfa, Syntax, draw, shorten};

use crate::choices::{SMALLEST, SVG};
use crate::failure::{Failure, all_worded, named};
use crate::input;
use crate::meaning::Meaning;
use crate::outcome::{MOST_BYTES_OF_A_PICTURE, Outcome, Plain, state_diagram};
use crate::protocol::{File, Item, Picture, Size, Text};
use crate::{compare, steps};

pub fn text(item: &Item) -> Result<Text, Failure> {
    Ok(outcome(item)?.text()?)
}

pub fn picture(item: &Item, width: u32) -> Result<Picture, Failure> {
    let outcome = outcome(item)?;
    Ok(match outcome.diagram()? {
        Some((nfa, options)) => Picture {
            svg: state_diagram(&nfa, &options)?,
            size: Some(Size { states: nfa.state_count(), edges: nfa.arrow_count() }),
        },
        None => {
            let svg = outcome.railroad(draw::Options::default().with_width(width))?;
            Picture {
                svg: Some(svg).filter(|svg| svg.len() <= MOST_BYTES_OF_A_PICTURE),
                size: None,
            }
        }
    })
}

pub fn file(item: &Item, format: &str) -> Result<File, Failure> {
    if let Item::Step { stepping } = item
        && !steps::formats(stepping.method).contains(&format)
    {
        return Err(Failure::plain(format!(
            "the {format} format cannot hold expressions on edges"
        )));
    }
    let outcome = outcome(item)?;
    if format == SVG {
        let text = match outcome.diagram()? {
            Some((nfa, options)) => draw::state_diagram_with(&nfa, &options)?,
            None => outcome.railroad(draw::Options::default())?,
        };
        return Ok(File { text, extension: SVG, notes: Vec::new() });
    }
    let format: Format = format.parse().map_err(Failure::plain)?;
    let written = outcome.write(format)?;
    Ok(File {
        text: written.text,
        extension: format.extension(),
        notes: all_worded(written.messages),
    })
}

pub fn outcome(item: &Item) -> Result<Box<dyn Outcome>, Failure> {
    let source = match item {
        Item::Difference { source, without } => {
            return Ok(Box::new(compare::difference(source, without)?));
        }
        Item::Step { stepping } => return Ok(Box::new(steps::figure(stepping)?)),
        Item::Railroad { source }
        | Item::Short { source, .. }
        | Item::Automaton { source, .. }
        | Item::Minimal { source } => source,
    };
    let input = input::read(source)?;
    match input.meaning {
        Meaning::Language(language) => Ok(Box::new(of_language(item, *language, input.dialect)?)),
        Meaning::Series(series) => series.outcome(item),
    }
}

fn of_language(item: &Item, language: Language, dialect: Dialect) -> Result<Plain, Failure> {
    let search = shorten::Options::default().with_dialect(dialect);
    // An automaton is for whole words, whatever it came from.
    let whole = dialect.with_search(false);
    let automaton = |nfa| Plain::of_automaton(nfa, whole, language.diagram_options(dialect));
    Ok(match item {
        Item::Short { syntax, linear, .. } => {
            let mut search = search.with_backtracking(linear.then_some(Cost::Linear));
            if let Some(syntax) =
                named::<Syntax>(syntax)?.filter(|&syntax| syntax != dialect.syntax)
            {
                // The flags are those of the input's engine.
                let other = Dialect::from(syntax).with_ascii(dialect.ascii);
                search = search.with_dialect(if syntax.is_pattern() {
                    other.with_use_of(dialect)
                } else {
                    other
                });
            }
            Plain::shortest(&language, search)?
        }
        Item::Automaton { construction, names, .. } => {
            automaton(constructed(&language, construction, names.then_some(whole))?)
        }
        Item::Minimal { .. } => automaton(language.to_dfa()?.into()),
        _ if language.is_expression() => Plain::given(language, dialect),
        _ => Plain::shortest(&language, search)?,
    })
}

fn constructed(language: &Language, name: &str, names: Option<Dialect>) -> Result<Nfa, Failure> {
    if name == SMALLEST {
        return Ok(language.to_nfa()?);
    }
    let is_plain = language.as_regex().is_some_and(|regex| !regex.is_unrestricted());
    Ok(match named(name)? {
        Some(construction) => language.construct(construction, names)?,
        None if is_plain => language.construct(Construction::Psi(Method::Antimirov), names)?,
        None => language.nfa()?.into_owned(),
    })
}
