//! Asking the real engines where a match and its groups are.
//!
//! For each word a driver prints three fields with `/` between them, and then a blank: its tries, all
//! its matches, and the hexadecimal of the word with `#` for each match. The tries are the match of the
//! whole word, and a search from each of the first positions. Tries and matches have `;` between them.
//! Each is `-`, or the start and the end of each group with `,` between them, which are -1 if it is unset.

use kleene::pattern::Engine;
use testkit::Spans;
use xtask::Failure;

use super::run::{self, Question};

/// As in the drivers.
const LAST_START: usize = 5;

/// What an engine finds in one word. Positions are in its own units, which for ASCII are characters.
#[derive(Debug, PartialEq, Eq)]
pub struct Attempts {
    /// The whole word's match, and then the searches.
    pub tries: Vec<Option<Spans>>,
    /// Those of its own loop, as in `findall`.
    pub all: Vec<Spans>,
    /// By its own `replace`.
    pub replaced: String,
}

/// It stands for each match in a replaced word.
pub const MARK: &str = "#";

/// `None` if the pattern does not compile. A word has no attempts if the engine gave up on it.
pub type Answer = Option<Vec<Option<Attempts>>>;

pub fn ask(engine: Engine, questions: &[Question]) -> Result<Vec<Answer>, Failure> {
    let mut answers = Vec::new();
    if let Some(mut command) = super::installed::driver(engine) {
        for line in run::output_of_driver(command.arg("spans"), questions)?.lines() {
            let words = || line.split_whitespace().map(attempts).collect();
            answers.push((line != "E").then(words).transpose()?);
        }
    } else if engine == Engine::Pcre {
        let blocks = run::output_of_pcre2test(questions, settings_for_pcre)?;
        for (block, question) in blocks.into_iter().zip(questions) {
            answers.push(block.map(|block| by_pcre2test(&block, question.words)));
        }
    } else {
        answers.extend(questions.iter().map(by_regex_crate));
    }
    let is_complete = |(answer, question): (&Answer, &Question)| {
        answer.as_ref().is_none_or(|words| words.len() == question.words.len())
    };
    if answers.len() != questions.len() || !answers.iter().zip(questions).all(is_complete) {
        return Err(format!("{engine} did not give the spans for every question").into());
    }
    Ok(answers)
}

fn attempts(field: &str) -> Result<Option<Attempts>, Failure> {
    let [tries, all, replaced] = field.split('/').collect::<Vec<_>>()[..] else { return Ok(None) };
    let bytes = (0..replaced.len())
        .step_by(2)
        .map(|place| u8::from_str_radix(&replaced[place..place + 2], 16));
    Ok(Some(Attempts {
        tries: matches(tries)?,
        all: matches(all)?.into_iter().flatten().collect(),
        replaced: String::from_utf8(bytes.collect::<Result<_, _>>()?)?,
    }))
}

fn matches(field: &str) -> Result<Vec<Option<Spans>>, Failure> {
    let mut matches = Vec::new();
    for attempt in field.split_terminator(';') {
        let mut spans = Spans::new();
        let positions: Vec<&str> = attempt.split(',').collect();
        for (group, ends) in (0..).zip(positions.as_chunks::<2>().0) {
            if !ends.contains(&"-1") {
                spans.insert(group, ends[0].parse()?..ends[1].parse()?);
            }
        }
        matches.push((attempt != "-").then_some(spans));
    }
    Ok(matches)
}

fn starts(word: &str) -> impl Iterator<Item = usize> {
    (0..=word.len()).filter(|&start| word.is_char_boundary(start)).take(LAST_START + 1)
}

fn settings_for_pcre(word: &str) -> Vec<String> {
    let searches = starts(word).map(|start| format!("offset={start}"));
    let attempts =
        ["anchored,endanchored".to_owned()].into_iter().chain(searches).chain(["global".into()]);
    attempts
        .map(|attempt| format!(",allaftertext,{attempt}"))
        .chain([format!(",global,replace={MARK}")])
        .collect()
}

/// pcre2test prints no positions, but each group's text and then the text after it.
fn by_pcre2test(block: &str, words: &[String]) -> Vec<Option<Attempts>> {
    // For each setting, its lines that have a number.
    let mut results: Vec<Option<Vec<(u32, &str)>>> = Vec::new();
    for line in block.lines() {
        let label = line.find([':', '+']).map(|sign| (line[..sign].trim().parse(), &line[sign..]));
        match (label, results.last_mut()) {
            _ if line.contains(r"\=ovector") => results.push(Some(Vec::new())),
            (_, Some(result)) if line.starts_with("Failed") => *result = None,
            (Some((Ok(number), rest)), Some(Some(lines))) => lines.push((number, rest)),
            _ => {}
        }
    }
    let mut results = results.into_iter();
    let of_word = |word: &String| {
        let own: Vec<_> = results.by_ref().take(settings_for_pcre(word).len()).collect();
        let mut own = own.into_iter().collect::<Option<Vec<_>>>()?;
        let replaced = unescaped(own.pop()?.first()?.1);
        let all = shown_matches(&own.pop()?, word);
        let tries = own.iter().map(|lines| shown_matches(lines, word).pop()).collect();
        Some(Attempts { tries, all, replaced })
    };
    words.iter().map(of_word).collect()
}

fn shown_matches(lines: &[(u32, &str)], word: &str) -> Vec<Spans> {
    let mut matches: Vec<Spans> = Vec::new();
    let mut group_length = 0;
    for &(group, line) in lines {
        let length = unescaped(line).chars().count();
        if line.starts_with(':') {
            group_length = length;
            matches.extend((group == 0).then(Spans::new));
        } else if let Some(spans) = matches.last_mut() {
            let end = word.chars().count().saturating_sub(length);
            spans.insert(group, end.saturating_sub(group_length)..end);
        }
    }
    matches
}

/// The text after a line's sign and blank.
fn unescaped(line: &str) -> String {
    let mut pieces = line.get(2..).unwrap_or_default().split(r"\x{");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (digits, rest) = piece.split_once('}').unwrap_or(("", piece));
        text.extend(u32::from_str_radix(digits, 16).ok().and_then(char::from_u32));
        text += rest;
    }
    text
}

fn by_regex_crate(question: &Question) -> Answer {
    let [whole, search] = run::in_regex_crate(question)?;
    let spans = |captures: regex::Captures| {
        let groups = (0..).zip(captures.iter());
        groups.filter_map(|(number, group)| Some((number, group?.range()))).collect()
    };
    let of_word = |word: &String| {
        let searches = starts(word).map(|start| search.captures_at(word, start));
        Some(Attempts {
            tries: [whole.captures(word)]
                .into_iter()
                .chain(searches)
                .map(|found| found.map(spans))
                .collect(),
            all: search.captures_iter(word).map(spans).collect(),
            replaced: search.replace_all(word, MARK).into(),
        })
    };
    Some(question.words.iter().map(of_word).collect())
}
