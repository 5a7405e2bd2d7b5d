//! Asking the real engines.
//!
//! A driver reads one question to a line: the flags, the pattern and the words, each as `x` and the
//! hexadecimal of its UTF-8. It answers with a line: `E` if the pattern does not compile, and
//! otherwise a sign for each word. That is 1 if the whole word matches, plus 2 if a search finds a
//! match, or `?` if the engine gave up. With the argument `spans` it answers as
//! [`spans`](super::spans) says.

use std::fmt::Write;
use std::process::Command;

use kleene::pattern::{Engine, Flags};
use xtask::{Failure, output};

use super::installed::{driver, program};
use crate::programs::file_of;

/// The C library never ends on some repeated anchors, such as `(\B|d)*+`.
const SECONDS_FOR_GREP: &str = "1";

pub struct Question<'a> {
    pub text: String,
    pub flags: Flags,
    /// Whether the text is JavaScript's `/…/flags`.
    pub is_literal: bool,
    pub words: &'a [String],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub is_whole: bool,
    pub is_found: bool,
}

/// `None` if the pattern does not compile. A word has no verdict if the engine gave up on it.
pub type Answer = Option<Vec<Option<Verdict>>>;

pub fn ask(engine: Engine, questions: &[Question]) -> Result<Vec<Answer>, Failure> {
    let answers = match (engine, driver(engine)) {
        (_, Some(mut command)) => by_driver(&mut command, questions)?,
        (Engine::Pcre, _) => by_pcre2test(questions)?,
        (Engine::Posix, _) => questions.iter().map(by_grep).collect::<Result<_, _>>()?,
        _ => questions.iter().map(by_regex_crate).collect(),
    };
    let is_complete = |(answer, question): (&Answer, &Question)| {
        answer.as_ref().is_none_or(|verdicts| verdicts.len() == question.words.len())
    };
    if answers.len() != questions.len() || !answers.iter().zip(questions).all(is_complete) {
        return Err(format!("{engine} did not answer every question").into());
    }
    Ok(answers)
}

fn hexadecimal(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte:02x}")).collect()
}

pub fn output_of_driver(command: &mut Command, questions: &[Question]) -> Result<String, Failure> {
    let mut input = String::new();
    for question in questions {
        let flags = format!("{}{}", if question.is_literal { "/" } else { "" }, question.flags);
        write!(input, "x{} x{}", hexadecimal(&flags), hexadecimal(&question.text))?;
        for word in question.words {
            write!(input, " x{}", hexadecimal(word))?;
        }
        input.push('\n');
    }
    output(command.stdin(file_of(&input)?))
}

fn by_driver(command: &mut Command, questions: &[Question]) -> Result<Vec<Answer>, Failure> {
    let verdict = |sign: char| {
        sign.to_digit(4).map(|bits| Verdict { is_whole: bits & 1 != 0, is_found: bits & 2 != 0 })
    };
    Ok(output_of_driver(command, questions)?
        .lines()
        .map(|line| (line != "E").then(|| line.chars().map(verdict).collect()))
        .collect())
}

/// For each question, what pcre2test prints, or `None` if the pattern does not compile. Each word is
/// tried once for each of its `settings`.
pub fn output_of_pcre2test(
    questions: &[Question],
    settings: impl Fn(&str) -> Vec<String>,
) -> Result<Vec<Option<String>>, Failure> {
    const MODIFIERS: [(char, &str); 10] = [
        ('i', "caseless"),
        ('m', "multiline"),
        ('n', "no_auto_capture"),
        ('s', "dotall"),
        ('u', "ucp"),
        ('x', "extended"),
        ('A', "anchored"),
        ('D', "dollar_endonly"),
        ('J', "dupnames"),
        ('U', "ungreedy"),
    ];
    let mut input = String::new();
    for question in questions {
        write!(input, "/{}/hex,utf", hexadecimal(&question.text))?;
        for (_, modifier) in MODIFIERS.iter().filter(|(letter, _)| question.flags.contains(*letter))
        {
            write!(input, ",{modifier}")?;
        }
        input.push('\n');
        for word in question.words {
            let subject: String =
                word.chars().map(|next| format!(r"\x{{{:x}}}", next as u32)).collect();
            for setting in settings(word) {
                writeln!(input, "{subject}\\=ovector=0{setting}")?;
            }
        }
        input.push('\n');
    }
    let transcript = output(program(Engine::Pcre).arg("-q").stdin(file_of(&input)?))?;
    let compiles = |block: &str| {
        !block
            .lines()
            .any(|line| line.starts_with("Failed: error ") && !line.starts_with("Failed: error -"))
    };
    let blocks = transcript.split("\n\n").filter(|block| block.starts_with('/'));
    Ok(blocks.map(|block| compiles(block).then(|| block.to_owned())).collect())
}

fn by_pcre2test(questions: &[Question]) -> Result<Vec<Answer>, Failure> {
    let blocks =
        output_of_pcre2test(questions, |_| vec![",anchored,endanchored".into(), "".into()])?;
    let verdicts = |block: String| {
        let mut results: Vec<Option<bool>> = Vec::new();
        for line in block.lines() {
            match line {
                "No match" => results.push(Some(false)),
                _ if line.starts_with(" 0:") => results.push(Some(true)),
                _ if line.starts_with("Failed: error -") => results.push(None),
                _ => {}
            }
        }
        let verdict =
            |pair: &[Option<bool>; 2]| Some(Verdict { is_whole: pair[0]?, is_found: pair[1]? });
        results.as_chunks::<2>().0.iter().map(verdict).collect()
    };
    Ok(blocks.into_iter().map(|block| block.map(verdicts)).collect())
}

/// A word with a newline is no line, and gets no verdict.
fn by_grep(question: &Question) -> Result<Answer, Failure> {
    let is_line = |word: &String| !word.contains(['\n', '\0']);
    let lines: String = question
        .words
        .iter()
        .map(|word| if is_line(word) { format!("{word}\n") } else { "\n".into() })
        .collect();
    let mut matching = Vec::new();
    for options in ["-Eanx", "-Ean"] {
        let mut command = Command::new("timeout");
        command
            .args([SECONDS_FOR_GREP, "grep"])
            .env("LC_ALL", "C.UTF-8")
            .arg(format!("{options}{}", question.flags));
        let result = command.arg("-e").arg(&question.text).stdin(file_of(&lines)?).output()?;
        match result.status.code() {
            Some(0 | 1) => {}
            Some(2) => return Ok(None),
            _ => return Ok(Some(vec![None; question.words.len()])),
        }
        let mut matches = vec![false; question.words.len()];
        for line in String::from_utf8(result.stdout)?.split_terminator('\n') {
            matches[line.split(':').next().unwrap_or_default().parse::<usize>()? - 1] = true;
        }
        matching.push(matches);
    }
    let verdict = |(index, word): (usize, &String)| {
        is_line(word)
            .then(|| Verdict { is_whole: matching[0][index], is_found: matching[1][index] })
    };
    Ok(Some(question.words.iter().enumerate().map(verdict).collect()))
}

/// For whole words, and for a search.
pub fn in_regex_crate(question: &Question) -> Option<[regex::Regex; 2]> {
    let flags =
        if question.flags.is_empty() { String::new() } else { format!("(?{})", question.flags) };
    let text = flags + &question.text;
    let search = regex::Regex::new(&text).ok()?;
    // A newline ends a last comment, and is a blank to the `x` in front of it.
    let whole = regex::Regex::new(&format!("\\A(?:{text}(?x)\n)\\z")).ok()?;
    Some([whole, search])
}

fn by_regex_crate(question: &Question) -> Answer {
    let [whole, search] = in_regex_crate(question)?;
    let verdict = |word: &String| {
        Some(Verdict { is_whole: whole.is_match(word), is_found: search.is_match(word) })
    };
    Some(question.words.iter().map(verdict).collect())
}
