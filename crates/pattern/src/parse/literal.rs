//! What stands around a pattern's body: JavaScript's `/…/flags`, and PCRE's `(*UCP)`.

use super::scanner::{Outcome, Scanner};
use crate::engines::{Reach, Rules};
use crate::flags::Mode;
use crate::{Engine, Feature, Flags, Hint, Options};

/// A scanner over the body of `text`, and the flags of the whole.
pub(super) fn open(text: &str, options: Options) -> Outcome<(Scanner<'_>, Flags)> {
    let mut scanner = Scanner::new(text, options.engine, Mode::NONE);
    let syntax = &scanner.rules.flags;
    let mut flags = options.flags;
    match literal(text) {
        Some((closing_slash, own)) if syntax.has_literal => {
            scanner.offset = 1;
            scanner.end = closing_slash;
            flags = flags.union(own);
        }
        Some(_) => scanner.hint(Hint::Literal),
        None => {}
    }
    while let Some(&(prefix, letter)) = syntax.prefixes.iter().find(|(text, _)| scanner.is_at(text))
    {
        scanner.take_if(prefix);
        flags = letter.map_or(flags, |letter| flags.with(letter));
    }
    match scanner.rules.starting_mode(flags, options.ascii) {
        Ok(mode) => scanner.mode = mode,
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

/// The offset of the closing slash and the flags, if JavaScript would take `text` for a literal.
fn literal(text: &str) -> Option<(usize, Flags)> {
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
                    && Rules::basic(Engine::JavaScript).starting_mode(flags, false).is_ok();
                return is_valid.then_some((offset + 1, flags));
            }
            _ => {}
        }
    }
    None
}
