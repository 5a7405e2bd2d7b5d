//! The flags and class names that a result keeps of the patterns that went in.

use crate::Flags;

/// The flags and the class names that some patterns use.
///
/// ```
/// use pattern::{Builder, Engine, Habits, Pattern};
///
/// let typed = Pattern::parse(r"(?i)(\p{Emoji})(x)", Engine::Rust)?;
/// let mut builder = Builder::new();
/// let root = builder.graft(&typed);
/// let built = builder.finish(root).with_habits(&Habits::of(&typed));
/// assert_eq!(built.print(Engine::Rust)?.text, r"(?i)\p{Emoji}x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Habits {
    /// Of `i` and `s`, those that are on somewhere.
    pub(crate) flags: Flags,
    /// Whether a flag such as Python's `a` chooses what the classes mean.
    pub(crate) sets_classes: bool,
    /// As they follow `\p`, such as `{Greek}`.
    pub(crate) properties: Vec<String>,
}

impl Habits {
    /// Takes on those of `other` too.
    pub fn extend(&mut self, other: &Self) {
        self.flags = self.flags.union(other.flags);
        self.sets_classes |= other.sets_classes;
        for property in &other.properties {
            self.add_property(property);
        }
    }

    /// Whether there is no flag and no name.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl Habits {
    pub(crate) fn add_property(&mut self, name: &str) {
        if !self.properties.iter().any(|known| known == name) {
            self.properties.push(name.to_owned());
        }
    }
}
