//! Where an engine may differ from what is computed for a pattern.

use crate::{Note, Pattern, size, units};

impl Pattern {
    /// Where the engine may not do what the tree says: by its version, its units or its limits.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = self.0.notes.clone();
        let is_about_versions =
            |note: &Note| matches!(note, Note::Version(_) | Note::LaterBoundary(_));
        if self.0.options.version.is_some() {
            notes.retain(|note| !is_about_versions(note));
        } else if !notes.iter().any(is_about_versions) {
            notes.extend(self.note_on_later_versions());
        }
        let misjudged = self.rules().repeats.misjudges_anchors && self.repeats_an_assertion();
        let repeated = misjudged.then_some(Note::RepeatedAnchor(self.0.options.engine));
        let has_search_start = self.nodes().any(|(id, _)| self.is_search_start(id));
        let search_start = has_search_start.then_some(Note::SearchStart);
        for note in [units::note(self), size::note(self.written()), repeated, search_start]
            .into_iter()
            .flatten()
        {
            note.add_to(&mut notes);
        }
        notes
    }
}
