//! Errors and notes say what to do in the flags of the command. Another front has its own names for them.

use std::fmt::Display;

/// What a message may tell the user to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// `--syntax`
    Syntax,
    /// `--out-syntax`
    OutSyntax,
    /// `--flags`
    Flags,
    /// `--ascii`
    Ascii,
    /// `--search`
    Search,
    /// `--backtracking`
    Backtracking,
    /// `--from`
    Format,
    /// `--labels`
    Labels,
    /// `--initial`
    Initial,
    /// `--final`
    Final,
    /// `--weights`
    Weights,
}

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

/// `message`, with each flag and its value as `name` words them. The user's text, which a message has
/// between backquotes, stays as it is.
///
/// ```
/// use kleene::Setting;
///
/// let name = |setting: Setting, value: Option<&str>| format!("{setting:?}={}", value.unwrap_or("…"));
/// let message = "`--from a` is one symbol; --labels list reads several, and --from names a format";
/// assert_eq!(
///     kleene::reword(message, name),
///     "`--from a` is one symbol; Labels=list reads several, and Format=… names a format"
/// );
/// ```
pub fn reword(message: impl Display, name: impl Fn(Setting, Option<&str>) -> String) -> String {
    let message = message.to_string();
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
