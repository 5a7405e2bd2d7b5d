//! The syntaxes and their options.

use pattern::{Engine, Flags, Options, Use, Version};

/// A way of writing expressions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, matched against the whole word. `+` is one-or-more.
    #[default]
    Regex,
    /// `+` is union, `ε` and `∅` are the constants, and digits are letters.
    Textbook,
    /// As textbook, but `1` and `0` are the constants.
    Algebra,
    /// Exactly that of Rust's `regex` crate.
    Rust,
    /// That of Python's `re`.
    Python,
    /// That of JavaScript.
    JavaScript,
    /// That of PCRE2.
    Pcre,
    /// That of `java.util.regex`.
    Java,
    /// That of Go and RE2.
    Go,
    /// That of `grep -E`.
    Posix,
    /// That of PHP: PCRE2 between delimiters, with flags after them.
    Php,
}

choice::by_name!(Syntax, "syntax", Syntax::all());

const ENGINES: [(Syntax, Engine); 9] = [
    (Syntax::Regex, Engine::Default),
    (Syntax::Rust, Engine::Rust),
    (Syntax::Python, Engine::Python),
    (Syntax::JavaScript, Engine::JavaScript),
    (Syntax::Pcre, Engine::Pcre),
    (Syntax::Java, Engine::Java),
    (Syntax::Go, Engine::Go),
    (Syntax::Posix, Engine::Posix),
    (Syntax::Php, Engine::Php),
];

impl Syntax {
    /// Every syntax, with its name on the command line and in files.
    pub fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let patterns = ENGINES.into_iter().map(|(syntax, engine)| (engine.syntax_name(), syntax));
        patterns.chain([("textbook", Self::Textbook), ("algebra", Self::Algebra)])
    }

    /// The engine, if this is a syntax of patterns.
    pub fn engine(self) -> Option<Engine> {
        ENGINES.into_iter().find(|&(syntax, _)| syntax == self).map(|(_, engine)| engine)
    }

    /// Whether it is a syntax of patterns, where `+` is one-or-more.
    pub fn is_pattern(self) -> bool {
        self.engine().is_some()
    }
}

impl From<Engine> for Syntax {
    fn from(engine: Engine) -> Self {
        let pair = ENGINES.into_iter().find(|&(_, own)| own == engine);
        pair.map_or(Self::Regex, |(syntax, _)| syntax)
    }
}

/// A syntax with its options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Dialect {
    /// The syntax.
    pub syntax: Syntax,
    /// `\d`, `\w`, `\s` and `\b` are ASCII, as in JavaScript and PCRE.
    pub ascii: bool,
    /// When reading: the expression may match anywhere in the word, or for the
    /// [use](Self::with_use) of a prefix, at its start. A [`Regex`](crate::Regex) prints itself for
    /// whole words all the same; see its `print_like`.
    pub search: bool,
    /// The flags that a program passes beside a pattern. What is printed is right with and without
    /// them.
    pub flags: Flags,
    /// The [version](Options::version) of a pattern's engine.
    pub version: Option<Version>,
    named_use: Option<Use>,
}

impl From<Syntax> for Dialect {
    fn from(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }
}

impl From<Options> for Dialect {
    fn from(options: Options) -> Self {
        let Options { engine, flags, ascii, search, version, .. } = options;
        Self {
            syntax: engine.into(),
            ascii,
            search,
            flags,
            version,
            named_use: options.named_use(),
        }
    }
}

impl Dialect {
    /// Sets [`ascii`](Self::ascii).
    #[must_use]
    pub fn with_ascii(self, ascii: bool) -> Self {
        Self { ascii, ..self }
    }

    /// Sets [`search`](Self::search), and names no use.
    #[must_use]
    pub fn with_search(self, search: bool) -> Self {
        Self { search, named_use: None, ..self }
    }

    /// Says how the program calls the pattern, as [`Options::with_use`] does.
    #[must_use]
    pub fn with_use(self, usage: Use) -> Self {
        Self { search: usage.ends_anywhere(), named_use: Some(usage), ..self }
    }

    /// Takes the use of `other`, whether that is named or not.
    #[must_use]
    pub fn with_use_of(self, other: impl Into<Self>) -> Self {
        let Self { search, named_use, .. } = other.into();
        Self { search, named_use, ..self }
    }

    /// The use that was named, or else a search or whole words.
    pub fn usage(self) -> Use {
        self.with_own_use(Options::default()).usage()
    }

    fn with_own_use(self, options: Options) -> Options {
        let mut options = self.named_use.map_or(options, |usage| options.with_use(usage));
        options.search = self.search;
        options
    }

    /// Sets [`flags`](Self::flags).
    #[must_use]
    pub fn with_flags(self, flags: Flags) -> Self {
        Self { flags, ..self }
    }

    /// Sets [`version`](Self::version).
    #[must_use]
    pub fn with_version(self, version: Option<Version>) -> Self {
        Self { version, ..self }
    }

    /// The same settings for the `pattern` crate, if this is a syntax of patterns.
    pub fn pattern_options(self) -> Option<Options> {
        let options = Options::from(self.syntax.engine()?).with_version(self.version);
        Some(self.with_own_use(options.with_flags(self.flags).with_ascii(self.ascii)))
    }

    /// The engine whose names the classes get in a picture or a file. POSIX has no short ones.
    pub fn class_names(self) -> Option<Options> {
        if self.syntax == Syntax::Posix { None } else { self.pattern_options() }
    }

    /// A bare sign in `text` that the textbook syntaxes read as a letter, and that its author more
    /// likely meant as the empty word or the end of the text.
    pub fn doubtful_letter(self, text: &str) -> Option<char> {
        if self.syntax.is_pattern() {
            return None;
        }
        const DOUBTFUL: &str = "$ɛ∈Λ";
        let mut previous = ' ';
        let mut is_in_set = false;
        for character in text.chars() {
            match character {
                _ if previous == '\\' => {}
                '[' | '<' => is_in_set = true,
                ']' | '>' => is_in_set = false,
                _ if !is_in_set && DOUBTFUL.contains(character) => return Some(character),
                _ => {}
            }
            previous = if previous == '\\' { ' ' } else { character };
        }
        None
    }

    /// Whether `text`, about to be read as a pattern, looks like textbook notation instead.
    pub fn looks_like_textbook(self, text: &str) -> bool {
        let plain =
            |character: char| character.is_ascii_alphanumeric() || "()+* ".contains(character);
        let sum_in_group = || {
            let groups = text.split('(').skip(1).filter_map(|rest| rest.split_once(')'));
            groups.flat_map(|(group, _)| group.split('+').skip(1)).any(|term| !term.is_empty())
        };
        self.syntax == Syntax::Regex
            && (text.contains(['ε', 'ϵ', '∅', '∪', '∗'])
                || (text.chars().all(plain) && sum_in_group()))
    }
}
