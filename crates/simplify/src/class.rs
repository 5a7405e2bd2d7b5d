//! A class as its author would write it more briefly.
//!
//! The members keep their order and their spelling. A range is made only of digits, or of letters
//! that stand in a row, and never of signs. The parser has the last word on each result.

use alphabet::SymbolSet;
use pattern::{Class, Engine, Member, NodeId, Spelling};

use crate::edit::length;
use crate::view::View;

const SHORTHANDS: [&str; 6] = [r"\w", r"\d", r"\s", r"\W", r"\D", r"\S"];
const SPECIAL_ALONE: &str = r"\.+*?()|[]{}^$";
/// Not every engine needs a backslash before `[`, but some warn without it.
const SPECIAL_IN_CLASS: &str = r"\[]^-";

/// The string that holds the pattern in a program may need a backslash before these.
const QUOTES: &str = "'\"`";
/// An author who escapes these in a class is right to be careful.
const DELICATE_IN_CLASS: &str = "[]^-/# ";

/// Writes letters for one place of a pattern.
#[derive(Clone, Copy)]
pub(crate) struct Speller {
    spelling: Spelling,
    engine: Engine,
}

impl Speller {
    /// For the place of this letter.
    pub fn at(view: &View<'_>, letter: NodeId) -> Self {
        Self { spelling: view.pattern.spelling(letter), engine: view.pattern.options().engine }
    }

    /// A letter that was typed in brackets.
    pub fn tidied(self, typed: &str, set: &SymbolSet) -> Option<String> {
        let Some(class) = self.spelling.class(typed) else { return self.by_name(set) };
        self.of_members(class.members, class.is_negated, set)
    }

    /// The same, with no new name or range: it only loses members, backslashes and brackets.
    pub fn pruned(self, typed: &str, set: &SymbolSet) -> Option<String> {
        let class = self.spelling.class(typed)?;
        let mut members = class.members.clone();
        drop_covered(&mut members);
        let is_meant = |twin: &Member, kept: &Member| match twin.text == kept.text {
            // Whoever writes `[a|b|c]` takes these for separators, so one that is left would mislead.
            true => [",", "|"].contains(&twin.text.as_str()),
            // A range such as `.-_` or `A-z` is an accident, and what it covers was meant.
            false if matches!(kept.text.as_bytes(), [_, b'-', _]) && ends(&kept.text).is_none() => {
                twin.set.is_subset(&kept.set)
            }
            // `[a-fA-F]` is an idiom, and stays right if the flag `i` goes.
            false => twin.text.eq_ignore_ascii_case(&kept.text) && twin.set == kept.set,
        };
        if class.members.iter().any(|twin| members.iter().any(|kept| is_meant(twin, kept))) {
            members = class.members;
        }
        self.as_they_are(&members, class.is_negated, set)
    }

    fn as_they_are(self, members: &[Member], is_negated: bool, set: &SymbolSet) -> Option<String> {
        if let [Member { text, .. }] = members {
            // `[.]` and `[ ]` are ways to show a sign.
            let is_shown = only(text).is_some_and(|sign| !sign.is_alphanumeric());
            let alone = match is_negated {
                true => SHORTHANDS.contains(&text.as_str()).then(|| self.by_name(set)).flatten(),
                false => Some(text.clone()),
            };
            if let Some(alone) = alone.filter(|alone| !is_shown && self.reads(alone, set)) {
                return Some(alone);
            }
        }
        // To drop some backslashes and keep others would make a class no clearer.
        let is_kept = |sign: char| DELICATE_IN_CLASS.contains(sign) || QUOTES.contains(sign);
        let keeps_all = members.iter().any(|Member { text, .. }| match escaped_sign(text) {
            Some(sign) => is_kept(sign),
            None => {
                text.contains('-') && text.contains('\\') && !text.contains(char::is_alphanumeric)
            }
        });
        let mut inside = String::new();
        for Member { text, .. } in members {
            match escaped_sign(text) {
                Some(sign) if !keeps_all && sign != '\\' => inside.push(sign),
                _ => inside += text,
            }
        }
        let opening = if is_negated { "[^" } else { "[" };
        Some(format!("{opening}{inside}]")).filter(|text| self.reads(text, set))
    }

    /// One letter for all that these match.
    pub fn union(self, view: &View<'_>, letters: &[NodeId]) -> Option<String> {
        self.joined(view, letters, |members, whole| self.of_members(members, false, whole))
    }

    /// The same, with the members as they were typed.
    pub fn side_by_side(self, view: &View<'_>, letters: &[NodeId]) -> Option<String> {
        self.joined(view, letters, |mut members, whole| {
            drop_covered(&mut members);
            for member in &mut members {
                if only(&member.text).is_some_and(|sign| SPECIAL_IN_CLASS.contains(sign)) {
                    member.text.insert(0, '\\');
                }
            }
            self.as_they_are(&members, false, whole)
        })
    }

    fn joined(
        self,
        view: &View<'_>,
        letters: &[NodeId],
        write: impl FnOnce(Vec<Member>, &SymbolSet) -> Option<String>,
    ) -> Option<String> {
        let sets: Vec<&SymbolSet> =
            letters.iter().map(|&id| view.set(id)).collect::<Option<_>>()?;
        let whole = SymbolSet::union_of(sets.iter().copied());
        let mut members = Vec::new();
        for (&letter, set) in letters.iter().zip(sets) {
            let typed = view.pattern.typed(letter);
            match self.spelling.class(typed) {
                _ if *set == whole => return Some(typed.to_owned()),
                Some(class) if !class.is_negated => members.extend(class.members),
                _ => members.push(Member { text: typed.to_owned(), set: set.clone() }),
            }
        }
        // Some engines would take a class inside the class, but few readers.
        let is_flat = |member: &Member| {
            !member.text.starts_with('[') || member.text.starts_with("[:") || member.text == "["
        };
        let own = members.iter().all(is_flat).then(|| write(members, &whole));
        own.flatten().or_else(|| self.anew(&whole))
    }

    /// The letter `typed`, without the characters of `others`.
    pub fn without(self, typed: &str, others: &SymbolSet) -> Option<String> {
        let own = self.spelling.letter(typed)?;
        let wanted = own.difference(others);
        let edited =
            self.spelling.class(typed).and_then(|Class { is_negated, mut members, .. }| {
                if !is_negated {
                    members.retain(|member| member.set.is_subset(&wanted));
                    return self.as_they_are(&members, false, &wanted);
                }
                let taken = self.members_of(&own.intersection(others))?;
                let added: String = taken.into_iter().map(|member| member.text).collect();
                let inside = typed.strip_prefix("[^")?.strip_suffix(']')?;
                let choices = [format!("[^{added}{inside}]"), format!("[^{inside}{added}]")];
                choices.into_iter().find(|text| self.reads(text, &wanted))
            });
        edited.or_else(|| self.anew(&wanted))
    }

    /// A letter for a set that nobody typed, if it has a name or a short list.
    pub fn anew(self, set: &SymbolSet) -> Option<String> {
        if let Some(name) = self.by_name(set) {
            return Some(name);
        }
        if set.complement().is_empty() {
            return Some(r"[\s\S]".into());
        }
        let texts = [false, true].map(|is_negated| self.listed(set, is_negated));
        texts.into_iter().flatten().min_by_key(String::len)
    }

    fn listed(self, set: &SymbolSet, is_negated: bool) -> Option<String> {
        let listed = if is_negated { set.complement() } else { set.clone() };
        self.of_members(self.members_of(&listed)?, is_negated, set)
    }

    /// Shorthands, and then the rest if it is line breaks, or ASCII that can be seen.
    fn members_of(self, listed: &SymbolSet) -> Option<Vec<Member>> {
        let mut members = Vec::new();
        let mut rest = listed.clone();
        for name in SHORTHANDS {
            let Some(set) = self.spelling.letter(name) else { continue };
            if set.is_subset(listed) && !set.intersection(&rest).is_empty() {
                rest = rest.difference(&set);
                members.push(Member { text: name.into(), set });
            }
        }
        for (low, high) in [('a', 'z'), ('A', 'Z'), ('0', '9'), (' ', '~'), ('\0', char::MAX)] {
            let part = rest.intersection(&SymbolSet::from_ranges([(low, high)]));
            rest = rest.difference(&part);
            for character in part.ranges().iter().flat_map(|&(low, high)| low..=high) {
                let text = match character {
                    '\n' | '\r' | '\t' => character.escape_default().to_string(),
                    _ if SPECIAL_IN_CLASS.contains(character) || character == '/' => {
                        format!(r"\{character}")
                    }
                    ' '..='~' => character.into(),
                    '\u{85}' | '\u{2028}' | '\u{2029}' => {
                        format!(r"\u{:04x}", u32::from(character))
                    }
                    _ => return None,
                };
                members.push(Member { set: self.spelling.letter(&format!("[{text}]"))?, text });
            }
        }
        Some(members)
    }

    /// An escaped sign without its backslash, if it needs none outside a class.
    pub fn unescaped(self, typed: &str, set: &SymbolSet) -> Option<String> {
        let sign = escaped_sign(typed).filter(|&sign| !QUOTES.contains(sign))?;
        Some(self.alone(sign)).filter(|text| self.reads(text, set))
    }

    fn reads(self, text: &str, set: &SymbolSet) -> bool {
        self.spelling.letter(text).as_ref() == Some(set)
    }

    fn by_name(self, set: &SymbolSet) -> Option<String> {
        // Only JavaScript reads the last.
        let mut names = ["."].into_iter().chain(SHORTHANDS).chain(["[^]"]);
        names.find(|name| self.reads(name, set)).map(String::from)
    }

    fn alone(self, sign: char) -> String {
        // Their patterns are often pasted between slashes.
        let ends_literal =
            sign == '/' && matches!(self.engine, Engine::JavaScript | Engine::Pcre | Engine::Php);
        let is_special = SPECIAL_ALONE.contains(sign) || ends_literal;
        if is_special { format!(r"\{sign}") } else { sign.into() }
    }

    fn of_members(
        self,
        mut members: Vec<Member>,
        is_negated: bool,
        set: &SymbolSet,
    ) -> Option<String> {
        if let Some(name) = self.by_name(set) {
            return Some(name);
        }
        self.use_shorthands(&mut members);
        drop_covered(&mut members);
        let texts = with_ranges(members.into_iter().map(|member| member.text).collect());
        if let ([only], false) = (texts.as_slice(), is_negated) {
            let alone = sign(only).map_or_else(|| only.clone(), |sign| self.alone(sign));
            if self.reads(&alone, set) {
                return Some(alone);
            }
        }
        let opening = if is_negated { "[^" } else { "[" };
        let choices = [self.with_fewest_escapes(&texts, is_negated), texts.concat()];
        choices
            .into_iter()
            .map(|inside| format!("{opening}{inside}]"))
            .find(|text| self.reads(text, set))
    }

    fn use_shorthands(self, members: &mut Vec<Member>) {
        let whole = SymbolSet::union_of(members.iter().map(|member| &member.set));
        for name in SHORTHANDS {
            let named = self.spelling.letter(&format!("[{name}]"));
            let Some(set) = named.filter(|set| set.is_subset(&whole)) else { continue };
            let is_covered = |member: &Member| member.set.is_subset(&set);
            let covered = members.iter().filter(|member| is_covered(member));
            let saved: usize = covered.map(|member| length(&member.text)).sum();
            if saved > name.len()
                && let Some(place) = members.iter().position(is_covered)
            {
                members.retain(|member| !is_covered(member));
                members.insert(place, Member { text: name.into(), set });
            }
        }
    }

    /// A dash needs no backslash at an end, and a caret none after the start.
    fn with_fewest_escapes(self, texts: &[String], is_negated: bool) -> String {
        let mut inside = String::new();
        let mut has_dash = false;
        for text in texts {
            match sign(text) {
                Some('-') if inside.is_empty() => inside.push('-'),
                Some('-') => has_dash = true,
                Some('^') if is_negated || !inside.is_empty() => inside.push('^'),
                // Its linters call that backslash useless.
                Some('[') if self.engine == Engine::JavaScript => inside.push('['),
                Some('/') if matches!(self.engine, Engine::Pcre | Engine::Php) => inside += text,
                Some(sign) if SPECIAL_IN_CLASS.contains(sign) && text.len() == 1 && sign != '[' => {
                    inside.extend(['\\', sign]);
                }
                Some(sign) if !SPECIAL_IN_CLASS.contains(sign) && !QUOTES.contains(sign) => {
                    inside.push(sign)
                }
                _ => inside += text,
            }
        }
        inside.extend(has_dash.then_some('-'));
        inside
    }
}

fn only(text: &str) -> Option<char> {
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (only, None) => only,
        _ => None,
    }
}

fn escaped_sign(text: &str) -> Option<char> {
    only(text.strip_prefix('\\')?)
        .filter(|sign| !sign.is_ascii_alphanumeric() && !sign.is_control())
}

/// The character of a member that is typed as itself, with a backslash or without.
fn sign(text: &str) -> Option<char> {
    escaped_sign(text).or_else(|| only(text))
}

/// Of two members that cover each other, the first stays.
fn drop_covered(members: &mut Vec<Member>) {
    let mut befores = vec![SymbolSet::new()];
    for (index, member) in members.iter().enumerate() {
        befores.push(befores[index].union(&member.set));
    }
    let mut after = SymbolSet::new();
    let mut kept = Vec::new();
    while let Some(member) = members.pop() {
        if member.set.is_empty()
            || !member.set.difference(&after).is_subset(&befores[members.len()])
        {
            after = after.union(&member.set);
            kept.push(member);
        }
    }
    members.extend(kept.into_iter().rev());
}

/// The ends of a member such as `b` or `0-5`.
fn ends(text: &str) -> Option<(u8, u8)> {
    let (low, high) = match *text.as_bytes() {
        [only] => (only, only),
        [low, b'-', high] => (low, high),
        _ => return None,
    };
    let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    kinds.iter().any(|is_of_kind| is_of_kind(&low) && is_of_kind(&high)).then_some((low, high))
}

fn with_ranges(mut texts: Vec<String>) -> Vec<String> {
    if texts.iter().all(|text| ends(text).is_some_and(|(low, _)| low.is_ascii_digit())) {
        texts.sort();
    }
    joined(&texts)
}

fn joined(texts: &[String]) -> Vec<String> {
    let touch = |left: &String, right: &String| {
        ends(left)
            .zip(ends(right))
            .is_some_and(|(left, right)| (left.0..=left.1 + 1).contains(&right.0))
    };
    let mut members = Vec::new();
    for run in texts.chunk_by(touch) {
        let whole =
            run.iter().filter_map(|text| ends(text)).reduce(|all, next| (all.0, all.1.max(next.1)));
        let shorter = match whole.map(|(low, high)| (char::from(low), char::from(high), high - low))
        {
            Some((low, _, 0)) => vec![low.into()],
            Some((low, high, 1)) => vec![low.into(), high.into()],
            Some((low, high, _)) => vec![format!("{low}-{high}")],
            None => run.to_vec(),
        };
        members.extend(if shorter.concat().len() < run.concat().len() {
            shorter
        } else {
            run.to_vec()
        });
    }
    members
}
