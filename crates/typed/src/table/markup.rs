//! What dresses a table and says nothing: emphasis in its cells, and words in its headings.

use super::markers::take_markers;

/// Markdown's, and LaTeX's dollars. Longer ones come first.
const EMPHASES: [&str; 4] = ["**", "__", "`", "$"];
/// A heading with one of these names its label last.
const HEADING_WORDS: [&str; 7] = ["input", "next", "symbol", "on", "read", "reading", "state"];
const CORNERS: [&str; 8] = ["δ", "Δ", "Q", "q", "S", "\\", "/", "𝛿"];

/// A cell without its emphasis, which may stand inside its markers or around them.
pub(super) fn plain(cell: &str) -> String {
    let mut cell = cell.to_owned();
    if take_markers(&cell).0.starts_with(['[', '<']) || cell.contains('"') {
        return cell;
    }
    for sign in EMPHASES {
        let pair = cell
            .find(sign)
            .zip(cell.rfind(sign))
            .filter(|(open, close)| open + sign.len() < *close);
        if let Some((open, close)) = pair
            && take_markers(cell[..open].trim_end_matches(['\\', '*', ' '])).0.is_empty()
        {
            cell.replace_range(close..close + sign.len(), "");
            cell.replace_range(open..open + sign.len(), "");
        }
    }
    let markers = cell.len() - take_markers(&cell).0.len();
    if let Some(inner) = italic(&cell[markers..], '_') {
        cell = format!("{}{inner}", &cell[..markers]);
    }
    // A label may be an escaped star, but nothing follows that.
    if cell.len() > r"\*".len() && !cell.contains(r"\*,") {
        cell = cell.replace(r"\*", "*").replace(r"\rightarrow", "→").replace(r"\to", "→");
    }
    cell.trim().to_owned()
}

pub(super) fn italic(text: &str, sign: char) -> Option<&str> {
    text.strip_prefix(sign)?.strip_suffix(sign).filter(|inner| !inner.is_empty())
}

/// The label in a heading such as `Input 0`, `x = 0` or `δ(q, 0)`.
pub(super) fn label_in(heading: &str) -> &str {
    let heading = italic(heading, '*').unwrap_or(heading);
    if heading.starts_with(['"', '[', '<']) || heading.chars().nth(2).is_none() {
        return heading;
    }
    let inner = heading.strip_suffix(')').filter(|inner| inner.contains('('));
    let text = inner.unwrap_or(heading);
    let signs: &[char] = if inner.is_some() { &['(', ',', '=', ' '] } else { &['=', ':', ' '] };
    let Some((words, label)) = text.rsplit_once(signs).filter(|(_, label)| !label.is_empty())
    else {
        return heading;
    };
    // In `Input a, b` the label starts earlier.
    let is_word = |word: &str| HEADING_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word));
    if let Some((first, list)) = text.split_once(' ')
        && inner.is_none()
        && is_word(first)
        && list.contains(',')
    {
        return list;
    }
    let is_dressed = text.contains('=') || inner.is_some() || words.split([' ', ':']).any(is_word);
    if is_dressed { label } else { heading }
}

/// Whether this can be the heading over the states, and is unlikely to be a label.
pub(super) fn is_corner(cell: &str) -> bool {
    cell.chars().nth(1).is_some() || CORNERS.contains(&cell)
}

/// Whether this is surely the heading over the states.
pub(super) fn is_plainly_a_corner(cell: &str) -> bool {
    let last = cell.rsplit(' ').next().unwrap_or(cell).trim_matches('*').to_lowercase();
    ["δ", "delta", "state", "states"].contains(&&*last)
        || last.starts_with("q/")
        || last.starts_with("q\\")
}
