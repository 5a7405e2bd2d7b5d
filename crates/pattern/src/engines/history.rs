//! The versions of an engine, each with its table.

use super::{Rules, go, java, javascript, pcre, python};
use crate::flags::Mode;
use crate::{Cause, Engine, Version};

/// The table for a pattern that starts in some mode.
pub(super) type Table = fn(Mode) -> &'static Rules;

pub(super) struct History {
    /// What has these versions.
    pub product: &'static str,
    /// The one whose meaning a pattern has if none is named.
    pub usual: Version,
    /// The oldest first. Each table holds up to the next.
    pub editions: &'static [(Version, Table)],
}

impl History {
    pub fn of(engine: Engine) -> Option<&'static Self> {
        match engine {
            Engine::Python => Some(&python::HISTORY),
            Engine::JavaScript => Some(&javascript::HISTORY),
            Engine::Pcre => Some(&pcre::HISTORY),
            Engine::Php => Some(&pcre::HISTORY_IN_PHP),
            Engine::Java => Some(&java::HISTORY),
            Engine::Go => Some(&go::HISTORY),
            Engine::Default | Engine::Rust | Engine::Posix => None,
        }
    }

    /// The one that holds in `version`.
    pub fn edition(&self, version: Option<Version>) -> (Version, Table) {
        let version = version.unwrap_or(self.usual);
        let latest = self.editions.iter().rfind(|&&(since, _)| since <= version);
        *latest.unwrap_or(&self.editions[0])
    }
}

impl Engine {
    /// The oldest version that is known, and each later one that reads some pattern otherwise.
    pub fn versions(self) -> impl DoubleEndedIterator<Item = Version> {
        let editions = History::of(self).map_or(&[][..], |history| history.editions);
        editions.iter().map(|&(since, _)| since)
    }

    /// Whether `version` can be one of this engine's, from the oldest that is known on.
    pub fn has_version(self, version: Version) -> bool {
        self.versions().next().is_some_and(|oldest| {
            oldest <= version && (!oldest.has_minor() || oldest.major == version.major)
        })
    }

    /// Checks that it [has](Self::has_version) this version.
    ///
    /// # Errors
    ///
    /// The cause names the versions that it has.
    pub fn check_version(self, version: Version) -> Result<(), Cause> {
        if self.has_version(version) { Ok(()) } else { Err(Cause::Version(self, version)) }
    }

    /// The first version with the table of `version`, or with none of the usual one.
    pub(crate) fn edition(self, version: Option<Version>) -> Option<Version> {
        History::of(self).map(|history| history.edition(version).0)
    }

    /// Such as `Node 24`.
    pub fn name_of(self, version: Version) -> String {
        let product = History::of(self).map_or(self.syntax_name(), |history| history.product);
        format!("{product} {version}")
    }
}
