//! A language in serde, in the form that it was given in.

use automaton::Nfa;
use pattern::{Flags, Use};
use psi::Method;
use regex_ast::{Dialect, Regex, Syntax};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::language::Form;
use crate::{Error, Language};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Language", rename_all = "lowercase", deny_unknown_fields)]
enum Stored {
    Pattern {
        text: String,
        #[serde(default)]
        syntax: Syntax,
        #[serde(default)]
        flags: String,
        #[serde(default)]
        ascii: bool,
        #[serde(default)]
        search: bool,
    },
    Expression(Regex),
    Automaton(Nfa),
    /// A pattern in a use that the first has no field for.
    Used {
        text: String,
        syntax: Syntax,
        flags: String,
        ascii: bool,
        #[serde(rename = "use")]
        usage: String,
    },
    /// A pattern for one version of its engine.
    Versioned {
        text: String,
        syntax: Syntax,
        flags: String,
        ascii: bool,
        #[serde(rename = "use")]
        usage: String,
        version: String,
    },
}

impl Stored {
    fn of(language: &Language) -> Result<Self, Error> {
        if let Some(pattern) = language.as_pattern() {
            let Dialect { syntax, flags, ascii, search, .. } = pattern.options().into();
            let text = pattern.text().to_owned();
            let flags = flags.to_string();
            let usage = pattern.options().usage().to_string();
            return Ok(match (pattern.options().usage(), pattern.options().version) {
                (_, Some(version)) => Self::Versioned {
                    text,
                    syntax,
                    flags,
                    ascii,
                    usage,
                    version: version.to_string(),
                },
                (Use::Whole | Use::Search, _) => {
                    Self::Pattern { text, syntax, flags, ascii, search }
                }
                _ => Self::Used { text, syntax, flags, ascii, usage },
            });
        }
        Ok(match &language.form {
            // Otherwise the text would mean another language without its scope.
            Form::Expression { regex, scope, .. }
                if !scope.binds(regex)
                    && (!regex.is_unrestricted() || scope.universe(regex) == regex.symbols()) =>
            {
                Self::Expression(regex.clone())
            }
            _ => Self::Automaton(language.automaton(Method::Standard)?.into_owned()),
        })
    }
}

impl Serialize for Language {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::of(self).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Language {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (text, flags, dialect) = match Stored::deserialize(deserializer)? {
            Stored::Pattern { text, syntax, flags, ascii, search } => {
                (text, flags, Dialect::from(syntax).with_ascii(ascii).with_search(search))
            }
            Stored::Used { text, syntax, flags, ascii, usage } => {
                let usage: Use = usage.parse().map_err(de::Error::custom)?;
                (text, flags, Dialect::from(syntax).with_ascii(ascii).with_use(usage))
            }
            Stored::Versioned { text, syntax, flags, ascii, usage, version } => {
                let usage: Use = usage.parse().map_err(de::Error::custom)?;
                let version = Some(version.parse().map_err(de::Error::custom)?);
                (
                    text,
                    flags,
                    Dialect::from(syntax).with_ascii(ascii).with_use(usage).with_version(version),
                )
            }
            Stored::Expression(regex) => return Ok(regex.into()),
            Stored::Automaton(nfa) => return Ok(nfa.into()),
        };
        let flags: Flags = flags.parse().map_err(de::Error::custom)?;
        Self::parse(&text, dialect.with_flags(flags)).map_err(de::Error::custom)
    }
}
