//! What marks the state of a row as initial or final.

use crate::declaration::Keyword;

/// Each marker, and whether it says initial and final. Longer ones come first.
const MARKERS: [(&str, bool, bool); 15] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⟶", true, false),
    ("⇒", true, false),
    ("➔", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    ("*", false, true),
    ("∗", false, true),
    ("★", false, true),
];

/// Whether `line` starts with the mark of an initial or a final state.
pub fn is_marked_row(line: &str) -> bool {
    take_markers(line.trim_start_matches(['|', '│', '║', '┃', '"', '\'', ',', ';', ' ', '\t'])).1
}

/// What follows the markers, and whether they say initial and final.
pub(super) fn take_markers(mut text: &str) -> (&str, bool, bool) {
    let mut is_initial = false;
    let mut is_final = false;
    while let Some((rest, initial, accepting)) =
        MARKERS.iter().find_map(|&(marker, initial, accepting)| {
            Some((text.strip_prefix(marker)?, initial, accepting))
        })
    {
        text = rest.trim_start();
        is_initial |= initial;
        is_final |= accepting;
    }
    (text, is_initial, is_final)
}

/// The name in the head of a row, and whether that marks it as initial and as final.
pub(super) fn marks(head: &str) -> (&str, bool, bool) {
    let (mut name, mut is_initial, mut is_final) = take_markers(head);
    let remark = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    if let Some((before, words)) = remark.filter(|(before, _)| !before.is_empty()) {
        let keywords: Option<Vec<Keyword>> =
            words.split([',', '/', '&']).map(Keyword::of_field).collect();
        if let Some(keywords) = keywords {
            name = before.trim_end();
            is_initial |= keywords.contains(&Keyword::Initial);
            is_final |= keywords.contains(&Keyword::Final);
        }
    }
    // The slides mark a final state with an arrow that leaves it.
    let bare = ["→", "->", "*"].iter().find_map(|marker| name.strip_suffix(marker));
    (bare.map_or(name, str::trim_end), is_initial, is_final || bare.is_some())
}
