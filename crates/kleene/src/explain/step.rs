//! One step of a working.

use automaton::{Nfa, StateId};
use limits::{Budget, units};
use phi::Vertex;
use regex_ast::{Dialect, Regex};

use super::figure::{Figure, Stages, show};
use crate::Error;

/// An expression has an arena of its own, and a name its allocation.
const BYTES_FOR_A_CHARACTER: usize = 40;

/// One step of a working: a title, a table, and perhaps an automaton.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What the table holds.
    pub kind: Kind,
    /// In words, for a reader.
    pub title: String,
    /// One for each column.
    pub headings: Vec<String>,
    /// Each has a cell for each heading.
    pub rows: Vec<Vec<Cell>>,
    /// The automaton that the step arrives at.
    pub figure: Option<Figure>,
    pub(super) stages: Option<Stages>,
}

/// What the table of a [`Step`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Nothing: the title says it all.
    Remark,
    /// One cell, which the title names.
    Fact,
    /// The expression from whose parts an automaton was built, in one cell.
    Subexpressions,
    /// Names with their values: the star normal form, and then null, first, last and each follow.
    Positions,
    /// Names with their values, such as each state with what it stands for.
    Definitions,
    /// Ini and each numbered letter, with its followers.
    Followers,
    /// The arrows of a syntax diagram: source, label and target.
    DiagramArrows,
    /// The states of a DFA with their subsets, in the order in which they get their edges.
    Subsets,
    /// Each state of the figure, with its targets on each class.
    Transitions,
    /// Each round of refinement, with its partition.
    Rounds,
    /// For each two states, the length of a shortest word that tells them apart, or `=`.
    Distinguishability,
    /// Source, target, and the expression between them.
    Edges,
    /// Source, target, multiplicity and label.
    Multiplicities,
    /// Source, target, label and tag.
    Tags,
}

/// An entry of a table. States appear by their names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// Nothing.
    Blank,
    /// A name or a label.
    Text(String),
    /// A count or a length.
    Number(u64),
    /// An expression.
    Expression(Regex),
    /// A set of states, as in `{p,q}`.
    States(Vec<String>),
    /// A set of letters or positions, as in `{a1, b2}`.
    Set(Vec<String>),
    /// States in an order, as in `q, p`.
    Sequence(Vec<String>),
    /// Classes of states, as in `{p,q} {r}`.
    Partition(Vec<Vec<String>>),
}

impl Cell {
    /// The cell in one line, with any expression in `dialect`.
    pub fn to_text(&self, dialect: impl Into<Dialect>) -> String {
        let states = |names: &Vec<String>| format!("{{{}}}", names.join(","));
        match self {
            Self::Blank => String::new(),
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Expression(regex) => show(regex, dialect),
            Self::States(names) => states(names),
            Self::Set(members) => format!("{{{}}}", members.join(", ")),
            Self::Sequence(names) => names.join(", "),
            Self::Partition(classes) => classes.iter().map(states).collect::<Vec<_>>().join(" "),
        }
    }

    pub(super) fn state(nfa: &Nfa, state: StateId) -> Self {
        Self::Text(nfa.name(state).into_owned())
    }

    pub(super) fn states(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> Self {
        Self::States(names(nfa, states))
    }

    pub(super) fn vertex(nfa: &Nfa, vertex: Vertex) -> Self {
        Self::Text(vertex_name(nfa, vertex))
    }

    /// About its characters, without printing it. An expression counts each distinct part once.
    fn size(&self) -> usize {
        let of_list = |names: &Vec<String>| names.iter().map(|name| name.len() + 1).sum::<usize>();
        1 + match self {
            Self::Blank | Self::Number(_) => 0,
            Self::Text(text) => text.len(),
            Self::Expression(regex) => regex.arena().nodes().len() / 2,
            Self::States(names) | Self::Set(names) | Self::Sequence(names) => of_list(names),
            Self::Partition(classes) => classes.iter().map(of_list).sum(),
        }
    }
}

pub(super) fn names(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> Vec<String> {
    states.into_iter().map(|state| nfa.name(state).into_owned()).collect()
}

pub(super) fn vertex_name(nfa: &Nfa, vertex: Vertex) -> String {
    match vertex {
        Vertex::Source => "(start)".into(),
        Vertex::State(state) => nfa.name(state).into(),
        Vertex::Sink => "(end)".into(),
    }
}

/// Steps as they are written down, within the limits.
pub(super) struct Working {
    steps: Vec<Step>,
    budget: Budget,
    size: usize,
}

impl Working {
    pub fn new() -> Self {
        Self { steps: Vec::new(), budget: Budget::new("the working"), size: 0 }
    }

    pub fn begin(
        &mut self,
        kind: Kind,
        title: impl Into<String>,
        headings: impl IntoIterator<Item: Into<String>>,
    ) {
        self.steps.push(Step {
            kind,
            title: title.into(),
            headings: headings.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
            figure: None,
            stages: None,
        });
    }

    pub fn row(&mut self, cells: impl Into<Vec<Cell>>) -> Result<(), Error> {
        let cells = cells.into();
        self.charge(cells.iter().map(Cell::size).sum())?;
        if let Some(step) = self.steps.last_mut() {
            step.rows.push(cells);
        }
        Ok(())
    }

    pub fn fact(&mut self, title: &str, value: Cell) -> Result<(), Error> {
        self.begin(Kind::Fact, title, [title]);
        self.row([value])
    }

    /// Gives the last step its automaton.
    pub fn illustrate(&mut self, figure: Figure, stages: Option<Stages>) -> Result<(), Error> {
        self.charge(figure.automaton.state_count())?;
        if let Some(step) = self.steps.last_mut() {
            step.figure = Some(figure);
            step.stages = stages;
        }
        Ok(())
    }

    fn charge(&mut self, size: usize) -> Result<(), Error> {
        self.size += size;
        self.budget.length(self.size as u64)?;
        self.budget.memory(self.size, BYTES_FOR_A_CHARACTER)?;
        Ok(self.budget.steps(units::VISIT * size)?)
    }

    pub fn finish(self) -> Vec<Step> {
        self.steps
    }
}

impl Step {
    /// The automaton as it stands after one row: the subsets found so far, or the classes of that
    /// round. `None` if the rows of this step are no stages, or there is no such row.
    pub fn figure_at(&self, row: usize) -> Result<Option<Figure>, Error> {
        match (&self.stages, &self.figure) {
            (Some(Stages::Subsets), Some(whole)) if row < whole.origins.len() => {
                whole.explored_up_to(StateId::new(row)).map(Some)
            }
            (Some(Stages::Rounds { nfa, partitions }), _) => {
                partitions.get(row).map(|classes| Figure::of_partition(nfa, classes)).transpose()
            }
            _ => Ok(None),
        }
    }
}
