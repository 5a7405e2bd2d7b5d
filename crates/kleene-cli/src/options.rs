//! The options that every command takes.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use kleene::formats::{Format, Labels};
use kleene::weighted::{Integer, Natural, Rational, Semiring, Tropical};
use kleene::{Cost, Dialect, Flags, Limits, SharedBudget, SymbolSet, Syntax, Use, Version};

use crate::failure::{Failure, usage};

/// A parser for one of the named values of a library's enum.
pub fn named<T: Copy + Send + Sync + 'static>(
    values: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let values: Vec<_> = values.into_iter().collect();
    let names = PossibleValuesParser::new(values.iter().map(|&(name, _)| name));
    names.try_map(move |name| {
        values
            .iter()
            .find(|known| known.0.eq_ignore_ascii_case(&name))
            .map(|known| known.1)
            .ok_or("no such value")
    })
}

/// Without the flag, labels are read in the native way.
fn labels() -> impl Iterator<Item = (&'static str, Labels)> {
    Labels::ALL.iter().copied().filter(|&(_, labels)| labels != Labels::Native)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    File(Format),
    /// One pattern to a line.
    Patterns,
}

fn sources() -> impl Iterator<Item = (&'static str, Source)> {
    let is_read = |(_, format): &&(&str, Format)| ![Format::Tikz, Format::Mermaid].contains(format);
    let formats = Format::ALL.iter().filter(is_read).chain(Format::ONLY_READ);
    let files = formats.map(|&(name, format)| (name, Source::File(format)));
    files.chain([("patterns", Source::Patterns)])
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    File(Format),
    Svg,
    Stats,
    Sarif,
}

fn targets() -> impl Iterator<Item = (&'static str, Target)> {
    Format::ALL.iter().map(|&(name, format)| (name, Target::File(format))).chain([
        ("svg", Target::Svg),
        ("stats", Target::Stats),
        ("sarif", Target::Sarif),
    ])
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Layout {
    /// Graphviz where it is installed, and otherwise the built-in layout
    Auto,
    /// The built-in layout, which is the same on every machine
    Builtin,
}

#[derive(Args)]
pub struct Options {
    /// The syntax of expressions, in and out [default: regex]
    #[arg(long, global = true, value_parser = named(Syntax::all()), help_heading = "Expressions")]
    pub syntax: Option<Syntax>,
    /// The syntax of the result, if it differs
    #[arg(long, global = true, value_name = "SYNTAX", value_parser = named(Syntax::all()), help_heading = "Expressions")]
    pub out_syntax: Option<Syntax>,
    /// The version of the engine, such as 3.9 for Python, 24 for Node or 10.47 for PCRE2 [default: any]
    #[arg(long, global = true, value_name = "VERSION", help_heading = "Expressions")]
    pub engine_version: Option<Version>,
    /// The flags that a program passes beside the pattern, such as im
    #[arg(long, global = true, value_name = "LETTERS", help_heading = "Expressions")]
    pub flags: Option<Flags>,
    /// \d, \w, \s and \b are ASCII, as in JavaScript and PCRE
    #[arg(long, global = true, help_heading = "Expressions")]
    pub ascii: bool,
    /// How the program calls the pattern: on the whole word, at its start, for the first match
    /// anywhere, or for all matches
    #[arg(long = "use", global = true, value_name = "USE", value_parser = named(Use::NAMES.iter().copied()), help_heading = "Expressions")]
    pub usage: Option<Use>,
    /// A pattern may match anywhere in the word, as in grep; the same as --use search
    #[arg(long, global = true, conflicts_with = "usage", help_heading = "Expressions")]
    search: bool,
    /// The worst time that a printed pattern may take in a backtracking engine [default: no worse
    /// than the input's]
    #[arg(long, global = true, value_name = "COST", value_parser = named(Cost::CEILINGS.iter().copied()), help_heading = "Expressions")]
    pub backtracking: Option<Cost>,
    /// Give each word a weight in this semiring, as in {2}a+{3}b; the syntax is then textbook by default
    #[arg(long, global = true, value_name = "SEMIRING", value_parser = named(Weights::ALL), help_heading = "Expressions")]
    pub weights: Option<Weights>,
    /// The universe for complement, completion, count and random words: 'ab', 'a,b', '[a-z]' or '<coin><tea>'
    #[arg(
        long,
        global = true,
        value_name = "SET",
        allow_hyphen_values = true,
        help_heading = "Expressions"
    )]
    pub alphabet: Option<String>,
    /// Let a letter of the expression stand for the language of a file
    #[arg(long, global = true, value_name = "LETTER=FILE", help_heading = "Expressions")]
    pub bind: Vec<String>,

    /// The format of the input files [default: told from their content]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = named(sources()), help_heading = "Files")]
    pub from: Option<Source>,
    /// The format of the result [default: text, or by the extension of -o]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = named(targets()), help_heading = "Files")]
    pub to: Option<Target>,
    /// Write the result to a file
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Files")]
    pub output: Option<PathBuf>,
    /// Read a long label as a list of symbols, one symbol, or an expression
    #[arg(long, global = true, value_parser = named(labels()), help_heading = "Files")]
    pub labels: Option<Labels>,
    /// The initial state, for a file that marks none; may be repeated
    #[arg(long, global = true, value_name = "STATE", help_heading = "Files")]
    pub initial: Vec<String>,
    /// A final state, for a file that marks none; may be repeated
    #[arg(long = "final", global = true, value_name = "STATE", help_heading = "Files")]
    pub finals: Vec<String>,
    /// What lays out a state diagram, in SVG, TikZ and JFLAP
    #[arg(
        long,
        global = true,
        default_value = "auto",
        hide_possible_values = true,
        value_name = "auto|builtin",
        help_heading = "Files"
    )]
    pub layout: Layout,
    /// Show the steps, as a textbook would
    #[arg(long, global = true)]
    pub explain: bool,

    /// The most bytes that a step may hold, such as 500M or 8G [default: 2G]
    #[arg(long, global = true, value_name = "BYTES", value_parser = |text: &str| amount(text, 1024), help_heading = "Limits")]
    max_memory: Option<u64>,
    /// The most states of an automaton [default: 10M]
    #[arg(long, global = true, value_name = "N", value_parser = |text: &str| amount(text, 1000), help_heading = "Limits")]
    max_states: Option<u64>,
    /// The most characters of a printed expression [default: 10M]
    #[arg(long, global = true, value_name = "N", value_parser = |text: &str| amount(text, 1000), help_heading = "Limits")]
    max_length: Option<u64>,
    /// The most steps of one algorithm, each about a nanosecond [default: 5G]
    #[arg(long, global = true, value_name = "N", value_parser = |text: &str| amount(text, 1000), help_heading = "Limits")]
    max_steps: Option<u64>,
    /// The most time for the whole command, such as 30, 2.5s, 500ms or 10m [default: no limit]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = crate::timeout::parse, help_heading = "Limits")]
    pub timeout: Option<Duration>,
    /// 1 keeps to one core; no result depends on it [default: 2]
    #[arg(long, global = true, value_name = "N", help_heading = "Limits")]
    threads: Option<std::num::NonZeroUsize>,
}

fn amount(text: &str, thousand: u64) -> Result<u64, String> {
    let text = text.to_ascii_uppercase().replace('_', "");
    let (digits, unit) = text
        .split_at(text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len()));
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&prefix| prefix == unit.trim().trim_end_matches('B').trim_end_matches('I'));
    let amount = digits
        .parse::<u64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number.saturating_mul(thousand.pow(power as u32)));
    amount.ok_or_else(|| "expected a whole number, which K, M, G or T may follow".into())
}

impl Options {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        if let Some(bytes) = self.max_memory {
            limits = limits.with_memory(bytes);
        }
        if let Some(states) = self.max_states {
            limits = limits.with_states(states);
        }
        if let Some(length) = self.max_length {
            limits = limits.with_length(length);
        }
        if let Some(steps) = self.max_steps {
            limits = limits.with_steps(steps);
        }
        if let Some(threads) = self.threads {
            limits = limits.with_threads(threads.get());
        }
        if let Some(timeout) = self.timeout {
            limits = limits.with_budget(SharedBudget::new().with_timeout(timeout));
        }
        limits
    }

    pub fn input_dialect(&self, default: Syntax) -> Dialect {
        let syntax = self.syntax.unwrap_or(default);
        let is_for_result = self
            .out_syntax
            .is_some_and(|other| other != syntax && self.version_of(other).is_some());
        let dialect = Dialect::from(syntax)
            .with_version(if is_for_result { None } else { self.version_of(syntax) })
            .with_ascii(self.ascii)
            .with_flags(self.flags.unwrap_or_default());
        self.usage
            .or(self.search.then_some(Use::Search))
            .map_or(dialect, |usage| dialect.with_use(usage))
    }

    pub fn output_dialect(&self, default: Syntax) -> Dialect {
        let input = self.input_dialect(default).with_search(false);
        match self.out_syntax {
            // The flags are those of the input's engine.
            Some(syntax) if syntax != input.syntax => {
                Dialect::from(syntax).with_ascii(self.ascii).with_version(self.version_of(syntax))
            }
            _ => input,
        }
    }

    /// The version that was named, if the engine of `syntax` has such a one.
    fn version_of(&self, syntax: Syntax) -> Option<Version> {
        let engine = syntax.engine()?;
        self.engine_version.filter(|&version| engine.has_version(version))
    }

    fn check_version(&self) -> Result<(), Failure> {
        let Some(version) = self.engine_version else { return Ok(()) };
        let engines =
            [self.out_syntax, self.syntax].into_iter().flatten().filter_map(Syntax::engine);
        let with_versions: Vec<_> =
            engines.filter(|engine| engine.versions().next().is_some()).collect();
        match with_versions.first().map(|engine| engine.check_version(version)) {
            _ if with_versions.iter().any(|engine| engine.has_version(version)) => Ok(()),
            Some(Err(cause)) => usage(format!("--engine-version: {cause}")),
            _ => usage(
                "--engine-version needs --syntax or --out-syntax with python, javascript, pcre, php, java or go",
            ),
        }
    }

    pub fn check_flags(&self, default: Syntax) -> Result<(), Failure> {
        self.check_version()?;
        let dialect = self.input_dialect(default);
        match dialect.pattern_options() {
            Some(options) => {
                options.check_flags().or_else(|cause| usage(format!("--flags: {cause}")))
            }
            None if dialect.flags.is_empty() => Ok(()),
            None => {
                usage("--flags is for patterns; the textbook and algebra syntaxes have no flags")
            }
        }
    }

    /// What was asked for, by name or by extension.
    pub fn target(&self) -> Option<Target> {
        self.to.or_else(|| match self.output.as_ref()?.extension()?.to_str()? {
            svg if svg.eq_ignore_ascii_case("svg") => Some(Target::Svg),
            sarif if sarif.eq_ignore_ascii_case("sarif") => Some(Target::Sarif),
            other => Format::from_extension(other).map(Target::File),
        })
    }

    /// `--alphabet`: a class of the syntax, a list with commas, or the inside of a set.
    pub fn given_alphabet(&self) -> Result<Option<SymbolSet>, Failure> {
        let Some(text) = self.alphabet.as_deref() else { return Ok(None) };
        let dialect = self.input_dialect(Syntax::Regex).with_search(false);
        let class = (text.starts_with(['[', '\\']) && !text.contains('<'))
            .then(|| kleene::Regex::parse(text, dialect).ok())
            .flatten();
        if let Some(class) = class.filter(|class| class.arena().size(class.root()) == 1) {
            return Ok(Some(class.symbols()));
        }
        let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        let set = |item: &str| {
            if item.len() > 1 && item.starts_with('[') {
                item.parse()
            } else {
                format!("[{item}]").parse::<SymbolSet>()
            }
        };
        let member = |item: &str| match kleene::Symbol::from_token(item) {
            Some(symbol)
                if item.chars().all(char::is_alphanumeric) || item.chars().count() == 1 =>
            {
                Ok(symbol.into())
            }
            _ => set(item),
        };
        let is_list = !inside.starts_with('[')
            && inside.contains(',')
            && inside.split(',').all(|item| !item.trim().is_empty());
        let sets: Result<Vec<SymbolSet>, _> = if is_list {
            inside.split(',').map(|item| member(item.trim())).collect()
        } else {
            set(inside).map(|set| vec![set])
        };
        sets.map(|sets| Some(SymbolSet::union_of(&sets)))
            .or_else(|error| usage(format!("--alphabet: {error}")))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Weights {
    Natural,
    Integer,
    Rational,
    Tropical,
}

impl Weights {
    /// Each of the first three is inside the next.
    pub const ALL: [(&str, Self); 4] = [
        (Natural::NAME, Self::Natural),
        (Integer::NAME, Self::Integer),
        (Rational::NAME, Self::Rational),
        (Tropical::NAME, Self::Tropical),
    ];
}
