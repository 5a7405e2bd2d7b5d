//! Results that spare the stack, for an engine that [recurses](pattern::Engine::recurses).

use pattern::{Pattern, Printed};
use regex_ast::Dialect;

use crate::Error;
use crate::candidate::candidate;

/// `result`, with its loops unrolled where that saves a turn for each character.
pub(crate) fn unrolled(mut result: Printed, dialect: Dialect) -> Result<Printed, Error> {
    let Some(pattern) = read(&result, dialect)? else { return Ok(result) };
    if let Some((shape, target)) = pattern.unrolled().zip(dialect.pattern_options())
        && let Some(printed) = candidate(u64::MAX, || Ok(shape.print(target)?))?
    {
        result.text = printed.text;
    }
    Ok(result)
}

/// Whether `result` can overflow the stack on texts on which `other` cannot.
pub(crate) fn takes_more_stack(
    result: &Printed,
    other: &Printed,
    dialect: Dialect,
) -> Result<bool, Error> {
    let both = read(result, dialect)?.zip(read(other, dialect)?);
    Ok(both.is_some_and(|(result, other)| result.takes_more_stack_than(&other)))
}

/// `None` if the stack is of no concern.
fn read(result: &Printed, dialect: Dialect) -> Result<Option<Pattern>, Error> {
    match dialect.pattern_options() {
        Some(options) if options.engine.recurses() => candidate(u64::MAX, || {
            Ok(Pattern::parse(&result.text, options.bare().with_use_of(options))?)
        }),
        _ => Ok(None),
    }
}
