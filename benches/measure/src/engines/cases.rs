//! The patterns that are tried on the engines, and their words.

use std::path::Path;
use std::rc::Rc;

use kleene::pattern::{Engine, Flags, Options};
use kleene::{Language, Limits, Pattern, Regex, Symbol, SymbolSet, psi};
use testkit::{Pieces, Rng, all_words, near_miss, random_pattern, random_soup, word_along};
use xtask::Failure;

use super::{installed, known};
use crate::{data, patterns};

const WALKS: usize = 6;
/// What the automaton for the walks may take.
/// A pattern that needs more is passed over, so that a few do not take the whole run.
const MOST_STATES: u64 = 20_000;
const MOST_STEPS: u64 = 50_000_000;

pub struct Case {
    pub text: String,
    pub options: Options,
    pub words: Rc<Vec<String>>,
}

impl Case {
    /// It has `words`, and those that its own pattern suggests.
    pub fn new(
        rng: &mut Rng,
        text: &str,
        options: Options,
        mut words: Vec<String>,
    ) -> Result<Self, Failure> {
        let options = installed::options(options);
        words.extend([String::new(), text.to_owned()]);
        if let Ok(pattern) = Pattern::parse(text, options) {
            for _ in 0..WALKS {
                let word = word_along(rng, &pattern);
                words.extend([
                    near_miss(rng, &word),
                    near_miss(rng, &word),
                    format!("{word}\n"),
                    word,
                ]);
            }
            // Few words along the tree get past a strict assertion.
            let limits = Limits::default().with_states(MOST_STATES).with_steps(MOST_STEPS);
            let language = Language::from_pattern(pattern)?;
            if let Ok(nfa) = limits.apply(|| language.automaton(psi::Method::ThompsonOriginal)) {
                words.extend(patterns::words(&nfa, rng)?);
            }
        }
        words.retain(|word| word.chars().all(known::is_settled));
        words.sort();
        words.dedup();
        Ok(Self { text: text.to_owned(), options, words: Rc::new(words) })
    }
}

pub fn from_programs(rng: &mut Rng, folder: &Path) -> Result<Vec<Case>, Failure> {
    let rows = data::programs_patterns(folder)?;
    rows.iter().map(|(text, options)| Case::new(rng, text, *options, Vec::new())).collect()
}

pub fn from_regexlib(rng: &mut Rng, folder: &Path) -> Result<Vec<Case>, Failure> {
    let text = data::text(&folder.join("patterns/regexlib-all.txt"))?;
    text.lines().map(|line| Case::new(rng, line, Engine::Pcre.into(), Vec::new())).collect()
}

/// The rows of `versions.tsv`, which are syntax, flags, pattern, words, and two answers.
pub fn on_which_versions_differ(rng: &mut Rng, folder: &Path) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    for row in data::rows(&folder.join("patterns/versions.tsv"), 6)? {
        let text: String = serde_json::from_str(&row[2])?;
        cases.push(Case::new(
            rng,
            &text,
            data::options(&row[0], &row[1])?,
            serde_json::from_str(&row[3])?,
        )?);
    }
    Ok(cases)
}

/// Pieces in a row that only some versions have, or that few patterns use.
pub fn of_versions(rng: &mut Rng, count: usize) -> Result<Vec<Case>, Failure> {
    const PIECES: [(Engine, &str, &str); 6] = [
        (
            Engine::Python,
            "ai",
            r"\z \B \Z (?t) (?>a) a++ \N{DIGIT~ONE} \N{digit~one} \N{DIGITONE} [\N{LF}] \N",
        ),
        (
            Engine::JavaScript,
            "iuv",
            r"(?i:a) (?-i:a) (?i-:k\b) (?s:.) (?m:^) (?im-s:\W) (?-:a) (?i) (?<n>a) (?<n>b) (?: ( ) [\q{a|b}] [^\q{k}] [\q{ab}] \p{sc=Zzzz}",
        ),
        (
            Engine::Pcre,
            "iu",
            r"(?a) (?aD) (?aW) (?aS) (?aP) (?aT) (?-aP) (?-a) (?r) (?^) (?i) \d \w \b \s k [[:digit:]] [[:upper:]] {,2} {1,~2} {~1} {,} \x \x{~61} \N{U+61} [\N{U+61}] \p{Lu} (?<=a?b) (?<=a|\b+) (?<!a{1,3}) (?[[a-z]-[k]]) (?[!\d&\w|[b]]) (?[(\w^[a])&![:digit:]]) (a|b+) (?<n>a?) (?1) (?-1) (?&n) \g<1> \g{~1} (?(DEFINE)(b)) (*BSR_ANYCRLF) \R [\k]",
        ),
        (
            Engine::Java,
            "iU",
            r"\b \B . é \u0301 \p{IsEmoji} \p{IsL1} \p{gc=Lower} \p{LOWER} \p{Isupper} \p{IsUnknown} \N{DIGIT~ONE} \b{2}",
        ),
        (
            Engine::Go,
            "i",
            r"(?<n>a) \pC \p{Cn} \p{letter} \p{Old~Italic} \p{Grek} \pl \p{ASCII} \p{Cs}",
        ),
        (Engine::Posix, "i", r"^{ { {1 ({) ({a) $"),
    ];
    const MOST_PIECES: usize = 4;
    let mut cases = Vec::new();
    for (engine, letters, pieces) in PIECES {
        let pieces: Vec<&str> = pieces.split(' ').chain(["a", "b", "|"]).collect();
        let mut words = all_words("abA1", 2);
        words.extend(
            ["k", "\u{212a}", "\u{663}", "é", "é\u{301}", "a\u{301}", "\u{a0}", "\u{b}", "{a"]
                .map(String::from),
        );
        for _ in 0..count.min(pieces.len().pow(2)) {
            let chosen = (0..rng.usize(1..=MOST_PIECES)).map(|_| pieces[rng.usize(..pieces.len())]);
            let text = String::from_iter(chosen).replace('~', " ");
            if known::breaks_the_compiler(&text) {
                continue;
            }
            let mut flags = letters.to_owned();
            flags.retain(|_| rng.u8(..3) == 0);
            cases.push(Case::new(
                rng,
                &text,
                Options::from(engine).with_flags(flags.parse()?),
                words.clone(),
            )?);
        }
    }
    Ok(cases)
}

/// Valid patterns with assertions, `count` for each engine.
pub fn seeded(rng: &mut Rng, count: usize) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    for &engine in Engine::REAL {
        for round in 0..count {
            let is_structure = round % 3 == 0;
            let pieces = if is_structure { Pieces::STRUCTURE } else { Pieces::MEANINGS };
            let pattern = random_pattern(rng, engine, pieces, 1 + round % 7);
            let words = all_words("ab", if is_structure { 4 } else { 0 });
            cases.push(Case::new(rng, pattern.text(), pattern.options(), words)?);
        }
    }
    Ok(cases)
}

/// Tokens in a row, which try the edges of each syntax.
pub fn soup(rng: &mut Rng, count: usize) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    for &engine in Engine::REAL {
        for round in 0..count {
            let letters = match engine {
                Engine::JavaScript => ["", "", "u", "v"][round % 4],
                _ => "",
            };
            let text = random_soup(rng, 5);
            let words = (' '..='~').step_by(1 + round % 3).map(String::from).collect();
            cases.push(Case::new(
                rng,
                &text,
                Options::from(engine).with_flags(letters.parse()?),
                words,
            )?);
        }
    }
    Ok(cases)
}

fn characters(class: &str) -> Result<Vec<char>, Failure> {
    let set: SymbolSet = class.parse::<Regex>()?.symbols();
    let character =
        |symbol| if let Symbol::Char(character) = symbol { Some(character) } else { None };
    Ok(set
        .symbols()
        .filter_map(character)
        .filter(|&character| known::is_settled(character))
        .collect())
}

/// Each named class on the characters of Unicode, and each letter on its other cases.
pub fn tables() -> Result<Vec<Case>, Failure> {
    const CLASSES: &str = r". \d \s \w \W \h \v \b.\b \pL \p{Lu} \P{Lu} \p{Nd} \p{C} \p{Greek} \p{sc=Greek} \p{IsGreek} \p{InGreek} \p{Alphabetic} \p{IsAlphabetic} \p{Xan} \p{Xsp} \p{Xwd} \p{Xuc} \p{L&} \p{LC} \p{Assigned} \p{ASCII} [[:alnum:]] [[:alpha:]] [[:blank:]] [[:cntrl:]] [[:digit:]] [[:graph:]] [[:lower:]] [[:print:]] [[:punct:]] [[:space:]] [[:upper:]] [[:^upper:]] [[:word:]] [[:xdigit:]] [a-z] [A-Z] [^a-z] [A-z] [à-ž] [Α-Ω]";
    const JAVA_CLASSES: &str = r"\p{Alnum} \p{Blank} \p{Graph} \p{Lower} \p{Print} \p{Punct} \p{XDigit} \p{IsLowercase} \p{javaWhitespace} \p{javaJavaIdentifierPart} \p{javaUnicodeIdentifierStart} \p{javaUnicodeIdentifierPart} \p{javaIdentifierIgnorable} \p{alpha} \p{Islower} \p{IsEmoji}";
    const MODES: [&str; 9] = ["", "i", "a", "ai", "u", "iu", "iv", "U", "iU"];
    // The large blocks are alike throughout.
    let all = characters(r"[[^\p{Han}\p{Hangul}\p{Co}\p{Tangut}]一가\ue000]")?;
    let all = Rc::new(all.iter().map(char::to_string).collect::<Vec<_>>());
    let cased = characters(r"\p{Changes_When_Casemapped}")?;
    let mut cases = Vec::new();
    for &engine in Engine::REAL {
        for letters in MODES {
            let options =
                installed::options(Options::from(engine).with_flags(letters.parse::<Flags>()?));
            let own = if engine == Engine::Java { JAVA_CLASSES } else { "" }.split_terminator(' ');
            for class in
                CLASSES.split(' ').chain(own).filter(|class| Pattern::parse(class, options).is_ok())
            {
                cases.push(Case { text: class.into(), options, words: Rc::clone(&all) });
            }
            if options.check_flags().is_ok() && letters.contains('i') {
                cases.extend(cased.iter().map(|&letter| other_cases(letter, options, &cased)));
            }
        }
    }
    Ok(cases)
}

fn other_cases(letter: char, options: Options, cased: &[char]) -> Case {
    let key = |character: char| character.to_lowercase().flat_map(char::to_uppercase).next();
    let kin = cased.iter().filter(|&&other| key(other) == key(letter));
    Case { text: letter.into(), options, words: Rc::new(kin.map(char::to_string).collect()) }
}
