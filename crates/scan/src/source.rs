//! The text of a file: from its bytes and back to them, and its lines.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How the bytes of a file stand for its text.
#[derive(Clone, Copy, Debug)]
enum Code {
    Known(&'static Encoding),
    /// Each byte is the character of that number. The web means another encoding by this name.
    Latin1,
    /// The same, for want of knowing better.
    Guessed,
}

/// A file's text, without a byte order mark.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    code: Code,
    mark: Vec<u8>,
    lines: Vec<Range<usize>>,
}

/// A place in a file. Both numbers start at 1, and a column is a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Source {
    /// With `may_declare`, a comment in the first two lines may name the encoding, as in Python. `None` if the
    /// bytes are not text.
    pub(crate) fn decode(bytes: &[u8], may_declare: bool) -> Option<Self> {
        let (mut code, length) = match Encoding::for_bom(bytes) {
            Some((encoding, length)) => (Code::Known(encoding), length),
            None if may_declare => (declared(bytes).unwrap_or(Code::Known(UTF_8)), 0),
            None => (Code::Known(UTF_8), 0),
        };
        let (mark, body) = bytes.split_at(length);
        let mut text = None;
        if let Code::Known(encoding) = code {
            text = encoding
                .decode_without_bom_handling_and_without_replacement(body)
                .map(String::from);
            if text.is_none() {
                code = Code::Guessed;
            }
        }
        let text = text.unwrap_or_else(|| body.iter().copied().map(char::from).collect());
        (!text.contains('\0')).then(|| Self {
            lines: lines(&text).collect(),
            text,
            code,
            mark: mark.into(),
        })
    }

    /// The bytes of a file like this one that has `text`. `None` if its encoding lacks a character.
    pub(crate) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.mark.clone();
        match self.code {
            Code::Known(encoding) if encoding == UTF_16LE => {
                bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes))
            }
            Code::Known(encoding) if encoding == UTF_16BE => {
                bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes))
            }
            Code::Known(encoding) => match encoding.encode(text) {
                (encoded, _, false) => bytes.extend_from_slice(&encoded),
                (_, _, true) => return None,
            },
            Code::Latin1 | Code::Guessed => {
                for character in text.chars() {
                    bytes.push(u8::try_from(character).ok()?);
                }
            }
        }
        Some(bytes)
    }

    /// The byte order mark that it starts with, or the empty string.
    pub(crate) fn mark(&self) -> &'static str {
        if self.mark.is_empty() { "" } else { "\u{feff}" }
    }

    /// Whether only its ASCII characters are sure.
    pub(crate) fn is_guessed(&self) -> bool {
        matches!(self.code, Code::Guessed)
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The place of the byte at `offset` in the text.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_at(offset);
        let before = &self.text[self.line(line).start..self.text.floor_char_boundary(offset)];
        Position { line, column: before.chars().count() + 1 }
    }

    /// The line of that place.
    pub fn line_at(&self, offset: usize) -> usize {
        self.lines.partition_point(|line| line.start <= offset)
    }

    /// The bytes of a line, without its end. There are none in a line that the text lacks.
    pub fn line(&self, number: usize) -> Range<usize> {
        self.lines.get(number.wrapping_sub(1)).cloned().unwrap_or_default()
    }
}

/// Each without its end, which is a line feed, a carriage return, or both. The last may be empty.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let end = text[start..]
            .bytes()
            .position(|byte| byte == b'\n' || byte == b'\r')
            .map(|length| start + length);
        next = end.map(|end| end + if text[end..].starts_with("\r\n") { 2 } else { 1 });
        Some(start..end.unwrap_or(text.len()))
    })
}

/// The encoding that a comment such as `# -*- coding: latin-1 -*-` names (PEP 263).
fn declared(bytes: &[u8]) -> Option<Code> {
    bytes.split(|&byte| byte == b'\n').take(2).find_map(|line| {
        let line = String::from_utf8_lossy(line).to_ascii_lowercase().replace('_', "-");
        let (_, rest) = line.trim_start().strip_prefix('#')?.split_once("coding")?;
        let rest = rest.strip_prefix([':', '='])?.trim_start();
        let name = rest.split(|next: char| !next.is_ascii_alphanumeric() && next != '-').next()?;
        Some(match name.replace('-', "").as_str() {
            "latin1" | "latin" | "l1" | "iso88591" | "isolatin1" => Code::Latin1,
            plain => {
                let encoding = Encoding::for_label(name.as_bytes())
                    .or(Encoding::for_label(plain.as_bytes()))?;
                Code::Known(encoding.output_encoding())
            }
        })
    })
}
