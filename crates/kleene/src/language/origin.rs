//! What the result of an operation remembers of its operands: its text is to be as safe as theirs,
//! keep their flags and names, and may be put together from them.

use std::collections::HashSet;
use std::sync::Arc;

use pattern::Habits;

use super::Language;
use super::conditions::Conditions;
use super::given::{Given, Text};

/// A formula with more operands is forgotten, since a loop can double them at each turn.
const MOST_OPERANDS: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub inputs: Vec<Arc<Given>>,
    pub formula: Formula,
}

/// The operation. Its operands are kept only if all are expressions, which are cheap to keep.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    /// Intersections, differences and complements.
    All(Option<Conditions>),
    /// A union, of which some branch looks around.
    Any(Vec<Language>),
    Other,
}

impl Formula {
    pub fn all(first: &Language, more: impl FnOnce(Conditions) -> Option<Conditions>) -> Self {
        let is_small = |all: &Conditions| all.required.len() + all.excluded.len() <= MOST_OPERANDS;
        Self::All(first.as_conditions().and_then(more).filter(is_small))
    }

    pub fn either(left: &Language, right: &Language) -> Self {
        if left.as_plain().is_some() && right.as_plain().is_some() {
            return Self::Other;
        }
        match left.as_branches().zip(right.as_branches()) {
            Some((left, right)) if left.len() + right.len() <= MOST_OPERANDS => {
                Self::Any([left, right].concat())
            }
            _ => Self::Other,
        }
    }
}

impl Language {
    pub(crate) fn made_of(mut self, operands: &[&Self], formula: Formula) -> Self {
        let mut inputs: Vec<_> = operands.iter().flat_map(|operand| operand.inputs()).collect();
        let mut seen = HashSet::new();
        inputs.retain(|input| seen.insert(Arc::as_ptr(input)));
        self.origin = Some(Arc::new(Origin { inputs, formula }));
        self
    }

    pub(crate) fn formula(&self) -> &Formula {
        self.origin.as_ref().map_or(&Formula::Other, |origin| &origin.formula)
    }

    /// The languages that it was made from, or else itself.
    pub(crate) fn inputs(&self) -> Vec<Arc<Given>> {
        match &self.origin {
            Some(origin) => origin.inputs.clone(),
            None => vec![Arc::clone(self.given())],
        }
    }

    /// The same, with what is already known of its text.
    pub(crate) fn with_given(mut self, given: impl Into<Arc<Given>>) -> Self {
        self.memo.given = given.into().into();
        self
    }

    pub(crate) fn given(&self) -> &Arc<Given> {
        self.memo.given.get_or_init(|| {
            Arc::new(Given::new(match (self.as_pattern(), self.as_plain()) {
                (Some(pattern), _) => Text::Pattern(pattern.clone()),
                (_, Some(regex)) => Text::Expression(regex.clone()),
                _ => Text::None,
            }))
        })
    }

    /// The flags and class names of the patterns that it was made from.
    pub fn habits(&self) -> Habits {
        habits_of(&self.inputs())
    }

    /// The settings under which a state diagram or a file names classes as its patterns and `dialect` do.
    #[cfg(any(feature = "files", feature = "pictures"))]
    pub fn diagram_options(&self, dialect: impl Into<regex_ast::Dialect>) -> diagram::Options {
        let options = diagram::Options::default().with_habits(self.habits());
        match dialect.into().class_names() {
            Some(engine) => options.with_engine(engine),
            None => options,
        }
    }

    pub(crate) fn as_conditions(&self) -> Option<Conditions> {
        match self.formula() {
            Formula::All(conditions) => conditions.clone(),
            _ => self.is_expression().then(|| Conditions::new(self)),
        }
    }

    fn as_branches(&self) -> Option<Vec<Self>> {
        match self.formula() {
            Formula::Any(branches) => Some(branches.clone()),
            _ => self.is_expression().then(|| vec![self.without_caches()]),
        }
    }

    /// A copy to keep as an operand, without its automata.
    pub(crate) fn without_caches(&self) -> Self {
        self.in_form(self.form.clone()).with_given(Arc::clone(self.given()))
    }
}

pub(crate) fn habits_of(inputs: &[Arc<Given>]) -> Habits {
    let mut habits = Habits::default();
    for pattern in inputs.iter().filter_map(|input| input.pattern()) {
        habits.extend(&Habits::of(pattern));
    }
    habits
}
