//! Source text for a terminal, which must not obey it.

/// A control character, or one that breaks a line or turns the direction of writing.
fn is_harmful(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// For one line. Each escape means its character in the literals and the patterns of every language that is
/// read, so a repair can still be pasted.
pub fn harmless(text: &str) -> String {
    escaped(text, |_| false)
}

/// It keeps tabs, form feeds and the ends of lines. In JSON it changes no value.
pub fn in_lines(text: &str) -> String {
    escaped(text, |rest| rest.starts_with(['\n', '\t', '\x0c']) || rest.starts_with("\r\n"))
}

fn escaped(text: &str, is_kept: impl Fn(&str) -> bool) -> String {
    let mut result = String::new();
    for (offset, character) in text.char_indices() {
        if is_harmful(character) && !is_kept(&text[offset..]) {
            result += &format!(r"\u{:04x}", u32::from(character));
        } else {
            result.push(character);
        }
    }
    result
}
