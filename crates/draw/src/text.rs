//! Users' text in a picture.

/// The text of a station: what cannot be seen has a name, and a blank is `␣`.
pub(crate) fn visible(text: &str) -> String {
    diagram::visible(text).replace(' ', "␣")
}

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
