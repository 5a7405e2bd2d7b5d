//! What the name in `\p{…}` means to each engine.

use alphabet::SymbolSet;

use super::names::{BINARY, CATEGORIES, NEWER_SCRIPTS, SCRIPTS, SCRIPTS_BEYOND_TABLES};
use super::{between, defined, evaluate};

/// A way of naming properties.
pub(crate) struct Properties {
    /// Whether case, blanks, dashes and underscores in a name mean nothing.
    pub is_loose: bool,
    /// Whether `\p{^L}` is `\P{L}`.
    pub has_caret: bool,
    /// Whether `\pL` needs no braces.
    pub has_short_form: bool,
    pub prefixes: Prefixes,
    /// What comes before those when case is ignored.
    pub ignoring_case: Prefixes,
    /// What stands before a script when it is printed.
    pub script_prefix: &'static str,
}

/// Each prefix that a name may have, with the kinds of name that may follow it.
pub(crate) type Prefixes = &'static [(&'static str, &'static [Property])];

/// Names of an engine's own, each with its definition.
pub(crate) type List = &'static [(&'static str, &'static str)];

/// A kind of name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    Listed(List),
    /// The same, in small letters or capitals.
    ListedInAnyCase(List),
    /// `Lu`.
    ShortCategory,
    /// The same, but not `Cn`.
    AssignedCategory,
    /// `Lu` or `Uppercase_Letter`.
    Category,
    /// `Greek`, and not `Grek`.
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
        let name = if self.is_loose { loose(name) } else { name.to_owned() };
        let first = if ignores_case { self.ignoring_case } else { &[] };
        for &(prefix, kinds) in first.iter().chain(self.prefixes) {
            let Some(value) = name.strip_prefix(prefix) else { continue };
            if let Some(set) = kinds.iter().find_map(|kind| kind.lookup(value, self.is_loose)) {
                return Some(set);
            }
        }
        None
    }

    /// Whether the engine is sure to take `name`, given that it is read. Binary properties are read in
    /// any case, though an engine that is not loose takes only one spelling of each.
    pub fn is_sure_of(&self, name: &str) -> bool {
        let has_binary = self.prefixes.iter().any(|(_, kinds)| kinds.contains(&Property::Binary));
        let is_binary =
            has_binary && !self.is_loose && Property::Binary.lookup(name, false).is_some();
        !is_binary || BINARY.split(' ').any(|known| known == name)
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
    /// What some engines make of the three kinds of letter when they ignore case.
    pub const CASED_CATEGORIES: Self =
        Self::Listed(&[("Ll", r"\p{LC}"), ("Lt", r"\p{LC}"), ("Lu", r"\p{LC}")]);

    fn lookup(self, value: &str, is_loose: bool) -> Option<SymbolSet> {
        if value.contains(['{', '}', '\\']) || (self != Self::Rust && value.contains(['=', ':'])) {
            return None;
        }
        // The tables would pass over a leading `Is`.
        if self != Self::Rust && loose(value).starts_with("is") {
            return None;
        }
        let of = |property: &str| evaluate(&format!(r"\p{{{property}={value}}}"));
        let is_same = |name: &str| name == value || (is_loose && loose(name) == value);
        let listed = |list: List, is_same: &dyn Fn(&str) -> bool| {
            let entry = list.iter().find(|(name, _)| is_same(name));
            entry.map(|&(_, definition)| defined(definition).clone())
        };
        let beyond_tables = || listed(SCRIPTS_BEYOND_TABLES, &|name| loose(name) == loose(value));
        match self {
            Self::Listed(list) => listed(list, &is_same),
            Self::ListedInAnyCase(list) => listed(list, &|name| name.eq_ignore_ascii_case(value)),
            Self::AssignedCategory if value == "Cn" => None,
            Self::AssignedCategory => Self::ShortCategory.lookup(value, is_loose),
            Self::ShortCategory | Self::Category if loose(value) == "cs" => Some(SymbolSet::new()),
            Self::Category if loose(value) == "surrogate" => Some(SymbolSet::new()),
            Self::ShortCategory => {
                let mut known = CATEGORIES.split(' ').chain(["Cn"]);
                known.find(|name| is_same(name)).and_then(|_| of("gc"))
            }
            Self::Category => of("gc"),
            Self::ExactScript => {
                let mut known = SCRIPTS.split(' ').chain(NEWER_SCRIPTS.split(' '));
                known.find(|name| is_same(name)).and_then(|_| of("sc").or_else(beyond_tables))
            }
            Self::Script => of("sc").or_else(beyond_tables),
            Self::ScriptExtensions => of("scx").or_else(beyond_tables),
            Self::ScriptOrExtensions => {
                beyond_tables().or_else(|| Some(of("sc")?.union(&of("scx")?)))
            }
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
    const SURROGATE_BLOCKS: [&str; 3] =
        ["highsurrogates", "highprivateusesurrogates", "lowsurrogates"];
    let name = match loose(name) {
        // Java keeps these earlier names.
        name if name == "greek" => loose("Greek and Coptic"),
        name if name == "cyrillicsupplementary" => loose("Cyrillic Supplement"),
        name if name == "combiningmarksforsymbols" => {
            loose("Combining Diacritical Marks for Symbols")
        }
        name if SURROGATE_BLOCKS.contains(&name.as_str()) => return Some(SymbolSet::new()),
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
