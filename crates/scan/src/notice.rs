//! What a scan says of a file that it has not checked in full.

use std::path::PathBuf;

use kleene::wording::{self, Setting, message};
use kleene::{LimitError, Message, ToMessage};

use crate::source::Position;

/// A file or folder of which some or all was passed over.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Notice {
    /// As it was reached from the paths that were given.
    pub path: PathBuf,
    /// Why.
    pub cause: Cause,
}

/// Why a file was not checked in full. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A `.gitignore` or an `.ignore` excludes it.
    Ignored,
    /// It is a symbolic link.
    Link,
    /// It was named, and is in no language that is read.
    OtherLanguage,
    /// It is a pipe or a device, or the system refuses it.
    Unreadable(String),
    /// It has a zero byte.
    Binary,
    /// It has so many bytes.
    Huge(u64),
    /// Its patterns are listed, and not checked.
    Minified,
    /// The grammar fails there first. The rest of it is checked.
    Unparsed(Position),
    /// It is not UTF-8, and names no other encoding that is known.
    Encoding,
    /// Its scopes are nested too deeply.
    TooDeep,
    /// Reading it passes a limit.
    Limit(LimitError),
}

impl Cause {
    /// Whether it is as usual as a skipped pattern, and so is for a list that is given on request.
    pub fn is_routine(&self) -> bool {
        *self == Self::Ignored
    }
}

impl ToMessage for Cause {
    fn to_message(&self) -> Message {
        match self {
            Self::Ignored => message![
                "not read, since an ignore file names it; ",
                Setting::Everything,
                " reads it"
            ],
            Self::Link => "not read, since it is a symbolic link".into(),
            Self::OtherLanguage => {
                "not read, since it is not Python, JavaScript, TypeScript, Java or JSON".into()
            }
            Self::Unreadable(error) => format!("not read: {error}").into(),
            Self::Binary => "not read, since it is binary".into(),
            Self::Huge(bytes) => message![
                format!("not read, since it is huge, with {bytes} bytes; "),
                Setting::Everything,
                " reads it"
            ],
            Self::Minified => {
                message!["not checked, since it is minified; ", Setting::Everything, " checks it"]
            }
            Self::Unparsed(_) => "does not parse here, so patterns and calls may be missed".into(),
            Self::Encoding => {
                "its encoding is not UTF-8 and is not known, so only its ASCII patterns are checked"
                    .into()
            }
            Self::TooDeep => "not read, since it is nested too deeply".into(),
            Self::Limit(limit) => message!["not read: ", limit],
        }
    }
}

wording::display_as_message!(Cause);
