//! Seeded patterns for each engine, and words to try them on.

use fastrand::Rng;
use regex_ast::pattern::{AsWritten, Engine, Flags, Group, Node, NodeId, Options, Pattern};

/// The pieces that a random pattern is made of. Those that an engine refuses are left out for it.
#[derive(Clone, Copy, Debug)]
pub struct Pieces {
    /// Letters and anchors.
    pub leaves: &'static [&'static str],
    /// What opens a group.
    pub openings: &'static [&'static str],
    /// What may follow a group or a letter.
    pub repeats: &'static [&'static str],
    /// The flags that may be passed beside it.
    pub flags: &'static str,
}

const REPEATS: [&str; 18] = [
    "*", "+", "?", "*", "+", "*?", "+?", "??", "*+", "++", "?+", "{2}", "{0,2}", "{1,2}?", "{2,}",
    "{2,3}", "{2}+", "{0,2}+",
];

impl Pieces {
    /// Few letters and much structure: for look-around, atomic groups and the order of branches.
    pub const STRUCTURE: Self = Self {
        leaves: &["a", "b", "a", "b", "ab", "[ab]", "", "", "^", "$", r"\b"],
        openings: &["(?:", "(", "(?=", "(?!", "(?<=", "(?<!", "(?>", "(?>"],
        repeats: &REPEATS,
        flags: "",
    };

    /// Letters that overlap, and few assertions: for the cost of backtracking.
    pub const LOOPS: Self = Self {
        leaves: &["a", "b", "a", "b", "ab", "[ab]", "[ab]", "a+", "b*", r"[\s\S]", "", "$", r"\b"],
        openings: &["(?:", "(?:", "(?:", "(", "(", "(?=", "(?!", "(?>"],
        repeats: &REPEATS,
        flags: "",
    };

    /// Large counts, with assertions that may or may not keep them apart.
    pub const COUNTS: Self = Self {
        leaves: &[
            "a",
            "b",
            "a",
            "[ab]",
            r"\w",
            "-?",
            "a{1,9}",
            r"\w{1,20}",
            "b{0,30}",
            "",
            "$",
            r"\b",
        ],
        openings: &["(?:", "(?:", "(?:", "(?:", "(", "(?=", "(?!", "(?<=", "(?>"],
        repeats: &["?", "*", "+", "{1,20}", "{0,12}", "{1,30}?", "{25}", "{2,8}", "{1,20}+"],
        flags: "",
    };

    /// Groups with few texts and with many, and back-references to them.
    pub const REFERENCES: Self = Self {
        leaves: &[
            "a",
            "b",
            "[ab]",
            "([ab])",
            "(a|ab)",
            "(a?)",
            "(b+)",
            "(?=(a+))",
            r"([ab]).*?\1",
            "",
            "$",
        ],
        openings: &["(?:", "(?:", "(", "(", "(?=", "(?!"],
        repeats: &["?", "?", "??", "*", "+", "{2}", "{1,2}"],
        flags: "",
    };

    /// Many groups, and loops that may read nothing: for the match that is found.
    pub const GROUPS: Self = Self {
        leaves: &[
            "a", "b", "a", "b", "(a)", "(b)", "[ab]", "a?", "a*?", "b??", "", "", "$", r"\b", r"\K",
        ],
        openings: &["(?:", "(?:", "(?:", "(", "(", "(", "(", "(?=", "(?!", "(?<=", "(?>"],
        repeats: &REPEATS,
        flags: "",
    };

    /// What each engine gives a meaning of its own.
    pub const MEANINGS: Self = Self {
        leaves: &[
            "a",
            "b",
            "k",
            "S",
            "é",
            "_",
            " ",
            "1",
            "-",
            "/",
            "#",
            r"\.",
            r"\n",
            r"\r",
            ".",
            ".",
            "[^a]",
            "[a-k]",
            r"[\w.-]",
            r"[^\W\d]",
            r"[^\s]",
            r"\d",
            r"\w",
            r"\W",
            r"\s",
            r"\S",
            r"\h",
            r"\v",
            r"\R",
            r"\p{Lu}",
            r"\P{Ll}",
            "[[:upper:]]",
            "[[:punct:]]",
            "[]^-]",
            "😐",
            "^",
            "$",
            "^",
            "$",
            r"\b",
            r"\B",
            r"\A",
            r"\z",
            r"\Z",
            r"\<",
            r"\>",
            "(?i)",
            "(?-i)",
            "",
        ],
        openings: &[
            "(?:", "(?:", "(", "(", "(?<n>", "(?P<m>", "(?=", "(?!", "(?<=", "(?<!", "(?>", "(?i:",
            "(?-i:", "(?s:", "(?m:", "(?a:",
        ],
        repeats: &REPEATS,
        flags: "iiimmssxauvdURDy",
    };
}

/// The characters on which the engines differ, and some on which they do not.
pub const TELLING_CHARACTERS: &str =
    "aabbkKsSiIé É_1٣²-./#\t\n\n\n\r\r\u{b}\u{1c}\u{85}\u{a0}\u{2028}\u{feff}\u{302}ſ\u{212a}ıİ😐𝐀";

/// A pattern of about `leaves` letters and anchors that `engine` reads.
pub fn random_pattern(rng: &mut Rng, engine: Engine, pieces: Pieces, leaves: usize) -> Pattern {
    loop {
        let mut letters = pieces.flags.to_owned();
        letters.retain(|_| rng.u8(..10) == 0);
        let options =
            Options::from(engine).with_flags(letters.parse::<Flags>().unwrap_or_default());
        if options.check_flags().is_ok()
            && let Ok(pattern) =
                Pattern::parse(&Generator { rng, options, pieces }.text(leaves), options)
        {
            return pattern;
        }
    }
}

/// A pattern of about `leaves` [pieces](Pieces::REFERENCES), with a back-reference put in somewhere.
pub fn pattern_with_reference(rng: &mut Rng, options: Options, leaves: usize) -> AsWritten {
    loop {
        let plain = random_pattern(rng, options.engine, Pieces::REFERENCES, leaves);
        let ends: Vec<usize> =
            plain.written().nodes().map(|(id, _)| plain.written().span(id).end).collect();
        let mut text = plain.text().to_owned();
        let reference =
            [r"\1", r"\1", r"\2", r"\1+", r"|\1", r"(?!\1)", r"(?:\1|b)*"][rng.usize(..7)];
        text.insert_str(ends[rng.usize(..ends.len())], reference);
        if let Ok(written) = AsWritten::parse(&text, options) {
            return written;
        }
    }
}

/// `pattern` with one part changed, dropped, doubled or repeated. Many such find the same matches.
pub fn near_pattern(rng: &mut Rng, pattern: &Pattern, pieces: Pieces) -> Pattern {
    let ids: Vec<NodeId> = pattern.nodes().map(|(id, _)| id).collect();
    let options = pattern.options();
    loop {
        let id = ids[rng.usize(..ids.len())];
        let part = pattern.typed(id);
        let other = pattern.typed(ids[rng.usize(..ids.len())]);
        let inner =
            rng.choice(pattern.node(id).children()).map_or("", |&child| pattern.typed(child));
        let choice = rng.u8(..7);
        let mut generator = Generator { rng, options, pieces };
        let replacement = match choice {
            0 => generator.text(1),
            1 => inner.to_owned(),
            2 => format!("{part}|{other}"),
            3 => format!("{part}{part}"),
            4 => format!("{inner}{}", generator.pick(pieces.repeats)),
            5 => format!("(?:{part}){}", generator.pick(pieces.repeats)),
            _ => format!("{}{part})", generator.pick(pieces.openings)),
        };
        let mut text = pattern.text().to_owned();
        text.replace_range(pattern.span(id), &replacement);
        if let Ok(near) = Pattern::parse(&text, options)
            && text != pattern.text()
        {
            return near;
        }
    }
}

struct Generator<'a> {
    rng: &'a mut Rng,
    options: Options,
    pieces: Pieces,
}

impl Generator<'_> {
    fn text(&mut self, leaves: usize) -> String {
        loop {
            let mut text = if leaves <= 1 {
                self.pick(self.pieces.leaves).to_owned()
            } else {
                let split = self.rng.usize(1..leaves);
                [&self.text(split), self.pick(&["|", "", ""]), &self.text(leaves - split)].concat()
            };
            while self.rng.u8(..5) < 2 {
                text = [self.pick(self.pieces.openings), &text, ")"].concat();
                if self.rng.bool() {
                    text += self.pick(self.pieces.repeats);
                }
            }
            if leaves <= 1 && self.rng.u8(..5) == 0 {
                text += self.pick(self.pieces.repeats);
            }
            if Pattern::parse(&text, self.options).is_ok() {
                return text;
            }
        }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }
}

/// Up to `most` tokens of all the engines' syntaxes in a row. Most such texts are no pattern.
pub fn random_soup(rng: &mut Rng, most: usize) -> String {
    const TOKENS: &str = r"a b z A 0 1 7 8 é 😐 - - - ^ ^ $ . , : # & && -- ~~ < > / = ! _ [ [ [ [^ ] ] ] ] ( ( ) ) ) | * + ? { } {2} {,2} {1,} {1,2} {01} \ \\ \d \w \W \s \b \B \A \z \Z \< \- \] \[ \. \/ \_ \a \e \h \v \n \c \cA \k \N \Q \E \0 \1 \01 \12 \101 \400 \8 \x \x4 \x41 \x{41} \u0041 \u{41} \ud83d \ude10 \U00000041 \o{101} \pL \p{L} \P{Lu} \p{^L} \p{Greek} \p{IsGreek} \p{sc=Greek} [:alpha:] [:^digit:] [:a:] [.a.] [=a=] (?: (?i) (?x) (?x) (?-x) (?i: (?= (?<! (?> (?<n> (?P<n> (?'n' (?#c) (?| (?) (?i-) \b{end}";
    let tokens: Vec<&str> = TOKENS.split(' ').chain([" ", " ", "\n"]).collect();
    let mut text: String =
        (0..rng.usize(1..=most)).map(|_| tokens[rng.usize(..tokens.len())]).collect();
    if rng.u8(..3) == 0 {
        text = format!("[{text}]");
    }
    text
}

/// A word read along the tree. Its assertions are ignored, so it may be a near miss.
pub fn word_along(rng: &mut Rng, pattern: &Pattern) -> String {
    /// A word stops growing here, so that no engine backtracks for long.
    const LONGEST: usize = 150;
    let mut word = String::new();
    let mut pending: Vec<NodeId> = vec![pattern.root()];
    while word.len() < LONGEST
        && let Some(id) = pending.pop()
    {
        match pattern.node(id) {
            Node::Letter(set) => word.extend(random_member(rng, pattern.set(*set))),
            Node::Alternation(branches) => pending.extend(rng.choice(branches)),
            Node::Repeat(body, repeat) => {
                let turns =
                    repeat.min.saturating_add(rng.u32(..3)).min(repeat.max.unwrap_or(u32::MAX));
                pending.extend(std::iter::repeat_n(*body, LONGEST.min(turns as usize)));
            }
            Node::Group(_, Group::Look(_)) if rng.bool() => {}
            other => pending.extend(other.children().iter().rev()),
        }
    }
    word
}

/// A member of `set`: often a telling character, or the end of a range.
pub fn random_member(rng: &mut Rng, set: &regex_ast::SymbolSet) -> Option<char> {
    let telling: Vec<char> =
        TELLING_CHARACTERS.chars().filter(|&next| set.contains(&next.into())).collect();
    let early = &set.ranges()[..set.ranges().len().min(12)];
    let &(low, high) = rng.choice(early)?;
    Some(match rng.u8(..6) {
        0..3 if !telling.is_empty() => telling[rng.usize(..telling.len())],
        3 => high,
        _ => rng.char(low..=high.min(char::from_u32(low as u32 + 90).unwrap_or(low))),
    })
}

/// `word` with one character added, changed or dropped.
pub fn near_miss(rng: &mut Rng, word: &str) -> String {
    let mut characters: Vec<char> = word.chars().collect();
    let telling: Vec<char> = TELLING_CHARACTERS.chars().collect();
    let place = match rng.u8(..4) {
        0 => 0,
        1 => characters.len(),
        _ => rng.usize(..=characters.len()),
    };
    let added = match rng.u8(..4) {
        0 => None,
        1 => rng.choice(characters.clone()),
        _ => rng.choice(telling),
    };
    let end = characters.len().min(place + rng.usize(..2));
    characters.splice(place..end, added);
    String::from_iter(characters)
}
