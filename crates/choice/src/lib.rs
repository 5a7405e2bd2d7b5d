//! Enums of methods and settings, read and written by the names that the command line has for them.
//!
//! ```
//! #[derive(Clone, Copy, Debug, PartialEq)]
//! enum Speed {
//!     Slow,
//!     VeryFast,
//! }
//! choice::by_name!(Speed, "speed", [("slow", Speed::Slow), ("very-fast", Speed::VeryFast)]);
//!
//! assert_eq!("Very_Fast".parse(), Ok(Speed::VeryFast));
//! assert_eq!(Speed::Slow.to_string(), "slow");
//! let error = "brisk".parse::<Speed>().unwrap_err();
//! assert_eq!(error.to_string(), r#"there is no speed "brisk"; use one of slow, very-fast"#);
//! ```

#[cfg(feature = "serde")]
#[doc(hidden)]
pub use serde;

/// A text is none of the names of an enum.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no {kind} {given:?}; use one of {}", known.join(", "))]
pub struct UnknownName {
    kind: &'static str,
    given: String,
    known: Vec<&'static str>,
}

impl UnknownName {
    /// The names that there are.
    pub fn known(&self) -> &[&'static str] {
        &self.known
    }
}

/// The value that `text` names, in any case, and with `_` for `-`.
///
/// # Errors
///
/// It is none of the `names`. The message calls it a `kind`.
pub fn find<T>(
    kind: &'static str,
    names: impl IntoIterator<Item = (&'static str, T)>,
    text: &str,
) -> Result<T, UnknownName> {
    let wanted = text.replace('_', "-");
    let mut known = Vec::new();
    for (name, value) in names {
        if name.eq_ignore_ascii_case(&wanted) {
            return Ok(value);
        }
        known.push(name);
    }
    Err(UnknownName { kind, given: text.to_owned(), known })
}

/// Gives an enum `FromStr` and `Display`, from what an error calls it and its values with their names.
#[macro_export]
macro_rules! by_name {
    ($type:ty, $kind:literal, $names:expr) => {
        impl ::std::str::FromStr for $type {
            type Err = $crate::UnknownName;

            fn from_str(text: &str) -> ::std::result::Result<Self, $crate::UnknownName> {
                $crate::find($kind, $names, text)
            }
        }

        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                let own = $names.into_iter().find(|(_, value)| value == self);
                f.pad(own.map_or("", |(name, _)| name))
            }
        }
    };
}

/// Gives a type `Serialize` and `Deserialize`, as the text that it displays as and parses from.
#[cfg(feature = "serde")]
#[macro_export]
macro_rules! serde_as_text {
    ($type:ty) => {
        impl $crate::serde::Serialize for $type {
            fn serialize<S: $crate::serde::Serializer>(
                &self,
                serializer: S,
            ) -> ::std::result::Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> $crate::serde::Deserialize<'de> for $type {
            fn deserialize<D: $crate::serde::Deserializer<'de>>(
                deserializer: D,
            ) -> ::std::result::Result<Self, D::Error> {
                let text = <String as $crate::serde::Deserialize>::deserialize(deserializer)?;
                text.parse().map_err($crate::serde::de::Error::custom)
            }
        }
    };
}
