//! Escapes that give a character by its number, and the back-references that look like them.

use super::halves;
use super::scanner::{Outcome, Scanner};
use crate::Cause;
use crate::engines::{Digits, Hexadecimal, Surrogates};

const MOST_OCTAL_DIGITS: usize = 3;
const GREATEST_BYTE: u32 = 0o377;

impl Scanner<'_> {
    /// Reads what follows `\x`, `\u` or `\U`.
    pub fn hexadecimal(
        &mut self,
        letter: char,
        form: Hexadecimal,
        is_in_class: bool,
    ) -> Outcome<u32> {
        let start = self.offset - r"\x".len();
        self.skip_in_token();
        if form.has_braces && self.take_if("{") {
            let code = self.braced_number(start, 16)?;
            return self.checked(start, code);
        }
        let Some(code) = self.hexadecimal_digits(form) else {
            if self.rules.escapes.malformed_is_text {
                return Ok(letter.into());
            }
            return self.fail(Cause::Expected("more hexadecimal digits"));
        };
        if letter == 'x' && code > 0x7f && self.is_in_bytes() && !is_in_class {
            return self.beyond_ascii(start);
        }
        if letter == 'u'
            && matches!(self.rules.surrogates, Surrogates::Joined | Surrogates::OnlyJoined)
        {
            let end = self.offset;
            let second = self.take_if(r"\u").then(|| self.hexadecimal_digits(form)).flatten();
            match second.and_then(|second| halves::pair(code, second)) {
                Some(joined) => return Ok(joined),
                None => self.offset = end,
            }
        }
        self.checked(start, code)
    }

    /// Takes nothing if there are too few.
    fn hexadecimal_digits(&mut self, form: Hexadecimal) -> Option<u32> {
        let start = self.offset;
        let mut code = 0;
        for count in 0..form.most_digits {
            self.skip_in_token();
            match self.peek().and_then(|next| next.to_digit(16)) {
                Some(digit) => code = code * 16 + digit,
                None if count >= form.fewest_digits => break,
                None => {
                    self.offset = start;
                    return None;
                }
            }
            self.take();
        }
        Some(code)
    }

    /// Reads what follows `\o`.
    pub fn braced_octal(&mut self) -> Outcome<u32> {
        let start = self.offset - r"\o".len();
        if !self.take_if("{") {
            return self.fail(Cause::Expected("octal digits in braces"));
        }
        let code = self.braced_number(start, 8)?;
        self.checked(start, code)
    }

    /// Reads the `{U+41}` of `\N{U+41}`, if that comes next.
    pub fn code_point_in_braces(&mut self, start: usize) -> Outcome<Option<u32>> {
        let before = self.offset;
        if self.take_if("{") {
            self.skip_in_braces();
            if self.take_if("U+") {
                let code = self.braced_number(start, 16)?;
                return self.checked(start, code).map(Some);
            }
        }
        self.offset = before;
        Ok(None)
    }

    fn braced_number(&mut self, start: usize, radix: u32) -> Outcome<u32> {
        let inside = self.up_to_brace(start)?;
        let digits = match self.rules.escapes.takes_blanks {
            true => inside.trim_matches(self.rules.repeats.is_blank_in_braces),
            false => &inside,
        };
        match u32::from_str_radix(digits, radix) {
            Ok(code) if !digits.starts_with('+') => Ok(code),
            _ => self.fail_at(start, Cause::Expected("the number of a character in the braces")),
        }
    }

    fn checked(&self, start: usize, code: u32) -> Outcome<u32> {
        let takes_surrogates =
            !matches!(self.rules.surrogates, Surrogates::Refused | Surrogates::OnlyJoined);
        if code > char::MAX.into() {
            self.fail_at(start, Cause::Expected("a character up to U+10FFFF"))
        } else if char::from_u32(code).is_none() && !takes_surrogates {
            self.fail_at(start, Cause::Expected("a character, and not half of a surrogate pair"))
        } else {
            Ok(code)
        }
    }

    /// Reads the digits after a backslash, unless they are a back-reference.
    pub fn numbered_escape(&mut self, is_in_class: bool) -> Outcome<Option<u32>> {
        let start = self.offset - 1;
        let rest = self.rest();
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let first = digits.chars().next().unwrap_or('0');
        let number: u32 = digits.parse().unwrap_or(u32::MAX);
        let octal_digits = digits.bytes().take_while(|&digit| digit < b'8').count();
        let is_plain = first == '0' || is_in_class;
        let rule = self.rules.escapes.digits;
        let is_character = match rule {
            Digits::NeverOctal => false,
            Digits::Null => digits == "0",
            Digits::AfterZero => first == '0' && octal_digits > 1,
            Digits::ZeroOrInClass => is_plain && octal_digits > 0,
            Digits::ZeroOrThree => (is_plain && octal_digits > 0) || octal_digits >= 3,
            Digits::ZeroOrSeveral => first == '0' || octal_digits >= 2,
            Digits::BeyondGroupsSoFar => {
                is_plain || (octal_digits > 0 && number >= 10 && number > self.captures)
            }
            Digits::BeyondAllGroups => {
                is_plain || !self.all_groups.is_some_and(|all| all.have(Some(number)))
            }
        };
        if !is_character && is_plain {
            return self.fail_at(start, Cause::Escape(self.engine, first));
        } else if !is_character {
            return Ok(None);
        }
        if rule == Digits::BeyondAllGroups && !is_plain {
            self.late_references.push(Some(number));
        }
        if octal_digits == 0 {
            self.take();
            return Ok(Some(first.into()));
        }
        if rule == Digits::AfterZero {
            self.take();
        }
        let stays_a_byte = matches!(rule, Digits::AfterZero | Digits::BeyondAllGroups);
        let code = self.octal(if stays_a_byte { GREATEST_BYTE } else { u32::MAX });
        if rule == Digits::ZeroOrThree && code > GREATEST_BYTE {
            return self.fail_at(start, Cause::Expected(r"an octal escape up to \377"));
        }
        Ok(Some(code))
    }

    /// Takes digits while their value stays within `greatest`.
    fn octal(&mut self, greatest: u32) -> u32 {
        let mut code = 0;
        for _ in 0..MOST_OCTAL_DIGITS {
            let longer =
                self.peek().and_then(|next| next.to_digit(8)).map(|digit| code * 8 + digit);
            let Some(longer) = longer.filter(|&longer| longer <= greatest) else { break };
            code = longer;
            self.take();
        }
        code
    }
}
