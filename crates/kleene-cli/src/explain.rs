//! The working that `--explain` shows.

use kleene::automaton::{self, ClassId, LocalSets, StateId};
use kleene::formats::{self, Format, Grammar};
use kleene::limits::Budget;
use kleene::pattern::NamedSet;
use kleene::phi::{Generalized, Matrix, Vertex};
use kleene::psi::{self, Method, Position, Scope, Zpc};
use kleene::roundtrip::{self, Encoding, WeightedAutomaton};
use kleene::{Dfa, Dialect, Nfa, Regex, Syntax, minimize};

use crate::failure::Failure;

type Working = Result<String, Failure>;

/// The working is one text, so it has the limit of one expression.
fn section(title: &str, lines: impl IntoIterator<Item = Working>) -> Working {
    let (mut text, budget) = (format!("{title}\n"), Budget::new("the working"));
    for line in lines {
        text.extend(["  ", &line?.replace('\n', "\\n"), "\n"]);
        budget.length(text.len() as u64)?;
    }
    Ok(text)
}

fn set(members: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", members.into_iter().collect::<Vec<_>>().join(", "))
}

/// In the textbook syntax where `dialect` has no way to write it.
pub fn show(regex: &Regex, dialect: Dialect) -> String {
    regex
        .print(dialect)
        .or_else(|_| regex.print(Syntax::Textbook))
        .unwrap_or_else(|_| "(too long to show)".into())
}

pub fn construction(method: Method, regex: &Regex, scope: &Scope, dialect: Dialect) -> Working {
    let named = method.build_named(regex, scope, |term| show(term, dialect))?;
    let mut text = match method {
        Method::Glushkov | Method::Follow | Method::Cfs => positions(regex, dialect)?,
        Method::BerrySethi => followers(&psi::followers(regex)?)?,
        Method::Manna => {
            let arrows = psi::manna_diagram(regex)?.diagram()?;
            psi::check_admissible(&arrows)?;
            let line = |arrow: &psi::DiagramArrow| {
                Ok(format!(
                    "{}  --{}->  {}",
                    show(&arrow.source, dialect),
                    show(&arrow.label, dialect),
                    show(&arrow.target, dialect)
                ))
            };
            section("Arrows, each checked to be admissible", arrows.iter().map(line))?
        }
        _ => String::new(),
    };
    if named.has_names() {
        text += &section(
            "What each state stands for",
            named.states().map(|state| Ok(format!("{} = {}", state.index(), named.name(state)))),
        )?;
    } else {
        text += &format!(
            "Built from the subexpressions of {}, so the states stand for nothing\n",
            show(regex, dialect)
        );
    }
    Ok(text)
}

pub fn positions(regex: &Regex, dialect: Dialect) -> Working {
    let zpc = Zpc::new(regex)?;
    let names =
        |positions: Vec<Position>| set(positions.into_iter().map(|position| zpc.name(position)));
    let head = [
        format!("star normal form: {}", show(&regex.star_normal_form()?, dialect)),
        format!("null = {}", zpc.nullable()),
        format!("first = {}", names(zpc.first())),
        format!("last = {}", names(zpc.last())),
    ];
    let follow = zpc.positions().map(|position| {
        format!("follow({}) = {}", zpc.name(position), names(zpc.follow(position)))
    });
    section("Positions", head.into_iter().chain(follow).map(Ok))
}

/// `table` is as the `followers` functions give it.
pub fn followers(table: &Nfa) -> Working {
    let row = |state: StateId| {
        let targets: std::collections::BTreeSet<StateId> =
            table.edges(state).iter().map(|edge| edge.target).collect();
        format!("{}: {}", table.name(state), table.name_set(targets))
    };
    let rows = table.states().filter(|&state| !table.is_final(state)).map(row);
    section(
        "Followers",
        std::iter::once(format!("Ini: {}", table.name_set(table.initial().iter().copied())))
            .chain(rows)
            .map(Ok),
    )
}

pub fn subsets(nfa: &Nfa) -> Working {
    let subsets = automaton::subsets(nfa)?;
    let lines = subsets
        .members
        .into_iter()
        .enumerate()
        .map(|(number, members)| Ok(format!("{number} = {}", nfa.name_set(members))));
    Ok(section("Subsets", lines)? + &table("Their transitions", &subsets.dfa)?)
}

pub fn table(title: &str, nfa: &Nfa) -> Working {
    section(title, formats::write(nfa, Format::Table)?.text.lines().map(|line| Ok(line.into())))
}

pub fn rounds(nfa: &Nfa) -> Working {
    let line = |(round, classes): (usize, Vec<Vec<StateId>>)| {
        Ok(format!(
            "{round}: {}",
            classes.into_iter().map(|class| nfa.name_set(class)).collect::<Vec<_>>().join(" ")
        ))
    };
    section("Rounds of refinement", minimize::moore_rounds(nfa)?.into_iter().enumerate().map(line))
}

pub fn distinguishability(dfa: &Dfa) -> Working {
    /// A larger table would not fit any screen.
    const MOST_STATES: usize = 40;
    if dfa.state_count() > MOST_STATES {
        return Ok(String::new());
    }
    let table = minimize::distinguishability(dfa)?;
    let width = dfa.states().map(|state| dfa.name(state).chars().count()).max().unwrap_or(0).max(2);
    let row = |head: &str, cells: Vec<String>| {
        Ok(cells
            .iter()
            .fold(format!("{head:>width$}"), |row, cell| format!("{row} {cell:>width$}")))
    };
    let cell = |p, q| table.length(p, q).map_or("=".into(), |length| length.to_string());
    let rows = dfa
        .states()
        .skip(1)
        .map(|p| row(&dfa.name(p), dfa.states().take(p.index()).map(|q| cell(p, q)).collect()));
    let foot = row(
        "",
        dfa.states()
            .take(dfa.state_count().saturating_sub(1))
            .map(|state| dfa.name(state).into())
            .collect(),
    );
    section(
        "Distinguishability: the length of a shortest word that tells two states apart",
        rows.chain([foot]),
    )
}

fn vertex(nfa: &Nfa, vertex: Vertex) -> String {
    match vertex {
        Vertex::Source => "(start)".into(),
        Vertex::State(state) => nfa.name(state).into(),
        Vertex::Sink => "(end)".into(),
    }
}

fn order_line(nfa: &Nfa, order: &[StateId]) -> String {
    format!(
        "Order: {}\n",
        order.iter().map(|&state| nfa.name(state)).collect::<Vec<_>>().join(", ")
    )
}

pub fn elimination(nfa: &Nfa, order: &[StateId], dialect: Dialect) -> Working {
    let (whole, budget, mut text) =
        (Generalized::from_nfa(nfa)?, Budget::new("the working"), order_line(nfa, order));
    for count in 0..=order.len() {
        let title = order[..count]
            .last()
            .map_or("At first".into(), |&state| format!("After eliminating {}", nfa.name(state)));
        let line = |(source, label, target)| {
            Ok(format!(
                "{} -> {}: {}",
                vertex(nfa, source),
                vertex(nfa, target),
                show(&label, dialect)
            ))
        };
        text += &section(&title, whole.without(&order[..count])?.edges()?.into_iter().map(line))?;
        budget.length(text.len() as u64)?;
    }
    Ok(text)
}

pub fn matrix(nfa: &Nfa, order: &[StateId], matrix: &Matrix, dialect: Dialect) -> Working {
    let pairs = nfa.states().flat_map(|source| nfa.states().map(move |target| (source, target)));
    let line = |(source, target)| {
        Ok(format!(
            "{} -> {}: {}",
            nfa.name(source),
            nfa.name(target),
            show(&matrix.entry(source, target)?, dialect)
        ))
    };
    Ok(order_line(nfa, order) + &section("The star of the matrix", pairs.map(line))?)
}

pub fn local_sets(nfa: &Nfa) -> Working {
    let sets = LocalSets::of(nfa)?;
    let label = |class: &ClassId| NamedSet::label(sets.alphabet.class(*class));
    let digrams = sets.digrams.iter().map(|(first, second)| label(first) + &label(second));
    let lines = [
        ("initials", set(sets.initials.iter().map(label))),
        ("finals", set(sets.finals.iter().map(label))),
        ("digrams", set(digrams)),
    ];
    section("Local sets", lines.map(|(name, members)| Ok(format!("{name} = {members}"))))
}

pub fn multiplicities(nfa: &Nfa) -> Working {
    let quotient = WeightedAutomaton::new(nfa).coquotient()?;
    let name = |end| {
        if let Vertex::State(state) = end { state.index().to_string() } else { vertex(nfa, end) }
    };
    let label = |class| {
        if class == ClassId::EPSILON {
            "ε".into()
        } else {
            NamedSet::label(nfa.alphabet().class(class))
        }
    };
    let title = format!(
        "The minimal co-ℕ-quotient, which is {}characteristic",
        if quotient.is_characteristic() { "" } else { "not " }
    );
    section(
        &title,
        quotient.arrows().map(|(source, class, target, weight)| {
            Ok(format!("{} -> {}: {weight} {}", name(source), name(target), label(class)))
        }),
    )
}

pub fn encoding(nfa: &Nfa, encoding: &Encoding) -> Working {
    let line = |arrow: &roundtrip::TaggedArrow| {
        let label = arrow.label.as_ref().map_or("ε".into(), NamedSet::label);
        Some(Ok(format!(
            "{} -> {} on {label}: tag {}",
            vertex(nfa, arrow.source),
            vertex(nfa, arrow.target),
            arrow.tag?
        )))
    };
    Ok(order_line(nfa, &encoding.order)
        + &section(
            &format!("Tagged arrows: {}", encoding.tagged.tag_count()),
            encoding.tagged.arrows().iter().filter_map(line),
        )?)
}

pub fn decoding(regex: &Regex) -> Working {
    let derived = roundtrip::derive(regex)?;
    let plain = derived.project()?;
    let summary = format!(
        "Cut vertices: {}\nThe minimal co-quotient has {} states\n",
        plain.name_set(roundtrip::cut_vertices(&plain)),
        derived.coquotient()?.state_count()
    );
    Ok(table("The automaton of the broken derived terms, without its tags", &plain)? + &summary)
}

pub fn copy_sets(grammar: &Grammar) -> Working {
    section(
        "Copy sets",
        grammar.copy_sets()?.into_iter().map(|members| {
            Ok(format!("copy({}) = {}", members[0], set(members.iter().map(|&name| name.into()))))
        }),
    )
}
