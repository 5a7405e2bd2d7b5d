//! From a literal to its value and back. The value remembers where each of its characters stands.

use std::ops::Range;

/// What an escape stands for.
pub(crate) struct Escape {
    /// Its bytes after the backslash.
    pub length: usize,
    /// `None` for a backslash that only continues the line. A code may be a surrogate.
    pub code: Option<u32>,
}

impl Escape {
    pub fn of(length: usize, code: impl Into<u32>) -> Option<Self> {
        Some(Self { length, code: Some(code.into()) })
    }

    /// The backslash before a line break.
    pub fn continuation(rest: &str) -> Option<Self> {
        let length = if rest.starts_with("\r\n") { 2 } else { rest.chars().next()?.len_utf8() };
        Some(Self { length, code: None })
    }

    /// Just so many hexadecimal digits, after `skipped` bytes.
    pub fn hexadecimal(rest: &str, skipped: usize, digits: usize) -> Option<Self> {
        let written = rest.get(skipped..skipped + digits)?;
        let is_plain = written.bytes().all(|digit| digit.is_ascii_hexdigit());
        Self::of(
            skipped + digits,
            u32::from_str_radix(written, 16)
                .ok()
                .filter(|&code| is_plain && code <= char::MAX.into())?,
        )
    }

    /// Up to three octal digits, for a code of at most `greatest`.
    pub fn octal(rest: &str, greatest: u32) -> Option<Self> {
        (1..=3).rev().find_map(|length| {
            let code = u32::from_str_radix(rest.get(..length)?, 8).ok()?;
            Self::of(length, (code <= greatest).then_some(code)?)
        })
    }

    /// `\n` and its kin, if the letter is among `letters`.
    pub fn control(letter: char, letters: &str) -> Option<Self> {
        const CODES: [(char, u8); 7] =
            [('a', 7), ('b', 8), ('t', 9), ('n', 10), ('v', 11), ('f', 12), ('r', 13)];
        let &(_, code) =
            CODES.iter().find(|known| known.0 == letter && letters.contains(letter))?;
        Self::of(1, code)
    }
}

/// Reads the escape after a backslash. `None` if the language refuses it.
pub(crate) type ReadEscape = fn(&str) -> Option<Escape>;

/// How a kind of literal writes its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quoting {
    /// `None` for a raw literal.
    pub escapes: Option<ReadEscape>,
    /// The sign that could end it.
    pub closer: char,
    /// As in Python's f-strings.
    pub doubles_braces: bool,
    /// As in Python's bytes.
    pub is_bytes: bool,
    /// Whether two escapes for surrogates make one character, as they do in UTF-16.
    pub joins_surrogates: bool,
}

impl Quoting {
    pub const fn raw(closer: char) -> Self {
        Self {
            escapes: None,
            closer,
            doubles_braces: false,
            is_bytes: false,
            joins_surrogates: true,
        }
    }

    pub const fn escaped(closer: char, escapes: ReadEscape) -> Self {
        Self { escapes: Some(escapes), ..Self::raw(closer) }
    }

    /// `part` as it is written after `before`, where both are the text of a pattern. What a raw literal
    /// cannot hold gets the engine's own escape.
    pub fn write(self, before: &str, part: &str) -> String {
        let is_raw = self.escapes.is_none();
        let mut is_escaped = ends_in_backslash(before);
        let mut written = String::new();
        for character in part.chars() {
            let is_unfit = character.is_control() || (self.is_bytes && !character.is_ascii());
            let escape = match character {
                '\\' if !is_raw => Some(character.to_string()),
                '\n' => Some("n".into()),
                '\r' => Some("r".into()),
                '\t' => Some("t".into()),
                _ if character == self.closer => Some(character.to_string()),
                _ if is_unfit && self.is_bytes => Some(format!("x{:02x}", u32::from(character))),
                _ if is_unfit => Some(format!("u{:04x}", u32::from(character))),
                _ => None,
            };
            match escape {
                Some(escape) if is_raw && is_escaped => written += &escape,
                Some(escape) => written.extend(["\\", &escape]),
                None if self.doubles_braces && "{}".contains(character) => {
                    written.extend([character; 2])
                }
                None => written.push(character),
            }
            is_escaped = character == '\\' && !is_escaped;
        }
        written
    }
}

/// Whether the engine would take the next character as escaped.
fn ends_in_backslash(pattern: &str) -> bool {
    (pattern.len() - pattern.trim_end_matches('\\').len()) % 2 == 1
}

/// A stretch of source that stands for text, without its quotes.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub range: Range<usize>,
    pub quoting: Quoting,
}

/// The value of some literals, one after another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub value: String,
    pub pieces: Vec<Piece>,
    /// One for each character of the value.
    pub origins: Vec<Origin>,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub literal: Literal,
    /// Whether it is in a constant that serves elsewhere too.
    pub is_shared: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub piece: usize,
    pub range: Range<usize>,
}

impl Text {
    /// Appends the value of a literal of `source`. `None` if it has an escape that its language refuses.
    pub fn push(&mut self, source: &str, piece: Piece) -> Option<()> {
        let Literal { range, quoting } = piece.literal.clone();
        self.pieces.push(piece);
        let mut offset = range.start;
        // A high surrogate that has just been read, and the lengths before it.
        let mut high: Option<(u32, usize, usize)> = None;
        while let Some(character) = source.get(offset..range.end)?.chars().next() {
            let rest = &source[offset + character.len_utf8()..range.end];
            let Escape { length, code } = match (character, quoting.escapes) {
                ('\\', Some(read)) => read(rest)?,
                ('\r', _) => Escape::of(rest.starts_with('\n').into(), '\n')?,
                ('{' | '}', _) if quoting.doubles_braces => {
                    Escape::of(rest.starts_with(character).into(), character)?
                }
                _ => Escape::of(0, character)?,
            };
            let mut origin = offset..offset + character.len_utf8() + length;
            offset = origin.end;
            let Some(mut code) = code else { continue };
            if let (Some((high, bytes, characters)), Ok(low)) = (high.take(), u16::try_from(code))
                && let Some(Ok(pair)) = char::decode_utf16([high as u16, low]).next()
            {
                origin.start = self.origins[characters].range.start;
                self.value.truncate(bytes);
                self.origins.truncate(characters);
                code = pair.into();
            }
            if (0xd800..0xdc00).contains(&code) && quoting.joins_surrogates {
                high = Some((code, self.value.len(), self.origins.len()));
            }
            self.push_code(code, origin);
        }
        Some(())
    }

    /// A `String` cannot hold a lone surrogate, but each engine has an escape for it.
    fn push_code(&mut self, code: u32, range: Range<usize>) {
        let before = self.value.len();
        match char::from_u32(code) {
            Some(character) => self.value.push(character),
            None if ends_in_backslash(&self.value) => self.value += &format!("u{code:04x}"),
            None => self.value += &format!(r"\u{code:04x}"),
        }
        let origin = Origin { piece: self.pieces.len() - 1, range };
        self.origins.extend(std::iter::repeat_n(origin, self.value[before..].chars().count()));
    }

    pub fn is_bytes(&self) -> bool {
        self.pieces.iter().any(|piece| piece.literal.quoting.is_bytes)
    }

    /// The sorted stretches of source from which these bytes of the value come.
    pub fn sources(&self, spans: &[Range<usize>]) -> Vec<Range<usize>> {
        let mut marked = Vec::new();
        for ((offset, _), origin) in self.value.char_indices().zip(&self.origins) {
            if spans.iter().any(|span| span.contains(&offset)) {
                marked.push(origin.range.clone());
            }
        }
        marked.sort_by_key(|range| range.start);
        let mut joined: Vec<Range<usize>> = Vec::new();
        for range in marked {
            match joined.last_mut() {
                Some(last) if range.start <= last.end => last.end = range.end,
                _ => joined.push(range),
            }
        }
        joined
    }
}
