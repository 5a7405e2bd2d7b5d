//! The older way for a front to name the settings in a message, which searches the finished text.

use std::fmt::Display;

use wording::Setting;

const SETTINGS: [(&str, Setting); 11] = [
    ("syntax", Setting::Syntax),
    ("out-syntax", Setting::OutSyntax),
    ("flags", Setting::Flags),
    ("ascii", Setting::Ascii),
    ("search", Setting::Search),
    ("backtracking", Setting::Backtracking),
    ("from", Setting::Format),
    ("labels", Setting::Labels),
    ("initial", Setting::Initial),
    ("final", Setting::Final),
    ("weights", Setting::Weights),
];

/// What follows a flag that is given no value.
const VERBS: [&str; 2] = ["names", "reads"];

/// `message`, with each setting and its value as `name` words them. It knows a setting by the
/// library's words for it, or by the command's flag. The user's text, which a message has between
/// backquotes, stays as it is.
#[deprecated(note = "use `wording::ToMessage` and `Message::worded`, which search no text")]
pub fn reword(message: impl Display, name: impl Fn(Setting, Option<&str>) -> String) -> String {
    let message = with_flags(&message.to_string());
    let mut reworded = String::new();
    let mut rest = message.as_str();
    while let Some((before, after)) = rest.split_once("--") {
        reworded += before;
        let read = &message[..message.len() - after.len()];
        let is_quoted = read.matches('`').count() % 2 == 1;
        let (flag, after_flag) = split_word(after);
        match SETTINGS.iter().find(|known| known.0 == flag && !is_quoted) {
            Some(&(_, setting)) => {
                let value;
                (value, rest) = split_value(setting, after_flag);
                reworded += &name(setting, value);
            }
            None => {
                reworded += "--";
                rest = after;
            }
        }
    }
    reworded + rest
}

fn with_flags(message: &str) -> String {
    let mut parts: Vec<String> = message.split('`').map(String::from).collect();
    for unquoted in parts.iter_mut().step_by(2) {
        for (flag, setting) in SETTINGS {
            *unquoted = unquoted
                .replace(&format!("{setting} = "), &format!("--{flag} "))
                .replace(&setting.to_string(), &format!("--{flag}"));
        }
    }
    parts.join("`")
}

fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|character: char| !character.is_ascii_lowercase() && character != '-');
    text.split_at(end.unwrap_or(text.len()))
}

fn split_value(setting: Setting, text: &str) -> (Option<&str>, &str) {
    let takes_value = matches!(
        setting,
        Setting::Syntax | Setting::Backtracking | Setting::Format | Setting::Labels
    );
    match text.strip_prefix(' ').map(split_word) {
        Some((value, rest)) if takes_value && !value.is_empty() && !VERBS.contains(&value) => {
            (Some(value), rest)
        }
        _ => (None, text),
    }
}
