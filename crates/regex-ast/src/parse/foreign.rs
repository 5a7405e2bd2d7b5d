//! Respells what PCRE, JavaScript and Python write with one clear meaning, so that `regex-syntax`
//! reads it, and refuses by name what depends on backtracking.

use std::borrow::Cow;

use crate::{Cause, SyntaxError};

/// A pattern in the `regex` crate's own spelling, and the way back to the typed one.
pub(super) struct Respelled<'a> {
    pub text: Cow<'a, str>,
    /// Offsets in the new and the typed text, from which the two run alike.
    marks: Vec<(usize, usize)>,
}

impl<'a> Respelled<'a> {
    pub fn unchanged(text: &'a str) -> Self {
        Self { text: text.into(), marks: Vec::new() }
    }

    pub fn new(text: &'a str, ascii: bool) -> Result<Self, SyntaxError> {
        let mut scanner = Scanner { ascii, ..Scanner::default() };
        let (mut output, mut marks, mut offset) = (String::new(), Vec::new(), 0);
        while offset < text.len() {
            let rest = &text[offset..];
            let (length, replacement) =
                scanner.token(rest).map_err(|cause| SyntaxError::new(text, offset, cause))?;
            output.push_str(replacement.as_deref().unwrap_or(&rest[..length]));
            offset += length;
            scanner.previous = &rest[..length];
            if replacement.is_some() {
                marks.push((output.len(), offset));
            }
        }
        Ok(Self { text: output.into(), marks })
    }

    /// The typed offset that an offset in the new text comes from.
    pub fn origin(&self, offset: usize) -> usize {
        let (new, typed) =
            self.marks.iter().rfind(|mark| mark.0 <= offset).copied().unwrap_or_default();
        typed + offset - new
    }
}

/// The bytes of a token, and its new spelling if it needs one.
type Token = (usize, Option<String>);

/// Class operators nest a syntax tree that is cloned recursively.
const MOST_CLASS_OPERATORS: usize = 250;

const REFUSED_GROUPS: [(&str, Cause); 10] = [
    ("(?=", Cause::LookAround),
    ("(?!", Cause::LookAround),
    ("(?<=", Cause::LookAround),
    ("(?<!", Cause::LookAround),
    ("(?P=", Cause::BackReference),
    ("(?>", Cause::Backtracking("an atomic group")),
    ("(?(", Cause::Backtracking("a conditional")),
    ("(?R)", Cause::Backtracking("recursion")),
    ("(?&", Cause::Backtracking("recursion")),
    ("(?P>", Cause::Backtracking("recursion")),
];

#[derive(Default)]
struct Scanner<'a> {
    ascii: bool,
    class_depth: usize,
    class_operators: usize,
    /// Whether the `x` flag is on, here and in each enclosing group.
    verbose: bool,
    enclosing: Vec<bool>,
    previous: &'a str,
}

impl Scanner<'_> {
    fn token(&mut self, rest: &str) -> Result<Token, Cause> {
        let first = rest.chars().next().unwrap_or_default();
        match first {
            '\\' => self.escape(&rest[1..]).map(|(length, spelling)| (length + 1, spelling)),
            '#' if self.verbose && self.class_depth == 0 => {
                Ok((rest.find('\n').unwrap_or(rest.len()), None))
            }
            _ if self.class_depth > 0 => self.in_class(rest, first),
            '[' => {
                self.class_operators = 0;
                Ok(self.open_class(rest))
            }
            '(' => self.group(rest),
            ')' => {
                self.verbose = self.enclosing.pop().unwrap_or(false);
                Ok((1, None))
            }
            '{' if !starts_repeat(rest) => Ok((1, plain(first))),
            _ => Ok((first.len_utf8(), None)),
        }
    }

    fn open_class(&mut self, rest: &str) -> Token {
        self.class_depth += 1;
        let length = if rest.starts_with("[^") { 2 } else { 1 };
        (length + usize::from(rest[length..].starts_with(']')), None)
    }

    fn in_class(&mut self, rest: &str, first: char) -> Result<Token, Cause> {
        const OPERATORS: [&str; 3] = ["&&", "--", "~~"];
        let is_class = |text: &str| {
            matches!(
                text.as_bytes(),
                [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W' | b'p' | b'P', ..]
            )
        };
        let posix = rest.strip_prefix("[:").and_then(|inner| {
            let name = inner
                .trim_start_matches(|letter: char| letter == '^' || letter.is_ascii_lowercase());
            name.starts_with(":]").then(|| rest.len() - name.len() + 2)
        });
        if OPERATORS.iter().any(|operator| rest.starts_with(operator)) {
            self.class_operators += 1;
            if self.class_operators > MOST_CLASS_OPERATORS {
                return Err(Cause::Expected("at most 250 set operators in one class"));
            }
            return Ok((2, None));
        }
        Ok(match (first, posix) {
            (_, Some(length)) => (length, None),
            ('[', _) if self.ascii && !OPERATORS.contains(&self.previous) => (1, plain(first)),
            ('[', _) => self.open_class(rest),
            (']', _) => {
                self.class_depth -= 1;
                (1, None)
            }
            ('-', _)
                if !rest.starts_with("-]")
                    && !self.previous.starts_with('[')
                    && (is_class(self.previous) || is_class(&rest[1..])) =>
            {
                (1, plain(first))
            }
            _ => (first.len_utf8(), None),
        })
    }

    fn group(&mut self, rest: &str) -> Result<Token, Cause> {
        if let Some((_, cause)) =
            REFUSED_GROUPS.iter().find(|(opening, _)| rest.starts_with(opening))
        {
            return Err(cause.clone());
        }
        if rest.starts_with("(?#") {
            return rest
                .find(')')
                .map(|end| (end + 1, Some(String::new())))
                .ok_or(Cause::Unmatched('('));
        }
        self.enclosing.push(self.verbose);
        let Some(inner) = rest.strip_prefix("(?") else { return Ok((1, None)) };
        if inner.starts_with(|digit: char| digit.is_ascii_digit()) {
            return Err(Cause::Backtracking("recursion"));
        }
        // Names mean nothing to a language, and engines differ on which are valid or may repeat.
        if let Some(name) = ["<", "P<", "'"].iter().find_map(|opening| inner.strip_prefix(opening))
        {
            let after =
                name.trim_start_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
            if after.len() < name.len() && after.starts_with(['>', '\'']) {
                return Ok((rest.len() - after.len() + 1, Some("(".into())));
            }
        }
        let after =
            inner.trim_start_matches(|flag: char| flag.is_ascii_alphabetic() || flag == '-');
        let flags = &inner[..inner.len() - after.len()];
        if let Some(place) = flags.find('x') {
            self.verbose = !flags[..place].contains('-');
        }
        if after.starts_with(')') {
            self.enclosing.pop();
            return Ok((flags.len() + 3, None));
        }
        Ok((2, None))
    }

    /// `rest` follows the backslash.
    fn escape(&self, rest: &str) -> Result<Token, Cause> {
        let Some(first) = rest.chars().next() else { return Ok((0, None)) };
        let after = &rest[first.len_utf8()..];
        let in_class = self.class_depth > 0;
        Ok(match first {
            '1'..='9' | 'k' | 'g' if !in_class => return Err(Cause::BackReference),
            '0'..='7' => {
                let digits = rest.bytes().take(3).take_while(|digit| (b'0'..=b'7').contains(digit));
                let (length, code) = digits.fold((0, 0), |(length, code), digit| {
                    (length + 1, code * 8 + u32::from(digit - b'0'))
                });
                (length, char::from_u32(code).and_then(plain))
            }
            'Q' => {
                let (quoted, length) =
                    after.find("\\E").map_or((after, rest.len()), |end| (&after[..end], end + 3));
                (length, Some(quoted.chars().filter_map(plain).collect()))
            }
            'c' if after.starts_with(|letter: char| letter.is_ascii_alphabetic()) => {
                (2, plain((after.as_bytes()[0] % 32).into()))
            }
            'Z' if !in_class => return Err(Cause::Pattern(r"\Z is \z in Python, and may stand before a last newline in PCRE; write \z or \n?\z".into())),
            'e' => (1, plain('\u{1b}')),
            'b' if in_class => (1, plain('\u{8}')),
            '<' | '>' if self.ascii || in_class => (1, plain(first)),
            'b' if after.starts_with("{start") || after.starts_with("{end") => braced(rest),
            'p' | 'P' | 'x' | 'u' | 'U' if after.starts_with('{') => braced(rest),
            'p' | 'P' if after.starts_with(|letter: char| letter.is_ascii_alphabetic()) => {
                (2, None)
            }
            _ if !first.is_ascii() => (first.len_utf8(), plain(first)),
            _ => (1, None),
        })
    }
}

fn braced(rest: &str) -> Token {
    (rest.find('}').map_or(rest.len(), |end| end + 1), None)
}

fn plain(character: char) -> Option<String> {
    Some(format!("\\x{{{:x}}}", character as u32))
}

/// `{,5}` counts as a repeat, and so is refused later: Python reads it as one, JavaScript as text.
fn starts_repeat(rest: &str) -> bool {
    let after = rest[1..]
        .trim_start_matches(|count: char| count.is_ascii_digit() || count == ',' || count == ' ');
    let counts = &rest[1..rest.len() - after.len()];
    after.starts_with('}')
        && counts.contains(|digit: char| digit.is_ascii_digit())
        && counts.matches(',').count() <= 1
}
