//! What stands around a pattern's body: JavaScript's `/…/flags`, PHP's delimiters, and PCRE's `(*UCP)`.

use std::ops::Range;

use super::scanner::{Outcome, Scanner};
use crate::engines::{Delimiters, Prefix, Reach, Rules, is_ascii_space};
use crate::flags::Mode;
use crate::{Cause, Engine, Feature, Flags, Hint, Options};

/// A scanner over the body of `text`, and the flags of the whole.
pub(super) fn open(text: &str, options: Options) -> Outcome<(Scanner<'_>, Flags)> {
    let mut scanner = Scanner::new(text, options.engine, options.plain_mode());
    let syntax = &scanner.rules.flags;
    let literal = match (syntax.delimiters, between_slashes(text)) {
        (Delimiters::Required, _) => match between_delimiters(text, options) {
            Ok(literal) => Some(literal),
            Err((offset, cause)) => return scanner.fail_at(offset, cause),
        },
        (Delimiters::OptionalSlashes, literal) => literal,
        (Delimiters::None, Some(_)) => {
            scanner.hint(Hint::Literal);
            None
        }
        (Delimiters::None, None) => None,
    };
    let mut flags = options.flags;
    if let Some((body, own)) = literal {
        (scanner.offset, scanner.end) = (body.start, body.end);
        flags = flags.union(own);
    }
    let mut switches = Mode::NONE;
    while let Some(&(_, prefix)) = syntax.prefixes.iter().find(|(text, _)| scanner.take_if(text)) {
        match prefix {
            Prefix::Flag(letter) => flags = flags.with(letter),
            Prefix::On(mode) => switches = switches.with(mode),
            Prefix::Off(mode) => switches = switches.without(mode),
        }
    }
    match options.starting_mode(flags) {
        Ok(mode) => scanner.mode = mode.with(switches),
        Err(letter) => return scanner.bad_flag(0, letter, Reach::Outside),
    }
    scanner.rules = Rules::of(options.engine, scanner.mode);
    if scanner.rules.lines.are_separate
        && let Some(offset) = text.find('\n')
    {
        return scanner.refuse(offset, Feature::SeveralLines);
    }
    Ok((scanner, flags))
}

/// The body and the flags, if JavaScript would take `text` for a literal.
pub(crate) fn between_slashes(text: &str) -> Option<(Range<usize>, Flags)> {
    let body = text.strip_prefix('/')?;
    // These start comments.
    if body.starts_with(['/', '*']) {
        return None;
    }
    let mut is_in_class = false;
    let mut characters = body.char_indices();
    while let Some((offset, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' => is_in_class = true,
            ']' => is_in_class = false,
            '/' if !is_in_class => {
                let letters = &body[offset + 1..];
                let flags: Flags = letters.parse().ok()?;
                let is_valid = flags.letters().count() == letters.len()
                    && Options::from(Engine::JavaScript).starting_mode(flags).is_ok();
                return is_valid.then_some((1..offset + 1, flags));
            }
            _ => {}
        }
    }
    None
}

/// The body and the flags as PHP finds them, or else the offset and the cause of its refusal. It
/// knows nothing of classes, so `/[/]/` ends too soon.
pub(crate) fn between_delimiters(
    text: &str,
    options: Options,
) -> Result<(Range<usize>, Flags), (usize, Cause)> {
    const BRACKETS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];
    let is_sign =
        |sign: char| sign.is_ascii() && !sign.is_ascii_alphanumeric() && !"\\\0".contains(sign);
    let mut characters = text.char_indices().skip_while(|&(_, blank)| is_ascii_space(blank));
    let (start, opener) = match characters.next() {
        Some((start, opener)) if is_sign(opener) => (start, opener),
        _ => {
            return Err((
                0,
                Cause::Expected("a delimiter, as in /…/; without one, the syntax is pcre"),
            ));
        }
    };
    let closer = BRACKETS.iter().find(|pair| pair.0 == opener).map_or(opener, |pair| pair.1);
    let mut depth = 0_usize;
    let end = loop {
        match characters.next() {
            None => return Err((start, Cause::Unmatched(opener))),
            Some((_, '\\')) => _ = characters.next(),
            Some((end, sign)) if sign == closer && depth == 0 => break end,
            Some((_, sign)) if sign == closer => depth -= 1,
            Some((_, sign)) if sign == opener => depth += 1,
            Some(_) => {}
        }
    };
    let syntax = &options.rules().flags;
    let mut flags = Flags::NONE;
    for (offset, letter) in characters.filter(|&(_, letter)| !" \n\r".contains(letter)) {
        if syntax.find(letter, Reach::Outside).is_none() {
            return Err((offset, syntax.refusal(Engine::Php, letter, Reach::Outside)));
        }
        flags = flags.with(letter);
    }
    Ok((start + 1..end, flags))
}
