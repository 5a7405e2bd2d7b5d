//! The flags that a printed pattern might carry.

use crate::engines::{Delimiters, Inline, Reach, Rules};
use crate::flags::Mode;
use crate::{Anchor, Flags, Node, Options, Pattern};

pub(super) struct Choice {
    pub flags: Flags,
    /// Whether it serves only if no choice before it does.
    pub is_last_resort: bool,
}

/// The choices worth trying. Those with the pattern's own flags come first, and so win a tie.
pub(super) fn choices_of_flags(pattern: &Pattern, options: Options) -> Vec<Choice> {
    let syntax = &options.rules().flags;
    let is_inline = |letter: char| {
        syntax.delimiters != Delimiters::None
            || (syntax.inline != Inline::Nowhere && syntax.find(letter, Reach::Inline).is_some())
    };
    let used = Used::by(pattern);
    let habits = &pattern.0.habits;

    let mut given = Flags::NONE;
    for letter in options.flags.letters() {
        if is_inline(letter) || syntax.prefix(letter).is_some() {
            given = given.with(letter);
        }
    }
    // Each subset of the flags that all engines share.
    let mut shared = vec![Flags::NONE];
    let is_on = |mode: Mode| pattern.0.mode.has(mode);
    for (letter, is_wanted) in [
        ('s', (is_on(Mode::DOT_ALL) || habits.flags.contains('s')) && used.any_character),
        ('m', is_on(Mode::MULTI_LINE) && used.line_anchor),
        ('i', is_on(Mode::IGNORE_CASE) || habits.flags.contains('i')),
    ] {
        if (is_wanted || given.contains(letter)) && is_inline(letter) {
            let with_it = shared.iter().map(|flags| flags.with(letter));
            shared = with_it.chain(shared.iter().copied()).collect();
            given = given.without(Flags::NONE.with(letter));
        }
    }

    let mut choices = Vec::new();
    let mut offer = |extra: Flags, is_last_resort: bool| {
        choices.extend(
            shared.iter().map(|flags| Choice { flags: flags.union(extra), is_last_resort }),
        );
    };
    offer(Flags::NONE, false);
    if !given.is_empty() {
        offer(given, false);
    }
    for added in added_flags(options) {
        let changes_lines =
            options.starting_mode(added).is_ok_and(|mode| mode.has(Mode::OTHER_BREAKS));
        // A prefix such as `(*UCP)` cannot stand inside a larger pattern, so only `\b` earns it.
        let is_welcome = used.word_boundary || added.letters().all(is_inline);
        if used.line_anchor || !changes_lines {
            let is_unasked = pattern.0.is_built && !habits.sets_classes;
            offer(given.union(added), is_unasked || !is_welcome);
        }
    }
    choices
}

pub(super) fn added_flags(options: Options) -> impl Iterator<Item = Flags> {
    let worth_adding = Rules::basic(options.engine).flags.worth_adding;
    worth_adding.iter().filter_map(|letters| letters.parse().ok())
}

/// What a pattern has that a flag could help to write.
#[derive(Default)]
struct Used {
    any_character: bool,
    line_anchor: bool,
    word_boundary: bool,
}

impl Used {
    fn by(pattern: &Pattern) -> Self {
        let mut used = Self::default();
        for (_, node) in pattern.nodes() {
            match node {
                Node::Letter(set) => {
                    used.any_character |= pattern.set(*set).ranges() == [('\0', char::MAX)]
                }
                Node::Anchor(Anchor::Word(..)) => used.word_boundary = true,
                Node::Anchor(
                    Anchor::LineStart(..) | Anchor::LineEnd(_) | Anchor::LastLineEnd(_),
                ) => used.line_anchor = true,
                _ => {}
            }
        }
        used
    }
}
