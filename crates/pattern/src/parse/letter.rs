//! One token that is no group or repeat, and the set that it stands for in the mode in force.

use alphabet::{Symbol, SymbolSet};

use super::escape::Item;
use super::halves;
use super::scanner::{Outcome, Scanner, Token};
use crate::engines::{NamedCase, PosixNames, Rules, Surrogates};
use crate::flags::Mode;
use crate::tree::SurrogateReading;
use crate::unicode::{self, Folding, defined};
use crate::{Anchor, Boundary, Cause, Class, Engine, Note, Words, surrogates};

/// The long s and the Kelvin sign, which fold to ASCII letters in Unicode alone.
const STRAYS: &str = r"[\u017f\u212a]";

/// An engine in one mode. The printer asks it what a spelling would mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Reading {
    pub engine: Engine,
    pub mode: Mode,
}

impl Reading {
    pub fn rules(self) -> &'static Rules {
        Rules::of(self.engine, self.mode)
    }

    /// What `text` stands for, if it is exactly one token whatever follows it.
    pub fn token(self, text: &str) -> Option<Token> {
        // A digit is what could lengthen an escape.
        let followed = format!("{text}1");
        let mut scanner = Scanner::new(&followed, self.engine, self.mode);
        scanner.skip_between_tokens().ok()?;
        if scanner.offset > 0 || text.starts_with(['(', ')', '|', '*', '+', '?', '{']) {
            return None;
        }
        let mut token = scanner.token().ok()?;
        if let (Token::Letter(set), Surrogates::Halves) = (&mut token, scanner.rules.surrogates) {
            let is_pair;
            (*set, is_pair) = scanner.join_halves(set);
            if is_pair || scanner.notes.contains(&Note::Utf16) {
                return None;
            }
        }
        (scanner.offset == text.len() && scanner.late_references.is_empty()).then_some(token)
    }

    /// What a back-reference matches here, where its group has taken one of `set`.
    pub fn referred(self, set: &SymbolSet) -> SymbolSet {
        let scanner = Scanner::new("", self.engine, self.mode);
        let folded = scanner.folded(set.clone(), scanner.rules.case.letters);
        let by_small_letters =
            scanner.rules.references.is_some_and(|own| own.compares_small_letters);
        match set.single() {
            Some(Symbol::Char(only)) if by_small_letters => {
                let small = |character: char| character.to_lowercase().next();
                let alike =
                    unicode::characters(&folded).filter(|&other| small(other) == small(only));
                alike.map(Symbol::Char).collect()
            }
            _ => folded,
        }
    }

    pub fn class(self, text: &str) -> Option<Class> {
        Scanner::new(text, self.engine, self.mode).flat_class()
    }

    pub fn letter(self, text: &str) -> Option<SymbolSet> {
        if let Token::Letter(set) = self.token(text)? { Some(set) } else { None }
    }
}

impl Scanner<'_> {
    /// Reads a token. Where the engine counts halves, a letter's set is one of [`halves`].
    pub fn token(&mut self) -> Outcome<Token> {
        let start = self.offset;
        let lines = &self.rules.lines;
        let Some(first) = self.take() else { return self.fail(Cause::Expected("a character")) };
        let set = match first {
            _ if self.is_quoting => self.character(first.into()),
            '^' => return Ok(Token::Anchor(lines.caret(self.mode))),
            '$' => return Ok(Token::Anchor(lines.dollar(self.mode))),
            '.' if self.mode.has(Mode::DOT_ALL) => {
                self.within_bytes(SymbolSet::unicode(), start)?
            }
            '.' => {
                let others = defined(lines.breaks(self.mode).characters()).complement();
                self.within_bytes(others, start)?
            }
            '[' => {
                if let Some(edge) = self.bracketed_word_edge() {
                    return Ok(Token::Anchor(edge));
                }
                let set = self.class(start)?;
                self.within_bytes(set, start)?
            }
            '\\' => match self.escape(false)? {
                Item::Character(code) => self.character(code),
                Item::Set(set) => self.within_bytes(set, start)?,
                Item::Anchor(anchor) => return Ok(Token::Anchor(anchor)),
                Item::LineBreak(opening) => return Ok(Token::LineBreak(opening)),
                Item::Reference(target) => return Ok(Token::Reference(target)),
                Item::Call(target) => return Ok(Token::Call(target)),
            },
            ')' | ']' | '}' if !self.rules.ordinary_closers.contains(first) => {
                return self.fail_at(start, Cause::Unmatched(first));
            }
            _ => self.character(first.into()),
        };
        Ok(Token::Letter(if lines.are_separate { set.difference(&'\n'.into()) } else { set }))
    }

    /// PCRE's `[[:<:]]` and `[[:>:]]`, after their first bracket.
    fn bracketed_word_edge(&mut self) -> Option<Anchor> {
        if self.rules.classes.posix != PosixNames::OnlyInClass {
            return None;
        }
        let edges = [("[:<:]]", Boundary::Start), ("[:>:]]", Boundary::End)];
        let (_, boundary) = edges.into_iter().find(|(text, _)| self.take_if(text))?;
        Some(self.boundary(boundary))
    }

    pub fn within_bytes(&self, set: SymbolSet, start: usize) -> Outcome<SymbolSet> {
        if !self.is_in_bytes() {
            return Ok(set);
        }
        let bytes = set.intersection(&unicode::between(0, u8::MAX.into()));
        if bytes.is_subset(defined(unicode::ASCII)) { Ok(bytes) } else { self.beyond_ascii(start) }
    }

    pub fn is_in_bytes(&self) -> bool {
        self.rules.narrow_is_bytes && !self.mode.has(Mode::UNICODE)
    }

    pub fn beyond_ascii<T>(&self, offset: usize) -> Outcome<T> {
        self.fail_at(offset, Cause::Expected("only ASCII while the flag u is off"))
    }

    /// What one code point matches.
    pub fn character(&mut self, code: u32) -> SymbolSet {
        let set = match self.rules.surrogates {
            Surrogates::Halves => halves::of_code(code),
            _ => self.code_points(code, code),
        };
        self.folded(set, self.rules.case.letters)
    }

    /// What a range of code points matches.
    pub fn range(&mut self, low: u32, high: u32) -> SymbolSet {
        let set = match self.rules.surrogates {
            Surrogates::Halves => halves::between(low, high),
            _ => self.code_points(low, high),
        };
        self.folded(set, self.rules.case.ranges)
    }

    fn code_points(&mut self, low: u32, high: u32) -> SymbolSet {
        if char::from_u32(low).is_none() || char::from_u32(high).is_none() {
            Note::Surrogate.add_to(&mut self.notes);
        }
        let takes_them = matches!(self.rules.surrogates, Surrogates::Alone | Surrogates::Joined);
        if takes_them && surrogates::are_told_apart(low, high) {
            self.leave_out_surrogates();
        }
        match self.surrogates {
            SurrogateReading::StoodInFor => surrogates::between(low, high),
            _ => unicode::between(low, high),
        }
    }

    /// What a class with a name matches, or its complement.
    pub fn named(&self, set: &SymbolSet, is_negated: bool) -> SymbolSet {
        let set = match self.rules.case.named {
            NamedCase::Untouched => set.clone(),
            _ => self.folded(set.clone(), self.rules.case.letters),
        };
        if is_negated { set.complement() } else { set }
    }

    pub fn folded(&self, set: SymbolSet, foldings: [Folding; 2]) -> SymbolSet {
        if !self.mode.has(Mode::IGNORE_CASE) {
            return set;
        }
        let folding = foldings[usize::from(self.mode.has(Mode::UNICODE_CASE))];
        if self.mode.has(Mode::CASE_APART) {
            return folding
                .apply(&set.difference(defined(STRAYS)))
                .difference(defined(STRAYS))
                .union(&set);
        }
        let folded = folding.apply(&set);
        if self.mode.has(Mode::ASCII) {
            folded.difference(defined(STRAYS)).union(&set)
        } else {
            folded
        }
    }

    pub fn boundary(&mut self, boundary: Boundary) -> Anchor {
        let words = if self.mode.has(Mode::ASCII) {
            Words::Ascii
        } else if self.rules.case.folds_boundary && self.mode.has(Mode::IGNORE_CASE) {
            Words::AsciiFolded
        } else {
            self.rules.named_classes_unless(Mode::NARROW_WORDS, self.mode).boundary
        };
        if let Some(difference) = self.rules.boundary_note
            && !self.mode.has(Mode::UNICODE.with(Mode::ASCII))
        {
            Note::LaterBoundary(difference).add_to(&mut self.notes);
        }
        Anchor::Word(boundary, words)
    }
}
