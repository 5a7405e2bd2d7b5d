//! The version of an engine.

use std::fmt;
use std::str::FromStr;

/// A version of an engine, such as `3.14` of Python or `24` of Node.
///
/// ```
/// use pattern::{Engine, Options, Pattern};
///
/// let old = Options::from(Engine::Python).with_version(Some("3.9".parse()?));
/// assert!(Pattern::parse("a++", old).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Version {
    pub(crate) major: u16,
    minor: u16,
}

/// A text that is no version.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a version; write numbers, such as 3.14 or 24")]
pub struct NotAVersion(String);

impl Version {
    /// The version `major.minor`.
    pub const fn new(major: u16, minor: u16) -> Self {
        Self { major, minor }
    }

    /// Whether it has a second number.
    pub(crate) fn has_minor(self) -> bool {
        self.minor > 0
    }
}

/// A leading `v` and a third number, as in `v24.1.0`, are passed over.
impl FromStr for Version {
    type Err = NotAVersion;

    fn from_str(text: &str) -> Result<Self, NotAVersion> {
        let parts = text.strip_prefix('v').unwrap_or(text).split('.');
        let numbers: Result<Vec<u16>, _> = parts.map(str::parse).collect();
        match numbers.as_deref() {
            Ok(&[major]) => Ok(Self::new(major, 0)),
            Ok(&[major, minor, ..]) => Ok(Self::new(major, minor)),
            _ => Err(NotAVersion(text.to_owned())),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.has_minor() {
            true => write!(f, "{}.{}", self.major, self.minor),
            false => write!(f, "{}", self.major),
        }
    }
}
