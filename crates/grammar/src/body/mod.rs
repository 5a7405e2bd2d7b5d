//! The right side of a rule. A group or a repeat of EBNF becomes a variable with rules of its own.

mod item;

use alphabet::notation;
use automaton::StateId;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use sketch::{Cause, Warnings, malformed, shown};

use crate::lines::{Rule, length_of_word};
use crate::production::{Item, Production};

/// In bytes. A word, or the end of a brace, is looked for only so far beyond the longest variable.
const HORIZON: usize = 400;
const REPEATS: [char; 3] = ['*', '+', '?'];

pub(super) struct Reader<'a> {
    pub variables: IndexSet<String>,
    /// How many of them have rules. Those come first.
    pub defined: usize,
    pub productions: Vec<Production>,
    /// Whether some rule has a group or a repeat.
    pub is_extended: bool,
    /// The alternatives that are one bare character, and the signs, each with its line.
    pub bare: Vec<(String, Option<usize>)>,
    warnings: &'a mut Warnings,
    /// In bytes, of a variable.
    longest: usize,
    /// Whether terminals stand in quotes, so that bare signs are EBNF's.
    has_quotes: bool,
    has_angle_brackets: bool,
    has_word_variables: bool,
    /// Those of variables such as `q0`.
    stems: IndexSet<String>,
    line: usize,
    /// The text of the rule that is being read.
    rule: String,
}

/// A right side, or a group in it.
#[derive(Default)]
struct Frame {
    /// The sign that ends it.
    closer: Option<char>,
    alternatives: Vec<Vec<Item>>,
    items: Vec<Item>,
}

fn is_long_word(name: &str) -> bool {
    name.len() > 2 && name.chars().all(|letter| letter.is_alphabetic() || letter == '_')
}

impl<'a> Reader<'a> {
    pub fn new(rules: &[Rule<'_>], warnings: &'a mut Warnings) -> Self {
        let variables: IndexSet<String> =
            rules.iter().map(|rule| rule.variable.to_owned()).collect();
        let has_quoted_terminal = |rule: &Rule<'_>| {
            let mut words = rule.body.split([' ', '|', '(', '{']);
            words.any(|word| word.starts_with(['"', '\'']) && word.len() > 1)
        };
        let stem = |name: &String| {
            let stem = name.trim_end_matches(char::is_numeric);
            (stem.len() < name.len()).then(|| stem.to_owned())
        };
        Self {
            defined: variables.len(),
            productions: Vec::new(),
            is_extended: false,
            bare: Vec::new(),
            warnings,
            longest: variables.iter().map(String::len).max().unwrap_or(0),
            has_quotes: rules.iter().any(has_quoted_terminal),
            has_angle_brackets: variables.iter().any(|name| name.starts_with('<')),
            has_word_variables: variables.iter().any(|name| is_long_word(name)),
            stems: variables.iter().filter_map(stem).collect(),
            variables,
            line: 0,
            rule: String::new(),
        }
    }

    pub fn read(&mut self, rule: &Rule<'_>) -> Result<(), Cause> {
        let body = rule.body.trim();
        let left = self.variable(rule.variable);
        self.line = rule.line;
        self.rule = format!("{} -> {}", rule.variable, shown(body).trim_matches('`'));
        let closers = closing_parentheses(body);
        let mut outer: Vec<Frame> = Vec::new();
        let mut frame = Frame::default();
        let mut rest = body;
        let mut start = body;
        loop {
            rest = rest.trim_start();
            let place = body.len() - rest.len();
            let next = rest.chars().next();
            if next.is_none() || next == Some('|') && outer.is_empty() {
                if let Some(closer) = frame.closer {
                    return Err(malformed(format!("the closing `{closer}` is missing")));
                }
                let text = start[..start.len() - rest.len()].trim();
                self.bare.extend(
                    (text.chars().count() == 1).then(|| (text.to_owned(), Some(self.line))),
                );
                let text = format!("{} -> {text}", rule.variable);
                self.produce(left, std::mem::take(&mut frame.items), text);
                if notation::take_char(&mut rest).is_none() {
                    return Ok(());
                }
                start = rest;
            } else if notation::take_prefix(&mut rest, "|") {
                frame.alternatives.push(std::mem::take(&mut frame.items));
            } else if next == frame.closer {
                rest = &rest[1..];
                let inner = std::mem::replace(&mut frame, outer.pop().unwrap_or_default());
                frame.items.push(self.group(inner));
            } else if let Some(closer) =
                self.opens_group(rest, closers.get(&place).map(|end| end - place))
            {
                rest = &rest[1..];
                outer.push(std::mem::replace(
                    &mut frame,
                    Frame { closer: Some(closer), ..Frame::default() },
                ));
            } else {
                self.item(&body[..place], &mut rest, &mut frame.items)?;
            }
        }
    }

    fn near<'t>(&self, text: &'t str) -> &'t str {
        &text[..text.floor_char_boundary(self.longest + HORIZON)]
    }

    fn variable(&mut self, name: &str) -> StateId {
        StateId::new(
            self.variables
                .get_index_of(name)
                .unwrap_or_else(|| self.variables.insert_full(name.into()).0),
        )
    }

    /// An alternative that reads the empty set is none.
    fn produce(&mut self, left: StateId, items: Vec<Item>, text: String) {
        if !items.iter().any(|item| matches!(item, Item::Terminal(set) if set.is_empty())) {
            self.productions.push(Production { line: self.line, text, left, items });
        }
    }

    /// The sign that closes it, if `rest` starts a group. `length` is the way to its `)`.
    fn opens_group(&mut self, rest: &str, length: Option<usize>) -> Option<char> {
        let inside = self.near(rest).get(1..)?;
        let is_ebnf = self.has_quotes || self.has_angle_brackets || self.has_word_variables;
        if rest.starts_with('{') {
            return (is_ebnf
                && (self.has_quotes || inside.contains('}'))
                && !inside.starts_with('}'))
            .then_some('}');
        } else if rest.starts_with('[') {
            let first = inside.trim_start();
            let length =
                if first.starts_with('<') { first.find('>')? + 1 } else { length_of_word(first) };
            let is_quoted = first.starts_with(['"', '\'']) && first[1..].contains(&first[..1]);
            return (is_quoted || length > 1 && self.variables.contains(&first[..length]))
                .then_some(']');
        }
        let length = length.filter(|&length| length > 1)?;
        let is_repeated = rest[length + 1..].starts_with(REPEATS);
        if is_ebnf || is_repeated {
            return Some(')');
        }
        let has_choice = self.near(&rest[..length]).contains('|');
        if has_choice {
            self.warnings.add(
                self.line,
                r"parentheses around a `|` are read as a group; write \( and \) for terminals",
            );
        }
        has_choice.then_some(')')
    }

    fn group(&mut self, mut frame: Frame) -> Item {
        frame.alternatives.push(frame.items);
        let group = self.helper(|_| frame.alternatives);
        match frame.closer {
            Some('}') => self.repeated(group, '*'),
            Some(']') => self.repeated(group, '?'),
            _ => group,
        }
    }

    fn repeated(&mut self, item: Item, sign: char) -> Item {
        self.helper(|own| match sign {
            '*' => vec![vec![item, own], Vec::new()],
            '+' => vec![vec![item.clone(), own], vec![item]],
            _ => vec![vec![item], Vec::new()],
        })
    }

    /// A variable that the file does not have. Its name is one that no file can have.
    fn helper(&mut self, alternatives: impl FnOnce(Item) -> Vec<Vec<Item>>) -> Item {
        self.is_extended = true;
        let own = self.variable(&format!("\0{}", self.variables.len()));
        for items in alternatives(Item::Variable(own)) {
            self.produce(own, items, self.rule.clone());
        }
        Item::Variable(own)
    }
}

/// For the place of each `(` outside quotes and sets, that of its `)`.
fn closing_parentheses(body: &str) -> FxHashMap<usize, usize> {
    let mut closers = FxHashMap::default();
    let mut open = Vec::new();
    let mut previous = ' ';
    for (place, character) in body.char_indices() {
        let is_literal = previous == '\\'
            || "\"'[".contains(previous)
                && body[place..].get(1..2).is_some_and(|next| "\"']".contains(next));
        match character {
            '(' if !is_literal => open.push(place),
            ')' if !is_literal => closers.extend(open.pop().map(|start| (start, place))),
            _ => {}
        }
        previous = character;
    }
    closers
}
