//! How the other versions of its engine read a pattern. The text is parsed once for each.

use crate::parse::parse;
use crate::{Anchor, Boundary, Node, NodeId, Note, ParseError, Pattern, Version};

/// What another version makes of a text.
enum Reception {
    Alike,
    /// The first part that it reads otherwise.
    Other(String),
    Refused,
}

impl Pattern {
    /// The first version of its engine that reads it, unless all do or one is named.
    pub fn needed_version(&self) -> Option<Version> {
        let older = self.other_versions().filter(|&version| Some(version) < self.0.mode.edition);
        let is_refused = |&version: &Version| matches!(self.reception(version), Reception::Refused);
        let last_refusal = older.filter(is_refused).last()?;
        self.options().engine.versions().find(|&version| version > last_refusal)
    }

    /// The later versions of its engine that refuse it or read it otherwise, unless one is named.
    pub fn differing_versions(&self) -> Vec<Version> {
        let differs = |&version: &Version| !matches!(self.reception(version), Reception::Alike);
        self.later_versions().filter(differs).collect()
    }

    /// What someone who has named no version has to know of the later ones.
    pub(crate) fn note_on_later_versions(&self) -> Option<Note> {
        let engine = self.options().engine;
        self.later_versions().find_map(|since| match self.reception(since) {
            Reception::Alike => None,
            Reception::Other(part) => Some(Note::ReadOtherwise(engine, since, part.into())),
            Reception::Refused => Some(Note::RefusedFrom(engine, since)),
        })
    }

    fn later_versions(&self) -> impl Iterator<Item = Version> {
        self.other_versions().filter(|&version| Some(version) > self.0.mode.edition)
    }

    fn other_versions(&self) -> impl Iterator<Item = Version> {
        let is_open = self.options().version.is_none() && !self.0.is_built;
        is_open.then(|| self.options().engine.versions()).into_iter().flatten()
    }

    fn reception(&self, version: Version) -> Reception {
        let own = self.written();
        let other =
            match parse(own.text(), own.options().with_version(Some(version)), own.0.surrogates) {
                Ok(other) => other,
                Err(ParseError::Syntax(_)) => return Reception::Refused,
                Err(ParseError::Limit(_)) => return Reception::Other(own.text().to_owned()),
            };
        for (id, _) in other.nodes() {
            if id.index() >= own.nodes().len() || !are_alike([own, &other], id) {
                return Reception::Other(other.typed(id).to_owned());
            }
        }
        Reception::Alike
    }
}

/// Whether two readings of one text have the same node at `id`.
fn are_alike([left, right]: [&Pattern; 2], id: NodeId) -> bool {
    match (left.node(id), right.node(id)) {
        (Node::Letter(one), Node::Letter(other)) => left.set(*one) == right.set(*other),
        // These differ only in the empty text.
        (
            Node::Anchor(Anchor::Word(Boundary::NeitherInText, _)),
            Node::Anchor(Anchor::Word(Boundary::Neither, _)),
        ) => !left.may_be_empty(left.root()),
        (one, other) => one == other,
    }
}
