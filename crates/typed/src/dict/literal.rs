//! Python's literals, of which JSON's are a part, and assignments of them. Nothing is evaluated.

use alphabet::notation::{take_char, take_prefix};
use limits::{Budget, units};
use rustc_hash::FxHashMap;
use sketch::{Cause, Fault, malformed, shown, unsupported};

/// Values are read by recursion, and an automaton needs few levels.
const DEEPEST: usize = 32;
/// The calls that give their argument back, as far as an automaton cares.
const CONVERSIONS: [&str; 5] = ["dict", "frozendict", "list", "tuple", "str"];

#[derive(Clone)]
pub(super) struct Value {
    pub line: usize,
    pub kind: Kind,
}

#[derive(Clone)]
pub(super) enum Kind {
    /// A string, a number or a truth value.
    Text(String),
    /// `None` or `null`.
    Nothing,
    List(Vec<Value>),
    Tuple(Vec<Value>),
    Set(Vec<Value>),
    /// A dictionary, or the named arguments of a call.
    Map(Vec<(Value, Value)>),
}

impl Value {
    /// The number of values in it, and its depth.
    fn size(&self) -> (usize, usize) {
        let sizes: Vec<(usize, usize)> = match &self.kind {
            Kind::Text(_) | Kind::Nothing => Vec::new(),
            Kind::List(items) | Kind::Tuple(items) | Kind::Set(items) => {
                items.iter().map(Self::size).collect()
            }
            Kind::Map(pairs) => {
                pairs.iter().flat_map(|(key, value)| [key.size(), value.size()]).collect()
            }
        };
        sizes.into_iter().fold((1, 1), |all, part| (all.0 + part.0, all.1.max(part.1 + 1)))
    }
}

/// The one value of the file, or else its assignments as a map.
pub(super) fn parse(text: &str) -> Result<Value, Fault> {
    let mut parser = Parser {
        rest: text,
        line: 1,
        assigned: Vec::new(),
        places: FxHashMap::default(),
        count: 0,
        budget: Budget::new("the file"),
    };
    parser.file().map_err(|cause| cause.at(parser.line))
}

struct Parser<'a> {
    rest: &'a str,
    line: usize,
    assigned: Vec<(Value, Value)>,
    /// Of the last assignment to each name.
    places: FxHashMap<String, usize>,
    count: usize,
    budget: Budget,
}

impl<'a> Parser<'a> {
    fn file(&mut self) -> Result<Value, Cause> {
        loop {
            self.skip();
            if self.rest.is_empty() {
                return Ok(Value { line: 1, kind: Kind::Map(std::mem::take(&mut self.assigned)) });
            } else if ["from ", "import ", "print("]
                .iter()
                .any(|start| self.rest.starts_with(start))
            {
                self.rest = self.rest.trim_start_matches(|character| character != '\n');
            } else if let Some(name) = self.argument_name() {
                let value = self.value(0)?;
                if let Kind::Text(name) = &name.kind {
                    self.places.insert(name.clone(), self.assigned.len());
                }
                self.assigned.push((name, value));
                _ = self.sign(",") || self.sign(";");
            } else {
                let value = self.value(0)?;
                self.skip();
                if !self.rest.is_empty() {
                    return Err(self.expected("the end of the file"));
                }
                return Ok(value);
            }
        }
    }

    fn value_of(&self, kind: Kind) -> Value {
        Value { line: self.line, kind }
    }

    /// Passes over blanks and comments.
    fn skip(&mut self) {
        loop {
            let trimmed = self.rest.trim_start();
            self.line += self.rest[..self.rest.len() - trimmed.len()].matches('\n').count();
            self.rest = trimmed;
            if !trimmed.starts_with('#') && !trimmed.starts_with("//") {
                return;
            }
            self.rest = trimmed.trim_start_matches(|character| character != '\n');
        }
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.skip();
        take_prefix(&mut self.rest, sign)
    }

    fn expected(&self, what: &str) -> Cause {
        match self.rest.lines().next() {
            Some(found) => malformed(format!("expected {what}, and found {}", shown(found))),
            None => malformed(format!("expected {what}, and the file ends")),
        }
    }

    fn word(&self) -> (&'a str, &'a str) {
        let is_in_word = |character: char| character.is_alphanumeric() || "_.-".contains(character);
        self.rest
            .split_at(self.rest.find(|character| !is_in_word(character)).unwrap_or(self.rest.len()))
    }

    /// Takes `name =`.
    fn argument_name(&mut self) -> Option<Value> {
        self.skip();
        let (name, after) = self.word();
        if name.is_empty() {
            return None;
        }
        self.rest = after.trim_start_matches(' ').strip_prefix('=')?;
        Some(self.value_of(Kind::Text(name.into())))
    }

    fn value(&mut self, depth: usize) -> Result<Value, Cause> {
        self.charge(1, depth)?;
        self.skip();
        let line = self.line;
        let kind = if self.sign("[") {
            Kind::List(self.items("]", depth)?)
        } else if self.sign("(") {
            Kind::Tuple(self.items(")", depth)?)
        } else if self.sign("{") {
            self.braces(depth)?
        } else if self.rest.starts_with(['"', '\'']) {
            Kind::Text(self.string()?)
        } else {
            self.named(depth)?
        };
        Ok(Value { line, kind })
    }

    fn charge(&mut self, count: usize, depth: usize) -> Result<(), Cause> {
        if depth > DEEPEST {
            return Err(unsupported(format!("values are nested more than {DEEPEST} deep")));
        }
        self.count += count;
        Ok(self.budget.memory(self.count, units::NODE)?)
    }

    /// Takes the comma after an item, unless the list ends there.
    fn end_item(&mut self, closer: &str) -> Result<(), Cause> {
        if self.sign(",") || self.rest.starts_with(closer) {
            return Ok(());
        }
        Err(self.expected(&format!("`,` or `{closer}`")))
    }

    fn items(&mut self, closer: &str, depth: usize) -> Result<Vec<Value>, Cause> {
        let mut items = Vec::new();
        while !self.sign(closer) {
            items.push(self.value(depth + 1)?);
            self.end_item(closer)?;
        }
        Ok(items)
    }

    fn braces(&mut self, depth: usize) -> Result<Kind, Cause> {
        let mut members = Vec::new();
        let mut pairs = Vec::new();
        while !self.sign("}") {
            let first = self.value(depth + 1)?;
            if members.is_empty() && self.sign(":") {
                pairs.push((first, self.value(depth + 1)?));
            } else if pairs.is_empty() {
                members.push(first);
            } else {
                return Err(self.expected("`:`"));
            }
            self.end_item("}")?;
        }
        Ok(if members.is_empty() { Kind::Map(pairs) } else { Kind::Set(members) })
    }

    /// A number, a constant, a name that was assigned, or a call.
    fn named(&mut self, depth: usize) -> Result<Kind, Cause> {
        let (word, after) = self.word();
        let is_call = after.starts_with('(');

        let kind = match word {
            _ if is_call => {
                self.rest = &after[1..];
                return self.call(word.rsplit('.').next().unwrap_or(word), depth);
            }
            "None" | "null" => Kind::Nothing,
            "True" | "False" | "true" | "false" => Kind::Text(word.into()),
            _ if word.parse::<f64>().is_ok() => Kind::Text(word.into()),
            _ => {
                let known = self.places.get(word).map(|&place| self.assigned[place].1.clone());
                let value = known.ok_or_else(|| self.expected("a value"))?;
                let (count, levels) = value.size();
                self.charge(count, depth + levels)?;
                value.kind
            }
        };
        self.rest = after;
        Ok(kind)
    }

    fn call(&mut self, function: &str, depth: usize) -> Result<Kind, Cause> {
        let mut pairs = Vec::new();
        let mut unnamed = Vec::new();
        while !self.sign(")") {
            match self.argument_name() {
                Some(name) => pairs.push((name, self.value(depth + 1)?)),
                None => unnamed.push(self.value(depth + 1)?.kind),
            }
            self.end_item(")")?;
        }
        let is_set = function == "set" || function == "frozenset";
        match (unnamed.pop(), unnamed.is_empty() && pairs.is_empty()) {
            (None, true) if is_set => Ok(Kind::Set(Vec::new())),
            (None, _) if function != "GNFA" => Ok(Kind::Map(pairs)),
            (Some(Kind::List(items) | Kind::Tuple(items) | Kind::Set(items)), true) if is_set => {
                Ok(Kind::Set(items))
            }
            (Some(only), true) if CONVERSIONS.contains(&function) => Ok(only),
            _ => Err(unsupported(format!(
                "the call of {} is not read; only `DFA` and `NFA` with named arguments are",
                shown(function)
            ))),
        }
    }

    fn string(&mut self) -> Result<String, Cause> {
        let quote = take_char(&mut self.rest);
        let unclosed = || malformed("the closing quote is missing");
        let mut units: Vec<u16> = Vec::new();
        loop {
            let mut character =
                take_char(&mut self.rest).filter(|&next| next != '\n').ok_or_else(unclosed)?;
            if Some(character) == quote {
                return String::from_utf16(&units)
                    .map_err(|_| malformed("this string has half a character"));
            } else if character == '\\' {
                let code =
                    self.escape().ok_or_else(|| malformed("this string has a bad escape"))?;
                // JSON writes a character beyond U+FFFF as two escapes.
                if let Ok(unit) = u16::try_from(code) {
                    units.push(unit);
                    continue;
                }
                character = char::from_u32(code)
                    .ok_or_else(|| malformed("no character has this number"))?;
            }
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
        }
    }

    fn escape(&mut self) -> Option<u32> {
        let digits = match take_char(&mut self.rest)? {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            letter => {
                let meanings = "\n\r\t\x08\x0c\\/'\"".chars();
                return "nrtbf\\/'\""
                    .chars()
                    .zip(meanings)
                    .find(|known| known.0 == letter)
                    .map(|known| known.1.into());
            }
        };
        let (code, rest) = self.rest.split_at_checked(digits)?;
        self.rest = rest;
        u32::from_str_radix(code, 16).ok()
    }
}
