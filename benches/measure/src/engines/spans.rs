//! Asking the real engines where a match and its groups are.
//!
//! For each word a driver prints its attempts with `;` between them, and then a blank. They are the
//! match of the whole word, and a search from each of the first positions. An attempt is `-`, or
//! the start and the end of each group with `,` between them, which are -1 if it is unset.

use kleene::pattern::Engine;
use testkit::Spans;
use xtask::Failure;

use super::run::{self, Question};

/// As in the drivers.
const LAST_START: usize = 5;

/// The whole word's match, and then the searches. Positions are in the engine's own units, which
/// for ASCII are characters.
pub type Attempts = Vec<Option<Spans>>;

/// `None` if the pattern does not compile. A word has no attempts if the engine gave up on it.
pub type Answer = Option<Vec<Option<Attempts>>>;

pub fn ask(engine: Engine, questions: &[Question]) -> Result<Vec<Answer>, Failure> {
    let mut answers = Vec::new();
    if let Some(mut command) = run::driver(engine) {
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
    if field == "?" {
        return Ok(None);
    }
    let mut attempts = Vec::new();
    for attempt in field.split(';') {
        let mut spans = Spans::new();
        let positions: Vec<&str> = attempt.split(',').collect();
        for (group, ends) in (0..).zip(positions.chunks_exact(2)) {
            if !ends.contains(&"-1") {
                spans.insert(group, ends[0].parse()?..ends[1].parse()?);
            }
        }
        attempts.push((attempt != "-").then_some(spans));
    }
    Ok(Some(attempts))
}

fn starts(word: &str) -> impl Iterator<Item = usize> {
    (0..=word.len()).filter(|&start| word.is_char_boundary(start)).take(LAST_START + 1)
}

fn settings_for_pcre(word: &str) -> Vec<String> {
    let searches = starts(word).map(|start| format!("offset={start}"));
    let attempts = ["anchored,endanchored".to_owned()].into_iter().chain(searches);
    attempts.map(|attempt| format!(",allaftertext,{attempt}")).collect()
}

/// pcre2test prints no positions, but each group's text and then the text after it.
fn by_pcre2test(block: &str, words: &[String]) -> Vec<Option<Attempts>> {
    let length = |shown: &str| {
        let escaped: usize =
            shown.split(r"\x{").skip(1).filter_map(|rest| Some(rest.find('}')? + 3)).sum();
        shown.chars().count() - escaped
    };
    // For each attempt, each group with its length and that of the text after it.
    let mut results: Vec<Option<Vec<(u32, usize, usize)>>> = Vec::new();
    let mut group_length = 0;
    for line in block.lines() {
        let label = line.find([':', '+']).map(|sign| (line[..sign].trim().parse(), &line[sign..]));
        match (label, results.last_mut()) {
            _ if line.contains(r"\=ovector") => results.push(Some(Vec::new())),
            (_, Some(result)) if line.starts_with("Failed") => *result = None,
            (Some((Ok(group), rest)), Some(Some(groups))) => match rest.split_at(rest.len().min(2))
            {
                (": ", shown) => group_length = length(shown),
                (_, shown) => groups.push((group, group_length, length(shown))),
            },
            _ => {}
        }
    }
    let mut results = results.into_iter();
    let of_word = |word: &String| {
        let end = |after: usize| word.chars().count().saturating_sub(after);
        let span = |(group, own, after)| (group, end(after).saturating_sub(own)..end(after));
        let own: Vec<_> = results.by_ref().take(1 + starts(word).count()).collect();
        let found =
            |groups: Vec<_>| (!groups.is_empty()).then(|| groups.into_iter().map(span).collect());
        own.into_iter().map(|groups| groups.map(found)).collect()
    };
    words.iter().map(of_word).collect()
}

fn by_regex_crate(question: &Question) -> Answer {
    let [whole, search] = run::in_regex_crate(question)?;
    let spans = |captures: regex::Captures| {
        let groups = (0..).zip(captures.iter());
        groups.filter_map(|(number, group)| Some((number, group?.range()))).collect()
    };
    let of_word = |word: &String| {
        let searches = starts(word).map(|start| search.captures_at(word, start));
        Some(
            [whole.captures(word)]
                .into_iter()
                .chain(searches)
                .map(|found| found.map(spans))
                .collect(),
        )
    };
    Some(question.words.iter().map(of_word).collect())
}
