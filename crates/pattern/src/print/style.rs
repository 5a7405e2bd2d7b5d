//! How one character is written, alone and in a class.

use std::fmt::Write;

use alphabet::notation;

use super::readings::Readings;
use crate::Engine;
use crate::engines::{Delimiters, Escape, Rules, Surrogates};
use crate::flags::Mode;

const SPECIAL_ALONE: &str = r"\.+*?()|[]{}^$";
const SPECIAL_IN_CLASS: &str = r"\[]-";

pub(super) struct Style {
    pub readings: Readings,
    pub rules: &'static Rules,
    /// The default syntax under `ascii` keeps to what Python and JavaScript also read.
    pub is_shared: bool,
    /// Whether a class holds UTF-16 units.
    pub has_halves: bool,
    /// Whether a dash needs a backslash even at the end of a class.
    pub reserves_dash: bool,
    pub is_verbose: bool,
    /// Whether `[^\Wa]` may stand as it is, for a reader that takes it apart again.
    pub negates_twice: bool,
}

impl Style {
    pub fn of(readings: Readings) -> Self {
        let own = readings.own();
        let rules = own.rules();
        Self {
            readings,
            rules,
            is_shared: own.engine == Engine::Default && own.mode.has(Mode::ASCII),
            has_halves: rules.surrogates == Surrogates::Halves,
            reserves_dash: rules.classes.reserved.contains('-'),
            is_verbose: readings.any(Mode::VERBOSE),
            negates_twice: false,
        }
    }

    pub fn push_alone(&self, text: &mut String, character: char) {
        let is_special = match character {
            // grep warns of a backslash before these.
            ']' | '}' => self.rules.classes.has_escapes,
            '/' => self.rules.flags.delimiters != Delimiters::None,
            _ => SPECIAL_ALONE.contains(character),
        };
        self.push(text, character, is_special);
    }

    pub fn push_member(&self, text: &mut String, character: char) {
        let is_special =
            SPECIAL_IN_CLASS.contains(character) || self.rules.classes.reserved.contains(character);
        self.push(text, character, is_special);
    }

    fn push(&self, text: &mut String, character: char, is_special: bool) {
        if is_special || (self.is_verbose && " #".contains(character)) {
            text.extend(['\\', character]);
        } else if !notation::is_invisible(character) || !self.push_escape(text, character) {
            text.push(character);
        }
    }

    /// Says whether the engine has an escape for it.
    fn push_escape(&self, text: &mut String, character: char) -> bool {
        let escapes = &self.rules.escapes;
        for letter in ['n', 'r', 't', 'v', 'f'] {
            if matches!(escapes.find(letter, false), Some(Escape::Character(own)) if own == character)
            {
                text.extend(['\\', letter]);
                return true;
            }
        }
        let code = u32::from(character);
        let mut braced = None;
        for letter in ['x', 'u', 'U'] {
            let Some(Escape::Hexadecimal(form)) = escapes.find(letter, false) else { continue };
            if u64::from(code) < 16_u64.pow(form.most_digits) {
                let width = form.most_digits as usize;
                return write!(text, r"\{letter}{code:0width$x}").is_ok();
            }
            braced = braced.or(form.has_braces.then_some(letter));
        }
        braced.is_some_and(|letter| write!(text, r"\{letter}{{{code:x}}}").is_ok())
    }
}
