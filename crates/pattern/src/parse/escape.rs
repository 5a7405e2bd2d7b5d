//! What follows a backslash.

use alphabet::SymbolSet;

use super::scanner::{Outcome, Scanner, Target};
use crate::engines::{Escape, NamedCase, Opening};
use crate::flags::Mode;
use crate::unicode::{self, defined};
use crate::{Anchor, Boundary, Cause, Feature, Hint, Note};

/// What an escape, or a member of a class, stands for.
pub(super) enum Item {
    /// A code point, not yet folded. It may be a surrogate.
    Character(u32),
    Set(SymbolSet),
    Anchor(Anchor),
    LineBreak(Opening),
    Reference(Target),
    Call(Target),
}

const BRACED_BOUNDARIES: [(&str, Boundary); 4] = [
    ("start", Boundary::Start),
    ("end", Boundary::End),
    ("start-half", Boundary::StartHalf),
    ("end-half", Boundary::EndHalf),
];

impl Scanner<'_> {
    /// Reads an escape, after its backslash.
    pub fn escape(&mut self, is_in_class: bool) -> Outcome<Item> {
        let start = self.offset - 1;
        let syntax = &self.rules.escapes;
        let Some(letter) = self.take() else {
            return self.fail_at(start, Cause::Expected("a character after the backslash"));
        };
        let itself = Item::Character(letter.into());
        let Some(escape) = syntax.find(letter, is_in_class) else {
            if letter.is_ascii_digit() {
                self.offset = start + 1;
                return Ok(match self.numbered_escape(is_in_class)? {
                    Some(code) => Item::Character(code),
                    None => Item::Reference(self.numbered_reference()),
                });
            }
            if syntax.warns_of_letters && letter.is_ascii_alphabetic() {
                // When it ignores case, grep matches nothing with such a small letter.
                if letter.is_ascii_lowercase() && self.mode.has(Mode::IGNORE_CASE) {
                    return self.fail_at(start, Cause::Escape(self.engine, letter));
                }
                Note::NoEscape(self.engine, letter).add_to(&mut self.notes);
            }
            let is_sign =
                is_in_class && self.rules.classes.is_strict && "&-!#%,:;<=>@`~".contains(letter);
            if is_sign || (syntax.is_itself)(letter) {
                return Ok(itself);
            }
            return self.fail_at(start, Cause::Escape(self.engine, letter));
        };
        let is_negated = letter.is_ascii_uppercase();
        let named = |narrowing| self.rules.named_classes_unless(narrowing, self.mode);
        Ok(match escape {
            Escape::Character(character) => Item::Character(character.into()),
            Escape::Hexadecimal(form) => {
                Item::Character(self.hexadecimal(letter, form, is_in_class)?)
            }
            Escape::BracedOctal => Item::Character(self.braced_octal()?),
            Escape::Control(control) => Item::Character(self.control(control)?.into()),
            Escape::Digit => {
                Item::Set(self.shorthand(named(Mode::NARROW_DIGITS).digit, is_negated))
            }
            Escape::Space => {
                Item::Set(self.shorthand(named(Mode::NARROW_SPACES).space, is_negated))
            }
            Escape::Word => {
                Item::Set(self.shorthand(named(Mode::NARROW_WORDS).word.characters(), is_negated))
            }
            Escape::Class(definition) => Item::Set(self.named(defined(definition), is_negated)),
            Escape::NotLineFeed => match self.code_point_in_braces(start)? {
                Some(code) => Item::Character(code),
                None if is_in_class => {
                    return self.fail_at(start, Cause::Escape(self.engine, letter));
                }
                None => Item::Set(SymbolSet::from('\n').complement()),
            },
            Escape::CharacterName => Item::Character(self.named_character(start)?.into()),
            Escape::Strings => Item::Set(self.single_strings(start)?),
            Escape::Property => Item::Set(self.property(start, is_negated)?),
            Escape::LineBreak(opening) => Item::LineBreak(opening),
            Escape::Anchor(anchor) => Item::Anchor(anchor),
            Escape::LastLineEnd => {
                Item::Anchor(Anchor::LastLineEnd(self.rules.lines.breaks(self.mode)))
            }
            Escape::BoundaryOrCluster if self.is_at("{g}") => {
                return self.refuse(start, Feature::GraphemeCluster);
            }
            Escape::BoundaryOrCluster => Item::Anchor(self.boundary(Boundary::Either)),
            Escape::Boundary(boundary) => {
                if !letter.is_ascii_alphabetic() {
                    self.hint(Hint::WordEdge);
                }
                Item::Anchor(self.boundary(boundary))
            }
            Escape::BracedBoundary => {
                let boundary = self.braced_boundary();
                Item::Anchor(self.boundary(boundary))
            }
            Escape::ReferenceIfNamed if !self.all_groups.is_some_and(|all| all.has_names) => {
                self.late_references.push(None);
                itself
            }
            Escape::ReferenceIfNamed if is_in_class => {
                return self.fail_at(start, Cause::Escape(self.engine, letter));
            }
            Escape::Reference | Escape::ReferenceIfNamed => {
                Item::Reference(self.named_reference()?)
            }
            Escape::LooseReference => self.loose_reference(start, letter)?,
            Escape::Quote | Escape::Unquote => {
                return self.fail_at(start, Cause::Escape(self.engine, letter));
            }
            Escape::Refused(feature) => return self.refuse(start, feature),
            Escape::Disputed(dispute) => return self.fail_at(start, Cause::Disputed(dispute)),
        })
    }

    /// A class that the option `ascii` narrows, such as `\w` or `[:alpha:]`, or its complement.
    pub fn shorthand(&self, definition: &'static str, is_negated: bool) -> SymbolSet {
        let set = defined(definition);
        match self.mode.has(Mode::ASCII) {
            true => self.named(&defined(unicode::ASCII).intersection(set), is_negated),
            false => self.named(set, is_negated),
        }
    }

    fn control(&mut self, control: fn(char) -> Option<char>) -> Outcome<char> {
        if let Some(character) = self.peek().and_then(control) {
            self.take();
            return Ok(character);
        }
        if self.rules.escapes.malformed_is_text {
            // The backslash is a character, and the `c` is the next one.
            self.offset -= 1;
            return Ok('\\');
        }
        self.fail(Cause::Expected(r"a letter after \c"))
    }

    /// Reads the `{EM DASH}` of `\N{EM DASH}`.
    fn named_character(&mut self, start: usize) -> Outcome<char> {
        if !self.take_if("{") {
            return self.fail(Cause::Expected("a character's name in braces"));
        }
        let name = self.up_to_brace(start)?;
        match unicode::named(&name) {
            Some(character) => Ok(character),
            None if unicode::HAS_NAMES => {
                self.fail_at(start, Cause::Expected("the name of a character"))
            }
            None => self.refuse(start, Feature::CharacterName),
        }
    }

    /// Reads the `{a|b}` of `\q{a|b}`, if each of its strings is one character.
    fn single_strings(&mut self, start: usize) -> Outcome<SymbolSet> {
        let mut sets = Vec::new();
        // Node's versions differ on whether these ignore case.
        let mut goes_on = self.take_if("{") && !self.mode.has(Mode::IGNORE_CASE);
        while goes_on && !self.rest().starts_with(['|', '}']) && !self.is_at(r"\q") {
            let Item::Character(code) = self.item(false)? else { break };
            sets.push(self.character(code));
            if self.take_if("}") {
                return Ok(SymbolSet::union_of(&sets));
            }
            goes_on = self.take_if("|");
        }
        self.refuse(start, Feature::StringInClass)
    }

    fn property(&mut self, start: usize, mut is_negated: bool) -> Outcome<SymbolSet> {
        let Some(properties) = self.rules.properties(self.mode) else {
            return self.beyond_ascii(start);
        };
        self.skip_in_token();
        let mut name = String::new();
        if self.take_if("{") {
            is_negated ^= properties.has_caret && self.take_if("^");
            name = self.up_to_brace(start)?;
        } else if properties.has_short_form {
            name.extend(self.take());
        }
        let Some(set) = properties.lookup(&name, self.mode.has(Mode::IGNORE_CASE)) else {
            if self.mode.has(Mode::SET_NOTATION) && unicode::OF_STRINGS.contains(&name.as_str()) {
                return self.refuse(start, Feature::StringInClass);
            }
            return self.fail_at(start, Cause::ClassName(self.engine, name));
        };
        if is_negated && self.rules.case.named == NamedCase::FoldedAfterComplement {
            return Ok(self.named(&set.complement(), false));
        }
        Ok(self.named(&set, is_negated))
    }

    /// The text up to `}`, which is taken too.
    pub fn up_to_brace(&mut self, start: usize) -> Outcome<String> {
        let mut inside = String::new();
        loop {
            self.skip_in_token();
            match self.take() {
                Some('}') => return Ok(inside),
                Some(next) => inside.push(next),
                None => return self.fail_at(start, Cause::Unmatched('{')),
            }
        }
    }

    fn braced_boundary(&mut self) -> Boundary {
        let end = self.offset;
        if self.take_if("{") {
            let mut name = String::new();
            self.skip_in_token();
            while let Some(next) =
                self.peek().filter(|&next| next == '-' || next.is_ascii_alphabetic())
            {
                name.push(next);
                self.take();
                self.skip_in_token();
            }
            let known = BRACED_BOUNDARIES.iter().find(|(known, _)| *known == name);
            if let Some(&(_, boundary)) = known
                && self.take_if("}")
            {
                return boundary;
            }
        }
        // The brace is a repeat's, or text.
        self.offset = end;
        Boundary::Either
    }
}
