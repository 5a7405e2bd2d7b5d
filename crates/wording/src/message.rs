//! Text with terms in it.

use std::fmt;

use crate::term::{Setting, Term};

/// An error, a warning or a note, ready for a front to word. Text is never searched for terms, so
/// what a user typed stays as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Message {
    text: String,
    /// Each with the byte of the text before which it stands.
    terms: Vec<(usize, Term)>,
}

/// What can be told to a user.
pub trait ToMessage {
    /// What it displays as, with its remedy still typed.
    fn to_message(&self) -> Message;
}

/// A [`Message`] of these parts in a row: texts, settings, terms and other messages.
#[macro_export]
macro_rules! message {
    ($($part:expr),+ $(,)?) => {
        $crate::Message::default()$(.then($part))+
    };
}

/// Gives types that are [`ToMessage`] their `Display`, in the library's words.
#[macro_export]
macro_rules! display_as_message {
    ($($type:ty),+) => {$(
        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(&$crate::ToMessage::to_message(self), f)
            }
        }
    )+};
}

impl Message {
    /// This message, and then `more`.
    #[must_use]
    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.push(more);
        self
    }

    /// Adds `more` at the end.
    pub fn push(&mut self, more: impl Into<Self>) {
        let more = more.into();
        for (place, term) in more.terms {
            self.terms.push((self.text.len() + place, term));
        }
        self.text += &more.text;
    }

    /// What it tells the user to set or to run, in order.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.terms.iter().map(|(_, term)| term)
    }

    /// The whole text, with each term as `name` words it.
    pub fn worded(&self, name: impl Fn(&Term) -> String) -> String {
        let mut worded = String::new();
        let mut start = 0;
        for (place, term) in &self.terms {
            worded += &self.text[start..*place];
            worded += &name(term);
            start = *place;
        }
        worded + &self.text[start..]
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Term::to_string))
    }
}

impl ToMessage for Message {
    fn to_message(&self) -> Message {
        self.clone()
    }
}

impl<T: ToMessage> From<&T> for Message {
    fn from(told: &T) -> Self {
        told.to_message()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, terms: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Term> for Message {
    fn from(term: Term) -> Self {
        Self { text: String::new(), terms: vec![(0, term)] }
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Term::Setting(setting).into()
    }
}
