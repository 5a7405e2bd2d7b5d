//! Users' text in a picture.

use alphabet::notation;

/// `text` with an escape for each character that cannot be seen, or that XML forbids.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if notation::is_invisible(character) {
            notation::push_char(&mut shown, character, "")
        } else {
            shown.push(character)
        }
    }
    shown
}

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
