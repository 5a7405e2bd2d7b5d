//! What the name in `\p{…}` means to each engine.

use alphabet::SymbolSet;

use super::names::{CATEGORIES, NEWER_SCRIPTS, SCRIPTS};
use super::{between, defined, evaluate};

/// A way of naming properties.
pub(crate) struct Properties {
    /// The engine's own names, each with its definition.
    pub own: &'static [&'static [(&'static str, &'static str)]],
    /// Whether case, blanks, dashes and underscores in a name mean nothing.
    pub is_loose: bool,
    /// Whether `\p{^L}` is `\P{L}`.
    pub has_caret: bool,
    /// Whether `\pL` needs no braces.
    pub has_short_form: bool,
    /// Each prefix that a name may have, with the kinds of name that may follow it.
    pub prefixes: &'static [(&'static str, &'static [Property])],
    /// Names that mean something else when case is ignored.
    pub ignoring_case: &'static [(&'static [&'static str], &'static str)],
    /// What stands before a script when it is printed.
    pub script_prefix: &'static str,
}

/// A kind of name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    /// `Lu`.
    ShortCategory,
    /// `Lu` or `Uppercase_Letter`.
    Category,
    /// `Greek`, spelled just so.
    ExactScript,
    /// `Greek` or `Grek`.
    Script,
    /// The same, with the characters that the script shares with others.
    ScriptExtensions,
    /// The same, and all of the script itself.
    ScriptOrExtensions,
    /// `Alphabetic`.
    Binary,
    /// `BasicLatin`.
    Block,
    /// Whatever the `regex` crate takes.
    Rust,
}

impl Properties {
    /// The set that `name` stands for.
    pub fn lookup(&self, name: &str, ignores_case: bool) -> Option<SymbolSet> {
        let is_same = |known: &str| known == name || (self.is_loose && loose(known) == loose(name));
        if ignores_case {
            for &(names, definition) in self.ignoring_case {
                if names.iter().any(|known| is_same(known)) {
                    return Some(defined(definition).clone());
                }
            }
        }
        let mut own = self.own.iter().flat_map(|table| table.iter());
        if let Some(&(_, definition)) = own.find(|(known, _)| is_same(known)) {
            return Some(defined(definition).clone());
        }
        let name = if self.is_loose { loose(name) } else { name.to_owned() };
        for &(prefix, kinds) in self.prefixes {
            let Some(value) = name.strip_prefix(prefix) else { continue };
            if let Some(set) = kinds.iter().find_map(|kind| kind.lookup(value, self.is_loose)) {
                return Some(set);
            }
        }
        None
    }

    /// The spellings, such as `\pL` and `\P{Lu}`, that are worth trying for a class.
    pub fn spellings(&self) -> Vec<String> {
        let mut spellings = Vec::new();
        for category in CATEGORIES.split(' ') {
            for letter in ['p', 'P'] {
                spellings.push(if category.len() == 1 && self.has_short_form {
                    format!(r"\{letter}{category}")
                } else {
                    format!(r"\{letter}{{{category}}}")
                });
            }
        }
        for script in SCRIPTS.split(' ') {
            spellings.push(format!(r"\p{{{}{script}}}", self.script_prefix));
        }
        spellings
    }
}

impl Property {
    fn lookup(self, value: &str, is_loose: bool) -> Option<SymbolSet> {
        if value.contains(['{', '}', '\\']) || (self != Self::Rust && value.contains(['=', ':'])) {
            return None;
        }
        // The tables would pass over a leading `Is`.
        if self != Self::Rust && loose(value).starts_with("is") {
            return None;
        }
        let of = |property: &str| evaluate(&format!(r"\p{{{property}={value}}}"));
        match self {
            Self::ShortCategory | Self::Category if loose(value) == "cs" => Some(SymbolSet::new()),
            Self::ShortCategory => {
                let mut known = CATEGORIES.split(' ').chain(["Cn"]);
                let is_same = |name: &str| name == value || (is_loose && loose(name) == value);
                known.find(|name| is_same(name)).and_then(|_| of("gc"))
            }
            Self::Category => of("gc"),
            Self::ExactScript => {
                let mut known = SCRIPTS.split(' ').chain(NEWER_SCRIPTS.split(' '));
                known.find(|&name| name == value).and_then(|_| of("sc"))
            }
            Self::Script => of("sc"),
            Self::ScriptExtensions => of("scx"),
            Self::ScriptOrExtensions => Some(of("sc")?.union(&of("scx")?)),
            Self::Binary if of("gc").is_some() || of("sc").is_some() => None,
            Self::Binary | Self::Rust => evaluate(&format!(r"\p{{{value}}}")),
            Self::Block => block(value),
        }
    }
}

fn loose(name: &str) -> String {
    name.replace([' ', '_', '-'], "").to_ascii_lowercase()
}

fn block(name: &str) -> Option<SymbolSet> {
    /// Every block starts at a multiple of this.
    const ALIGNMENT: usize = 16;
    let name = match loose(name) {
        // Java keeps these earlier names.
        name if name == "greek" => loose("Greek and Coptic"),
        name if name == "cyrillicsupplementary" => loose("Cyrillic Supplement"),
        name if name == "combiningmarksforsymbols" => {
            loose("Combining Diacritical Marks for Symbols")
        }
        name => name,
    };
    for start in ('\0'..=char::MAX).step_by(ALIGNMENT) {
        if let Some(block) = unicode_blocks::find_unicode_block(start)
            && block.start() == u32::from(start)
            && loose(block.name()) == name
        {
            return Some(between(block.start(), block.end()));
        }
    }
    None
}
