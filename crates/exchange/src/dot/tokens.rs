//! The tokens of DOT.

use sketch::{Fault, malformed, shown};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// An identifier or a number, which may be a keyword.
    Bare(String),
    /// With its escapes left for the label to interpret.
    Quoted(String),
    /// The text of an HTML label.
    Html(String),
    Arrow,
    Sign(char),
}

impl Token {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }
}

/// Whether `text` starts as a graph does.
pub fn opens(text: &str) -> bool {
    let tokens: Vec<Token> = Tokens::new(text)
        .map_while(Result::ok)
        .map(|(_, token)| token)
        .skip_while(|token| token.is_keyword("strict"))
        .take(3)
        .collect();
    tokens.first().is_some_and(|first| {
        first.is_keyword("digraph") || first.is_keyword("graph") && text.contains("--")
    }) && tokens.contains(&Token::Sign('{'))
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1 }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let end = match self.rest {
                rest if rest.starts_with("//") || rest.starts_with('#') => rest.find('\n'),
                rest if rest.starts_with("/*") => rest[2..].find("*/").map(|place| place + 4),
                _ => return,
            };
            self.take(end.unwrap_or(self.rest.len()));
        }
    }

    fn quoted(&mut self) -> Option<Token> {
        let mut text = String::new();
        loop {
            let end = sketch::label::closing_quote(self.rest.strip_prefix('"')?)?;
            text += &self.take(end + 2)[1..=end].replace("\\\n", "");
            self.skip_blanks();
            if !self.rest.starts_with('+') {
                return Some(Token::Quoted(text));
            }
            self.take(1);
            self.skip_blanks();
        }
    }

    fn html(&mut self) -> Option<Token> {
        let mut depth = 0;
        let mut text = String::new();
        let mut tag = 0;
        for (place, character) in self.rest.char_indices() {
            match (character, depth) {
                ('<', _) => (depth, tag) = (depth + 1, place),
                ('>', 1) => {
                    self.take(place + 1);
                    return Some(Token::Html(text));
                }
                ('>', _) => {
                    depth -= 1;
                    text.extend(
                        self.rest
                            .get(tag + 1..tag + 3)
                            .is_some_and(|name| name.eq_ignore_ascii_case("br"))
                            .then_some('\n'),
                    );
                }
                (_, 1) => text.push(character),
                _ => {}
            }
        }
        None
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<(usize, Token), Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_blanks();
        let first = self.rest.chars().next()?;
        let line = self.line;
        let is_word = |character: char| {
            character.is_alphanumeric()
                || "_.".contains(character)
                || !character.is_ascii() && !character.is_whitespace()
        };
        let token = match first {
            '"' => self.quoted().ok_or_else(|| malformed("the closing `\"` is missing")),
            '<' => self.html().ok_or_else(|| malformed("the closing `>` is missing")),
            '-' if self.rest.starts_with("->") => Ok((self.take(2), Token::Arrow).1),
            '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' => {
                Ok((self.take(1), Token::Sign(first)).1)
            }
            _ if is_word(first) || first == '-' && self.rest[1..].starts_with(is_word) => {
                let length = self
                    .rest
                    .char_indices()
                    .skip(1)
                    .find(|&(_, character)| !is_word(character))
                    .map_or(self.rest.len(), |(place, _)| place);
                Ok(Token::Bare(self.take(length).into()))
            }
            _ => {
                Err(malformed(format!("{} cannot stand outside quotes", shown(&first.to_string()))))
            }
        };
        if token.is_err() {
            self.rest = "";
        }
        Some(token.map(|token| (line, token)).map_err(|cause| cause.at(line)))
    }
}
