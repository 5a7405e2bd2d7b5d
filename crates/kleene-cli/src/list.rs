//! `--from patterns`: files with one pattern on each line.

use std::ffi::OsStr;

use kleene::pattern::{AsWritten, Options as PatternOptions};
use kleene::wording::message;
use kleene::{Dialect, Error, Language, Pattern, Syntax, Union, formats};
use serde_json::{Value, json};

use crate::failure::{Failure, tell, usage};
use crate::flags::worded;
use crate::operand::{Operand, read_bytes};
use crate::options::Options;

/// A line that is not empty.
pub struct Line {
    pub file: String,
    pub number: usize,
    pub typed: String,
    options: PatternOptions,
}

impl Line {
    pub fn pattern(&self) -> Result<Pattern, Error> {
        Ok(Pattern::parse(&self.typed, self.options)?)
    }

    pub fn as_written(&self) -> Result<AsWritten, Error> {
        Ok(AsWritten::parse(&self.typed, self.options)?)
    }

    pub fn place(&self) -> String {
        format!("{}:{}", self.file, self.number)
    }

    /// A line of JSON: `result`, and what it is about.
    pub fn json(&self, result: Value) -> String {
        format!("{}\n", self.about(result))
    }

    pub fn about(&self, mut result: Value) -> Value {
        result["file"] = json!(self.file);
        result["line"] = json!(self.number);
        result["pattern"] = json!(self.typed);
        result
    }
}

/// The lines of all the files.
pub fn read(operands: &[Operand], options: &Options) -> Result<Vec<Line>, Failure> {
    options.check_flags(Syntax::Regex)?;
    let Some(options) = options.input_dialect(Syntax::Regex).pattern_options() else {
        return usage("--from patterns needs a syntax of patterns, and not textbook or algebra");
    };
    if operands.is_empty() {
        return usage("--from patterns needs a file, or - for standard input");
    }
    let mut lines = Vec::new();
    for operand in operands {
        let Operand::File(path) = operand else {
            return usage("--from patterns takes files, and no -e");
        };
        let (name, list) = read_list(path)?;
        for (number, typed) in list {
            lines.push(Line { file: name.clone(), number, typed, options });
        }
    }
    Ok(lines)
}

/// The words that some line of the file matches.
pub fn read_as_union(path: &OsStr, options: &Options) -> Result<Language, Failure> {
    let mut union = Union::default();
    for_each_line(path, options, |_, typed, dialect| union.add_parsed(typed, dialect))?;
    Ok(union.finish()?)
}

/// The numbers of the file's lines that are not empty, and their languages.
pub fn read_as_languages(
    path: &OsStr,
    options: &Options,
) -> Result<(Vec<usize>, Vec<Language>), Failure> {
    let (mut numbers, mut languages) = (Vec::new(), Vec::new());
    for_each_line(path, options, |number, typed, dialect| {
        numbers.push(number);
        languages.push(Language::parse(typed, dialect)?);
        Ok(())
    })?;
    Ok((numbers, languages))
}

/// An error of `take` gets the file and the line.
fn for_each_line(
    path: &OsStr,
    options: &Options,
    mut take: impl FnMut(usize, &str, Dialect) -> Result<(), Error>,
) -> Result<(), Failure> {
    let dialect = options.input_dialect(Syntax::Regex);
    let (name, list) = read_list(path)?;
    for (number, typed) in list {
        let about_line = |error| Failure::Library(Some(format!("{name}: line {number}")), error);
        take(number, &typed, dialect).map_err(about_line)?;
    }
    Ok(())
}

/// The name of the file, and its lines with their numbers.
fn read_list(path: &OsStr) -> Result<(String, Vec<(usize, String)>), Failure> {
    let (name, bytes) = read_bytes(path)?;
    let list = formats::read_pattern_list(&bytes)
        .map_err(|error| Failure::Library(Some(name.clone()), error.into()))?;
    if let Some(warning) = list.warning {
        tell("warning", message![format!("{name}: "), &warning]);
    }
    if list.lines.is_empty() {
        tell("warning", format!("{name}: there is no pattern in it"));
    }
    Ok((name, list.lines))
}

/// The first line of an error, which names its cause.
pub fn cause(error: &Error) -> String {
    worded(error).lines().next().unwrap_or_default().to_owned()
}
