//! From results to text, and on to standard output or a file.

use std::io::Write;
use std::path::Path;

use kleene::explain::Step;
use kleene::formats::{self, Format, WriteOptions, Written};
use kleene::pattern::Habits;
use kleene::{Cost, Dialect, Error, Language, Nfa, Printed, Regex, Syntax, diagram, draw, shorten};
use serde_json::json;

use crate::failure::{Answer, Failure, tell_once, usage};
use crate::input::Input;
use crate::options::{Layout, Options, Target};
use crate::progress::Progress;
use crate::{explain, timeout};

#[derive(Clone)]
pub struct Output<'a> {
    pub options: &'a Options,
    pub dialect: Dialect,
    pub target: Target,
    /// The steps that `--explain` shows.
    pub working: String,
    /// The class names of the inputs.
    habits: Habits,
}

impl<'a> Output<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            dialect: options.output_dialect(Syntax::Regex),
            target: options.target().unwrap_or(Target::File(Format::Text)),
            working: String::new(),
            habits: Habits::default(),
        }
    }

    pub fn with_habits_of(mut self, inputs: &[Input]) -> Self {
        for input in inputs {
            self.habits.extend(&input.language.habits());
        }
        self
    }

    pub fn write_options(&self) -> WriteOptions {
        let mut options = WriteOptions::default();
        options.diagram.habits = self.habits.clone();
        if self.options.layout == Layout::Auto {
            options.diagram.layout = diagram::Layout::Graphviz;
        }
        if let Some(engine) = self.dialect.class_names() {
            options.diagram.engine = engine;
        }
        options
    }

    /// Adds to the working, if that was asked for.
    pub fn explain(
        &mut self,
        steps: impl FnOnce() -> Result<Vec<Step>, Error>,
    ) -> Result<(), Failure> {
        if self.options.explain {
            self.working += &explain::print(&steps()?, self.dialect)?;
        }
        Ok(())
    }

    /// Adds lines to the working, if that was asked for.
    pub fn remark(&mut self, lines: &str) {
        if self.options.explain {
            self.working.extend([lines, "\n"]);
        }
    }

    /// Whether the format asked for has a way to hold an expression.
    pub fn takes_expression(&self) -> bool {
        self.takes_text()
            || matches!(self.target, Target::Stats | Target::Svg | Target::File(Format::Jff))
    }

    /// Whether it holds an expression as it is printed.
    pub fn takes_text(&self) -> bool {
        matches!(self.target, Target::File(Format::Text | Format::Expression | Format::Json))
    }

    pub fn automaton(self, nfa: &Nfa) -> Result<Answer, Failure> {
        let options = self.write_options();
        self.automaton_with(nfa, &options)
    }

    pub fn automaton_with(self, nfa: &Nfa, options: &WriteOptions) -> Result<Answer, Failure> {
        let text = match self.target {
            Target::Stats => {
                format!("{{\"states\":{},\"edges\":{}}}\n", nfa.state_count(), nfa.arrow_count())
            }
            Target::File(Format::Expression) => {
                return self.shortest(&nfa.clone().into(), shorten::Effort::Default);
            }
            Target::File(format) => noted(formats::write_with(nfa, format, options)?),
            Target::Svg => draw::state_diagram_with(nfa, &options.diagram)?,
            Target::Sarif => unreachable!("only scan is run with this target"),
        };
        self.finish(&text)
    }

    pub fn expression(self, regex: &Regex) -> Result<Answer, Failure> {
        let text = match self.target {
            Target::Stats => format!("{}\n", json!({ "letters": regex.letters() })),
            Target::Svg => {
                draw::railroad(regex, draw::Options::default().with_dialect(self.dialect))?
            }
            Target::Sarif => unreachable!("only scan is run with this target"),
            _ if self.takes_text() => {
                let printed = self.print(regex)?;
                return self.printed(printed);
            }
            Target::File(format) if self.takes_expression() => {
                noted(formats::write_expression(regex, format, self.dialect)?)
            }
            Target::File(format) => {
                return usage(format!(
                    "the {format} format holds an automaton, and this result is an expression; use `kleene nfa` or `kleene dfa`"
                ));
            }
        };
        self.finish(&text)
    }

    pub fn shortest(self, language: &Language, effort: shorten::Effort) -> Result<Answer, Failure> {
        let options = self.search_options(effort);
        if self.takes_text() {
            return self.printed(language.to_text_with_notes(options)?);
        }
        self.expression(&language.to_regex_with(options)?)
    }

    /// Those of the search for a short expression.
    pub fn search_options(&self, effort: shorten::Effort) -> shorten::Options {
        // JFLAP's expressions have only union, product and star.
        let is_for_jflap = self.target == Target::File(Format::Jff);
        shorten::Options::default()
            .with_dialect(if is_for_jflap { Syntax::Textbook.into() } else { self.text_dialect() })
            .with_effort(effort)
            .with_backtracking(self.options.backtracking)
    }

    /// A line of text is for the use of the input. JSON has no way to say so, and is for
    /// whole words.
    pub fn text_dialect(&self) -> Dialect {
        let is_line = matches!(self.target, Target::File(Format::Text | Format::Expression));
        if is_line {
            self.dialect.with_use_of(self.options.input_dialect(Syntax::Regex))
        } else {
            self.dialect
        }
    }

    /// `regex` as it is printed in this dialect.
    pub fn print(&self, regex: &Regex) -> Result<Printed, Failure> {
        Ok(regex.print_like(self.text_dialect(), &Habits::default())?)
    }

    /// The cost of a result whose shape is not the search's to choose. It is an error if
    /// `--backtracking` rules that out.
    pub fn judge(&self, printed: &Printed) -> Result<Option<Cost>, Failure> {
        let cost = kleene::cost_of_text(&printed.text, self.text_dialect())?;
        match (cost, self.options.backtracking) {
            (Some(cost), Some(most)) if cost > most => usage(format!(
                "this result has a fixed shape, and its cost is {cost}; `kleene regex` without a method finds one that is {most}"
            )),
            _ => Ok(cost),
        }
    }

    /// An expression that is already printed in the dialect of the result.
    pub fn printed(self, mut printed: Printed) -> Result<Answer, Failure> {
        for warning in printed.notes.extract_if(.., |note| note.is_warning()) {
            tell_once("warning", &warning);
        }
        let format = if let Target::File(format) = self.target { format } else { Format::Text };
        let text = noted(formats::write_printed(printed, format, self.dialect)?);
        self.finish(&text)
    }

    /// An answer in words, which has no other format.
    pub fn plain(self, text: &str, answer: Answer) -> Result<Answer, Failure> {
        if self.options.to.is_some_and(|target| target != Target::File(Format::Text)) {
            return usage("this command's result has only the text format");
        }
        self.answer(text, answer)
    }

    /// The answer stands even if nobody reads the text.
    pub fn answer(self, text: &str, answer: Answer) -> Result<Answer, Failure> {
        match self.finish(text) {
            Err(Failure::Io(_, error)) if error.kind() == std::io::ErrorKind::BrokenPipe => {
                Ok(answer)
            }
            outcome => outcome.map(|_| answer),
        }
    }

    /// In the text format the working goes above the result as comments, so that a pipe still reads
    /// it. Other formats have no place for it.
    pub fn finish(self, text: &str) -> Result<Answer, Failure> {
        timeout::disarm();
        Progress::clear();
        let mut working: String = self
            .working
            .lines()
            .filter(|line| !line.trim().is_empty())
            .map(|line| format!("# {line}").trim_end().to_owned() + "\n")
            .collect();
        if self.target != Target::File(Format::Text) {
            _ = std::io::stderr().write_all(std::mem::take(&mut working).as_bytes());
        }
        let write = |file: &mut dyn Write| {
            file.write_all(working.as_bytes())
                .and_then(|()| file.write_all(text.as_bytes()))
                .and_then(|()| file.flush())
        };
        match self.options.output.as_deref().filter(|&path| path != "-") {
            Some(path) => replace(path, write)
                .map_err(|error| Failure::Io(path.display().to_string(), error))?,
            None => write(&mut std::io::stdout().lock())
                .map_err(|error| Failure::Io("standard output".into(), error))?,
        }
        Ok(Answer::Yes)
    }
}

pub fn noted(written: Written) -> String {
    for note in &written.messages {
        tell_once("note", note);
    }
    written.text
}

/// Writes beside `path` and then renames, so that it is always whole: the old file or the new.
pub fn replace(
    path: &Path,
    write: impl Fn(&mut dyn Write) -> std::io::Result<()>,
) -> std::io::Result<()> {
    let old = std::fs::metadata(path).ok();
    // A device or a pipe cannot be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write(&mut std::fs::OpenOptions::new().write(true).open(path)?);
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".kleene")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    write(&mut file)?;
    if let Some(old) = old {
        // Only the superuser may give a file away, and nobody else has taken it.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
