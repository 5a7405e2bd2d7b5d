//! Where each anchor holds, told from the characters around the position.

use regex_ast::pattern::{Anchor, Boundary, Breaks, LastLine, Words};

pub(crate) fn holds(text: &[char], anchor: Anchor, at: usize) -> bool {
    let (before, after) = text.split_at(at);
    let is_break = |breaks: Breaks, character: &char| line_breaks(breaks).contains(*character);
    let has_pair = |breaks: Breaks| matches!(breaks, Breaks::CrLf | Breaks::Java);
    let splits_pair = |breaks: Breaks| {
        has_pair(breaks) && before.ends_with(&['\r']) && after.starts_with(&['\n'])
    };
    match anchor {
        Anchor::Keep => true,
        Anchor::Start => before.is_empty(),
        Anchor::End => after.is_empty(),
        Anchor::LineStart(_, LastLine::NeverEmpty) if after.is_empty() => false,
        Anchor::LineStart(_, LastLine::EmptyOnlyIfFirst) if after.is_empty() => before.is_empty(),
        Anchor::LineStart(breaks, _) => {
            before.last().is_none_or(|last| is_break(breaks, last)) && !splits_pair(breaks)
        }
        Anchor::LineEnd(breaks) => {
            after.first().is_none_or(|next| is_break(breaks, next)) && !splits_pair(breaks)
        }
        Anchor::LastLineEnd(breaks) => match after {
            [] => true,
            [last] => is_break(breaks, last) && !splits_pair(breaks),
            _ => after == ['\r', '\n'] && has_pair(breaks),
        },
        Anchor::Word(boundary, words) => {
            let left = at > 0 && is_in_word(text, words, at - 1);
            let right = !after.is_empty() && is_in_word(text, words, at);
            match boundary {
                Boundary::Either => left != right,
                Boundary::Neither => left == right,
                Boundary::NeitherInText => left == right && !text.is_empty(),
                Boundary::Start => !left && right,
                Boundary::End => left && !right,
                Boundary::StartHalf => !left,
                Boundary::EndHalf => !right,
                other => panic!("the oracle lacks {other:?}"),
            }
        }
        other => panic!("the oracle lacks {other:?}"),
    }
}

/// Of the non-spacing marks, it knows only the combining accents.
fn is_in_word(text: &[char], words: Words, index: usize) -> bool {
    let is_member = |character: char| words.set().contains(&character.into());
    let is_mark = |character: &&char| ('\u{300}'..='\u{36f}').contains(character);
    if matches!(words, Words::Java | Words::JavaAscii) && is_mark(&&text[index]) {
        let base = text[..index].iter().rfind(|character| !is_mark(character));
        return base.is_some_and(|&base| base != '_' && is_member(base));
    }
    is_member(text[index])
}

fn line_breaks(breaks: Breaks) -> &'static str {
    match breaks {
        Breaks::LineFeed => "\n",
        Breaks::CrLf => "\n\r",
        Breaks::JavaScript => "\n\r\u{2028}\u{2029}",
        Breaks::Java => "\n\r\u{85}\u{2028}\u{2029}",
        other => panic!("the oracle lacks {other:?}"),
    }
}
