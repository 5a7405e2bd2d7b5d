//! A result, and the forms that it can take.

use kleene::formats::{self, Format, WriteOptions, Written};
use kleene::pattern::Note;
use kleene::{Dialect, Error, Fallback, Language, Limits, Nfa, Printed, diagram, draw, shorten};

use crate::failure::all_worded;
use crate::protocol::Text;

/// A larger picture takes the browser too long to lay out, and the page waits for that.
pub const MOST_BYTES_OF_A_PICTURE: usize = 400_000;
/// A picture is drawn at each keystroke. This allows about 300 states and arrows.
const MOST_STEPS_TO_DRAW: u64 = 1_000_000_000;

pub trait Outcome {
    /// An expression for it.
    fn text(&self) -> Result<Text, Error>;

    /// Its automaton, if it is one.
    fn automaton(&self) -> Option<&Nfa>;

    /// What to draw for that automaton, state for state.
    fn diagram(&self) -> Result<Option<(Nfa, diagram::Options)>, Error>;

    /// The railroad diagram of its expression.
    fn railroad(&self, options: draw::Options) -> Result<String, Error>;

    fn write(&self, format: Format) -> Result<Written, Error>;
}

/// An expression or an automaton, as it stands.
pub struct Plain {
    pub language: Language,
    dialect: Dialect,
    /// For an expression that a search has found.
    printed: Option<Printed>,
    options: diagram::Options,
}

impl Plain {
    pub fn given(language: Language, dialect: Dialect) -> Self {
        Self { options: language.diagram_options(dialect), language, dialect, printed: None }
    }

    pub fn of_automaton(nfa: Nfa, dialect: Dialect, options: diagram::Options) -> Self {
        Self { language: nfa.into(), dialect, printed: None, options }
    }

    /// The shortest text found. Where no pattern can hold it, it is in the textbook syntax.
    pub fn shortest(language: &Language, options: shorten::Options) -> Result<Self, Error> {
        let mut dialect = options.dialect;
        let mut printed = match language.to_text_with_notes(options) {
            Ok(printed) => printed,
            Err(error) => {
                dialect = Fallback::after(&error, []).ok_or(error)?.dialect;
                language.to_text_with_notes(options.with_dialect(dialect))?
            }
        };
        printed.notes.extend(language.losses(&printed, dialect)?.map(Note::Lost));
        let found = Self::given(Language::parse(&printed.text, dialect)?, dialect);
        Ok(Self { printed: Some(printed), ..found })
    }
}

impl Outcome for Plain {
    fn text(&self) -> Result<Text, Error> {
        let Some(printed) = &self.printed else {
            let options = shorten::Options::default().with_dialect(self.dialect);
            return Self::shortest(&self.language, options)?.text();
        };
        let syntax = self.dialect.syntax.to_string();
        let is_empty = self.language.symbols().is_empty() && self.language.is_empty()?;
        Ok(Text { text: printed.text.clone(), syntax, is_empty, notes: all_worded(&printed.notes) })
    }

    fn automaton(&self) -> Option<&Nfa> {
        self.language.as_nfa()
    }

    fn diagram(&self) -> Result<Option<(Nfa, diagram::Options)>, Error> {
        Ok(self.language.as_nfa().map(|nfa| (nfa.clone(), self.options.clone())))
    }

    fn railroad(&self, options: draw::Options) -> Result<String, Error> {
        self.language.railroad(options.with_dialect(self.dialect))
    }

    fn write(&self, format: Format) -> Result<Written, Error> {
        match (&self.printed, self.language.as_nfa(), format) {
            (Some(printed), _, Format::Text | Format::Expression) => {
                Ok(formats::write_printed(printed.clone(), format, self.dialect)?)
            }
            (_, Some(_), Format::Expression) => {
                let options = shorten::Options::default().with_dialect(self.dialect);
                Self::shortest(&self.language, options)?.write(format)
            }
            (_, Some(nfa), _) => {
                let mut options = WriteOptions::default();
                options.diagram = self.options.clone();
                Ok(formats::write_with(nfa, format, &options)?)
            }
            _ => self.language.write(format, self.dialect),
        }
    }
}

/// `None` if it is too large to show.
pub fn state_diagram(nfa: &Nfa, options: &diagram::Options) -> Result<Option<String>, Error> {
    let draw = || draw::state_diagram_in_parts(nfa, options);
    let svg = Limits::attempt(u64::MAX, MOST_STEPS_TO_DRAW, draw)?;
    Ok(svg.filter(|svg| svg.len() <= MOST_BYTES_OF_A_PICTURE))
}
