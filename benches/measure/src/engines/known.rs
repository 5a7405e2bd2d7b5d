//! The differences from the engines that docs/syntaxes.md lists.

use std::sync::LazyLock;

use kleene::pattern::{Cause, Direction, Engine, Feature, Group, Node, Note};
use kleene::{Pattern, Regex, SymbolSet};

use super::installed;

/// Those of Unicode 13, the oldest that an engine here has, without those whose properties changed.
static SETTLED: LazyLock<SymbolSet> = LazyLock::new(|| {
    const ALPHABETIC: &str = r"\u0363-\u036f\u0c04\u0f82\u0f83\u1dd3-\u1de6\u{11080}\u{11081}";
    const CASED: &str = r"\u019b\u0264\u0295\u10fc\u1c80-\u1c88\u1e9e\u1fd3\u1fe3\uab69\ufb05";
    const GREEK: &str = r"\xb7\u0300\u0301\u0304\u0306\u0308\u0313\u0374\u205d";
    const PICTURES: &str = r"[\p{Extended_Pictographic}--\p{Emoji}]";
    const IN_NAMES: &str = r"\u30fb\uff65";
    let class = format!(r"[\p{{Age=13.0}}--[{ALPHABETIC}{CASED}{GREEK}{PICTURES}{IN_NAMES}]]");
    class.parse::<Regex>().map(|regex| regex.symbols()).unwrap_or_default()
});

/// Whether every version of Unicode from the engines' to ours says the same of `character`.
pub fn is_settled(character: char) -> bool {
    SETTLED.contains(&character.into())
}

/// Whether a note has warned that the engine may judge `word` otherwise.
pub fn is_noted(notes: &[Note], word: &str) -> bool {
    let has_wide = word.contains(|character: char| character.len_utf16() > 1);
    notes.iter().any(|note| match note {
        Note::Utf16 | Note::Utf16Behind => has_wide,
        other => matches!(other, Note::RepeatedAnchor(_) | Note::StrayBrace(_)),
    })
}

/// Whether a note has warned that the version at hand may read a printed pattern otherwise.
pub fn is_for_another_version(engine: Engine, notes: &[Note]) -> bool {
    let own = installed::version(engine);
    notes.iter().any(|note| match *note {
        Note::Needs(_, since) => own < Some(since),
        Note::ReadOtherwise(_, since, _) | Note::RefusedFrom(_, since) => own >= Some(since),
        Note::Version(_) | Note::LaterBoundary(_) => own >= engine.versions().nth(1),
        _ => false,
    })
}

/// Whether the engine's search is known to give this answer wrongly.
pub fn may_misjudge_search(engine: Engine, text: &str, word: &str, is_found: bool) -> bool {
    may_match_inside_a_character(engine, text, word, is_found)
        || may_skip_a_start(engine, text, word, is_found)
}

/// Java and Node also try a search between the two units of a character, where `\B` and negative
/// look-around hold. The `regex` crate can lose a match to an ASCII `\B` inside a character.
fn may_match_inside_a_character(engine: Engine, text: &str, word: &str, is_found: bool) -> bool {
    if engine == Engine::Rust {
        return !is_found && text.contains(r"(?-u:\B)") && !word.is_ascii();
    }
    is_found
        && matches!(engine, Engine::Java | Engine::JavaScript)
        && word.contains(|character: char| character.len_utf16() > 1)
        && [r"\B", "(?!", "(?<!"].iter().any(|negative| text.contains(negative))
}

/// Python picks where a search may start by the outer flags, even inside a leading `(?a:…)`.
fn may_skip_a_start(engine: Engine, text: &str, word: &str, is_found: bool) -> bool {
    let differs_in_unicode = |next: char| !next.is_ascii() || ('\u{1c}'..='\u{1f}').contains(&next);
    engine == Engine::Python
        && !is_found
        && text.contains("(?a:")
        && word.contains(differs_in_unicode)
}

/// When they ignore case, Node with the flag `v` does not fold `\p{ASCII}`, and Go does not fold `\p{LC}`.
pub fn may_not_fold(engine: Engine, text: &str, word: &str) -> bool {
    match engine {
        Engine::JavaScript => text.contains(r"\p{ASCII}") && word.contains(['\u{17f}', '\u{212a}']),
        Engine::Go => text.contains(r"\p{LC}") && word.contains('\u{345}'),
        _ => false,
    }
}

/// PCRE2 10.47 ends with an internal error on an extended class beside a look-behind.
pub fn breaks_the_compiler(text: &str) -> bool {
    text.contains("(?[") && ["(?<=", "(?<!"].iter().any(|opening| text.contains(opening))
}

/// Whether an engine may refuse a pattern that is read.
pub fn may_not_compile(engine: Engine, notes: &[Note]) -> bool {
    notes.contains(&Note::Large(engine))
}

/// In a repeated group, Java's `\R` may not give back the `\n` of `\r\n`. PCRE2's optimiser does
/// not let `.+` give a `\r` back to `\R`.
pub fn may_keep_a_line_break(engine: Engine, text: &str, word: &str) -> bool {
    let is_other_break = |next: char| "\u{b}\u{c}\r\u{85}\u{2028}\u{2029}".contains(next);
    text.contains(r"\R")
        && match engine {
            Engine::Java => text.contains(')') && word.contains("\r\n"),
            Engine::Pcre => text.contains('.') && word.contains(is_other_break),
            _ => false,
        }
}

/// Whether a pattern that the engine takes may be refused for this cause.
pub fn may_refuse(engine: Engine, cause: &Cause) -> bool {
    match cause {
        Cause::Unsupported(_) => true,
        Cause::NothingToRepeat => matches!(engine, Engine::Java | Engine::Posix),
        // It compiles one to a group that it lacks, which then never matches.
        Cause::Expected(what) if what.contains("back-reference") => engine == Engine::Java,
        Cause::Lacks(_, Feature::WideLookBehind) => engine == Engine::Java,
        // grep reads `(?` as a repeat of nothing.
        Cause::Lacks(..) | Cause::Escape(..) | Cause::Unmatched(')') => engine == Engine::Posix,
        _ => false,
    }
}

/// Whether the engine has a fault that can move the match or a group of this pattern.
pub fn may_misplace_groups(pattern: &Pattern) -> bool {
    let has_behind_in_behind = || {
        let looks_back = |node: &Node| matches!(node, Node::Anchor(_)) || is_look_behind(node);
        has_within(pattern, is_look_behind, looks_back)
    };
    // At a later start, PCRE2 10.42 lets a look-behind see only as far back as the widest one.
    pattern.has_faulty_groups()
        || (pattern.options().engine == Engine::Pcre && has_behind_in_behind())
}

fn is_look_behind(node: &Node) -> bool {
    matches!(node, Node::Group(_, Group::Look(look)) if look.direction == Direction::Behind)
}

fn has_within(pattern: &Pattern, outer: fn(&Node) -> bool, inner: fn(&Node) -> bool) -> bool {
    let mut has_inner: Vec<bool> = Vec::new();
    for (_, node) in pattern.nodes() {
        let is_below = node.children().iter().any(|child| has_inner[child.index()]);
        if is_below && outer(node) {
            return true;
        }
        has_inner.push(is_below || inner(node));
    }
    false
}
