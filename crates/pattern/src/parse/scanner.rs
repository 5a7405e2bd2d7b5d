//! A place in the text, with the mode in force there, and what lies between tokens.

use alphabet::SymbolSet;

use crate::engines::{Escape, Opening, Rules, Verbose, VerboseReach};
use crate::flags::Mode;
use crate::tree::SurrogateReading;
use crate::{Anchor, Cause, Engine, Feature, Hint, Note, ParseError, SyntaxError};

pub(super) type Outcome<T> = Result<T, ParseError>;

pub(super) struct Scanner<'a> {
    pub text: &'a str,
    pub offset: usize,
    /// Before the closing slash of a literal.
    pub end: usize,
    pub engine: Engine,
    pub rules: &'static Rules,
    pub mode: Mode,
    /// Between `\Q` and `\E`.
    pub is_quoting: bool,
    /// The capturing groups opened so far.
    pub captures: u32,
    /// Escapes that were read as characters, but refer to a group if the pattern turns out to have
    /// it. Each is the group's number, unless it is `\k`.
    pub late_references: Vec<Option<u32>>,
    /// Known only on a second reading, for which such escapes are the reason.
    pub all_groups: Option<AllGroups>,
    pub surrogates: SurrogateReading,
    pub hints: Vec<Hint>,
    pub notes: Vec<Note>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, engine: Engine, mode: Mode) -> Self {
        Self {
            text,
            offset: 0,
            end: text.len(),
            engine,
            rules: Rules::of(engine, mode),
            mode,
            is_quoting: false,
            captures: 0,
            late_references: Vec::new(),
            all_groups: None,
            surrogates: SurrogateReading::Unneeded,
            hints: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..self.end]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn take(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.offset += next.len_utf8();
        Some(next)
    }

    /// Takes `sign` if it comes next and is not quoted.
    pub fn take_if(&mut self, sign: &str) -> bool {
        let is_next = self.is_at(sign);
        if is_next {
            self.offset += sign.len();
        }
        is_next
    }

    pub fn is_at(&self, sign: &str) -> bool {
        !self.is_quoting && self.rest().starts_with(sign)
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !test(next)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub fn fail<T>(&self, cause: Cause) -> Outcome<T> {
        self.fail_at(self.offset, cause)
    }

    pub fn fail_at<T>(&self, offset: usize, cause: Cause) -> Outcome<T> {
        Err(SyntaxError::new(cause, self.text, offset).into())
    }

    pub fn refuse<T>(&self, offset: usize, feature: Feature) -> Outcome<T> {
        self.fail_at(offset, Cause::Unsupported(feature))
    }

    pub fn hint(&mut self, hint: Hint) {
        if !self.hints.contains(&hint) {
            self.hints.push(hint);
        }
    }

    /// Skips all that is no token: blanks, comments, and the signs that quote.
    pub fn skip_between_tokens(&mut self) -> Outcome<()> {
        while self.may_skip() {
            let before = self.offset;
            self.skip_quote_signs(false);
            self.skip_blanks(VerboseReach::BetweenTokens);
            if self.is_at("(?#") && self.rules.opening(Opening::Comment).is_some() {
                let Some(length) = self.rest().find(')') else {
                    return self.fail(Cause::Unmatched('('));
                };
                self.offset += length + 1;
            }
            if self.offset == before {
                break;
            }
        }
        Ok(())
    }

    /// A quick test that nearly every place fails.
    #[inline]
    fn may_skip(&self) -> bool {
        self.mode.has(Mode::VERBOSE)
            || self.mode.has(Mode::VERBOSE_CLASSES)
            || matches!(
                self.text.as_bytes()[self.offset..],
                [b'\\', b'Q' | b'E', ..] | [b'(', b'?', b'#', ..]
            )
    }

    /// Skips what the flag `x` leaves out inside a token.
    pub fn skip_in_token(&mut self) {
        self.skip_blanks(VerboseReach::Everywhere);
    }

    /// Skips the blanks that an engine allows inside the braces of a count or an escape.
    pub fn skip_in_braces(&mut self) {
        self.skip_in_token();
        self.take_while(self.rules.repeats.is_blank_in_braces);
    }

    pub fn skip_in_class(&mut self) {
        while self.may_skip() {
            let before = self.offset;
            self.skip_quote_signs(true);
            if self.skip_blanks(VerboseReach::Everywhere) {
                self.hint(Hint::BlankInClass);
            }
            if self.mode.has(Mode::VERBOSE_CLASSES) && !self.is_quoting {
                self.take_while(|next| next == ' ' || next == '\t');
            }
            if self.offset == before {
                return;
            }
        }
    }

    /// The rule for blanks, if it is in force and reaches this far.
    pub fn verbose(&self, reach: VerboseReach) -> Option<Verbose> {
        let is_on = self.mode.has(Mode::VERBOSE) && !self.is_quoting;
        self.rules.verbose.filter(|verbose| is_on && verbose.reach >= reach)
    }

    /// Says whether it skipped anything.
    fn skip_blanks(&mut self, reach: VerboseReach) -> bool {
        let Some(verbose) = self.verbose(reach) else { return false };
        let before = self.offset;
        self.take_while(verbose.is_blank);
        while self.take_if("#") {
            self.take_while(|next| !(verbose.ends_comment)(next));
            self.take_while(verbose.is_blank);
        }
        self.offset > before
    }

    fn skip_quote_signs(&mut self, is_in_class: bool) {
        while let Some(after) = self.rest().strip_prefix('\\') {
            let Some(letter @ ('Q' | 'E')) = after.chars().next() else { return };
            match (self.is_quoting, self.rules.escapes.find(letter, is_in_class)) {
                (true, _) if letter == 'E' => self.is_quoting = false,
                (false, Some(Escape::Quote)) => self.is_quoting = true,
                (false, Some(Escape::Unquote)) => {}
                _ => return,
            }
            self.offset += r"\Q".len();
        }
    }

    /// Notes that the tree lacks what the pattern says of surrogates.
    pub fn leave_out_surrogates(&mut self) {
        if self.surrogates == SurrogateReading::Unneeded {
            self.surrogates = SurrogateReading::LeftOut;
        }
    }
}

/// What the whole pattern has.
#[derive(Clone, Copy)]
pub(super) struct AllGroups {
    pub count: u32,
    pub has_names: bool,
}

impl AllGroups {
    /// Whether an escape with this number, or a `\k`, is a back-reference.
    pub fn have(self, number: Option<u32>) -> bool {
        number.map_or(self.has_names, |number| number <= self.count)
    }
}

/// What a token stands for.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Token {
    Letter(SymbolSet),
    Anchor(Anchor),
    LineBreak(Opening),
    Reference(Target),
    Call(Target),
}

/// The group that a back-reference or a call means.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Target {
    Number(u32),
    Name(String),
}
