//! One member of a class: a character, a range, or a class with a name.

use alphabet::SymbolSet;

use super::escape::Item;
use super::halves;
use super::scanner::{Outcome, Scanner};
use crate::engines::{Dash, PosixNames, SetOperator, Surrogates};
use crate::flags::Mode;
use crate::unicode::{self, defined};
use crate::{Cause, Feature};

/// The signs that JavaScript's flag `v` keeps for later use when they are doubled.
const DOUBLES: &str = "&!#$%*+,.:;<=>?@^`~";

impl<'a> Scanner<'a> {
    /// Reads a member, and says whether it is a range.
    pub fn member(&mut self, is_first: bool) -> Outcome<(SymbolSet, bool)> {
        let syntax = &self.rules.classes;
        let start = self.offset;
        let is_collated = syntax.posix == PosixNames::WithCollation;
        if is_collated && !is_first && self.is_at("-") && !self.is_at("-]") {
            return self.fail(Cause::Expected("a dash only in a range, or at an end of the class"));
        }
        let is_posix_class = syntax.posix == PosixNames::IfKnown && self.posix_name().is_some();
        let first = self.item(false)?;
        self.skip_in_class();
        let dash = self.offset;
        let is_dash_a_member = matches!(syntax.dash, Dash::Text | Dash::TextAfterClass)
            && matches!(first, Item::Set(_));
        if is_dash_a_member || is_posix_class || !self.take_dash_of_range() {
            return Ok((self.set_of(first), false));
        }
        let last = self.item(true)?;
        let set = match (first, last) {
            (Item::Character(low), Item::Character(high)) if is_collated => {
                self.collated_range(start, low, high)?
            }
            (Item::Character(low), Item::Character(high)) => {
                self.checked_range(start, low, high)?
            }
            (first, _) if syntax.dash == Dash::Text => {
                self.offset = dash + 1;
                self.set_of(first).union(&'-'.into())
            }
            (first, last) if syntax.dash == Dash::TextInPlaceOfRange => {
                self.set_of(first).union(&self.set_of(last)).union(&'-'.into())
            }
            _ => {
                let expected = r"a character at each end of the range, or \- for a dash";
                return self.fail_at(dash, Cause::Expected(expected));
            }
        };
        Ok((set, true))
    }

    /// Takes a dash, unless it is a member or starts an operator.
    fn take_dash_of_range(&mut self) -> bool {
        let syntax = &self.rules.classes;
        let dash = self.offset;
        if !self.take_if("-") {
            return false;
        }
        self.skip_in_class();
        let has_difference =
            syntax.operators.iter().any(|&(_, operator)| operator == SetOperator::Difference);
        let is_member = self.peek().is_none()
            || self.is_at("]")
            || (has_difference && self.is_at("-"))
            || (syntax.dash_before_bracket_is_text && self.is_at("["));
        if is_member {
            self.offset = dash;
        }
        !is_member
    }

    pub fn set_of(&mut self, item: Item) -> SymbolSet {
        match item {
            Item::Character(code) => self.character(code),
            Item::Set(set) => set,
            // No engine's table has these in a class.
            Item::Anchor(_) | Item::LineBreak(_) | Item::Reference(_) | Item::Call(_) => {
                SymbolSet::new()
            }
        }
    }

    fn checked_range(&mut self, start: usize, mut low: u32, mut high: u32) -> Outcome<SymbolSet> {
        let mut outer_halves = SymbolSet::new();
        if self.rules.surrogates == Surrogates::Halves {
            // The range runs between the halves that touch the dash.
            if let Some((first, second)) = halves::split(low) {
                outer_halves = halves::of_code(first);
                low = second;
            }
            if let Some((first, second)) = halves::split(high) {
                outer_halves = outer_halves.union(&halves::of_code(second));
                high = first;
            }
        }
        if low > high {
            return self.fail_at(start, Cause::Expected("the smaller end of the range first"));
        }
        Ok(self.range(low, high).union(&outer_halves))
    }

    /// When case is ignored, the C library compares the capitals of the ends and of the text.
    fn collated_range(&mut self, start: usize, low: u32, high: u32) -> Outcome<SymbolSet> {
        let ascii = |code: u32| u8::try_from(code).ok().filter(u8::is_ascii);
        let Some((low, high)) = ascii(low).zip(ascii(high)) else {
            return self.refuse(start, Feature::Collation);
        };
        if !self.mode.has(Mode::IGNORE_CASE) {
            return self.checked_range(start, low.into(), high.into());
        }
        let low = low.to_ascii_uppercase().into();
        let high = high.to_ascii_uppercase().into();
        self.checked_range(start, low, high)?;
        let capitals = unicode::between(low, high).difference(defined("[a-z]"));
        Ok(self.folded(capitals, self.rules.case.ranges))
    }

    pub fn item(&mut self, ends_range: bool) -> Outcome<Item> {
        let start = self.offset;
        let item = self.unchecked_item(ends_range)?;
        if !self.is_in_bytes() {
            return Ok(item);
        }
        // A class of bytes may name the others only as `\xNN`, in order to leave them out.
        let typed = &self.text[start..self.offset];
        match item {
            Item::Character(0x80..) if !typed.starts_with(r"\x") || typed.contains('{') => {
                self.beyond_ascii(start)
            }
            Item::Set(set) => Ok(Item::Set(self.within_bytes(set, start)?)),
            _ => Ok(item),
        }
    }

    fn unchecked_item(&mut self, ends_range: bool) -> Outcome<Item> {
        let syntax = &self.rules.classes;
        let start = self.offset;
        if syntax.has_tab_in_range && (ends_range || self.is_at(r"\v-")) && self.take_if(r"\v") {
            return Ok(Item::Character('\u{b}'.into()));
        }
        let sees_name =
            !ends_range || !matches!(syntax.posix, PosixNames::IfKnown | PosixNames::Always);
        if sees_name && let Some((sign, name)) = self.posix_name() {
            self.offset += name.len() + "[::]".len();
            return self.posix_item(start, sign, name);
        }
        let Some(next) = self.take() else {
            return self.fail(Cause::Expected("the end of the class"));
        };
        if self.is_quoting {
            return Ok(Item::Character(next.into()));
        } else if next == '\\' && syntax.has_escapes {
            return self.escape(true);
        }
        let is_doubled = syntax.is_strict && DOUBLES.contains(next) && self.peek() == Some(next);
        if is_doubled || syntax.reserved.contains(next) {
            return self.fail_at(start, Cause::Expected("a backslash before this sign"));
        }
        let opens_name = next == '[' && self.rest().starts_with([':', '.', '=']);
        if opens_name && syntax.posix == PosixNames::WithCollation {
            return self.fail_at(start, Cause::Unmatched('['));
        }
        Ok(Item::Character(next.into()))
    }

    /// The sign and the name of a `[:name:]`, `[.name.]` or `[=name=]` that comes next.
    pub fn posix_name(&self) -> Option<(char, &'a str)> {
        if self.is_quoting {
            return None;
        }
        let (sign, name) = bracketed_name(self.rest())?;
        let is_name = match self.rules.classes.posix {
            PosixNames::None => false,
            PosixNames::IfKnown => sign == ':' && self.posix_class(name).is_some(),
            PosixNames::Always => sign == ':',
            PosixNames::OnlyInClass | PosixNames::WithCollation => true,
        };
        is_name.then_some((sign, name))
    }

    /// Whether `[:name:]` comes next, even with a name that is not known.
    pub fn is_at_posix_brackets(&self) -> bool {
        let is_name =
            |name: &str| name.chars().all(|next| next == '^' || next.is_ascii_lowercase());
        bracketed_name(self.rest()).is_some_and(|(sign, name)| sign == ':' && is_name(name))
    }

    fn posix_item(&mut self, start: usize, sign: char, name: &str) -> Outcome<Item> {
        if sign == ':' {
            return match self.posix_class(name) {
                Some(set) => Ok(Item::Set(set)),
                None => self.fail_at(start, Cause::ClassName(self.engine, name.to_owned())),
            };
        }
        match name.as_bytes() {
            &[only] if self.rules.classes.posix == PosixNames::WithCollation => Ok(match sign {
                '.' => Item::Character(only.into()),
                _ => Item::Set(self.character(only.into())),
            }),
            _ => self.refuse(start, Feature::Collation),
        }
    }

    fn posix_class(&self, name: &str) -> Option<SymbolSet> {
        let has_caret = self.rules.classes.posix != PosixNames::WithCollation;
        let bare = if has_caret { name.strip_prefix('^') } else { None };
        let is_negated = bare.is_some();
        let name = bare.unwrap_or(name);
        let narrowing = match name {
            "digit" | "xdigit" => Mode::NARROW_POSIX.with(Mode::NARROW_POSIX_DIGITS),
            _ => Mode::NARROW_POSIX,
        };
        let classes = self.rules.named_classes_unless(narrowing, self.mode);
        let (_, definition) = classes.posix_names().find(|(known, _)| *known == name)?;
        let merges_cases = self.mode.has(Mode::IGNORE_CASE) && ["upper", "lower"].contains(&name);
        let definition =
            if merges_cases { classes.either_case.unwrap_or(definition) } else { definition };
        Some(self.shorthand(definition, is_negated))
    }

    /// `[:alpha:]` without a class around it, whose `[` stands at `start`.
    pub fn refuse_bare_posix_name(&self, start: usize) -> Outcome<()> {
        let is_refused =
            match (self.rules.classes.posix, bracketed_name(&self.text[start..self.end])) {
                (PosixNames::OnlyInClass, Some(_)) => true,
                (PosixNames::WithCollation, Some((':', name))) => {
                    !name.is_empty() && !name.contains('-')
                }
                _ => false,
            };
        if is_refused {
            return self
                .fail_at(start, Cause::Expected("a class around this name, as in [[:alpha:]]"));
        }
        Ok(())
    }
}

fn bracketed_name(text: &str) -> Option<(char, &str)> {
    let inside = text.strip_prefix('[')?;
    let sign = inside.chars().next().filter(|sign| ":.=".contains(*sign))?;
    let inside = &inside[1..];
    // Only an element of one character, as in `[.].]`, may be a bracket.
    let is_bracket = sign != ':' && inside.starts_with(['[', ']']);
    let skipped = usize::from(is_bracket);
    let end = skipped + inside[skipped..].find(['[', ']'])?;
    if !inside[end..].starts_with(']') {
        return None;
    }
    let name = inside[..end].strip_suffix(sign)?;
    Some((sign, name))
}
