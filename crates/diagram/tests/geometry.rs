//! Nothing in a diagram overlaps. The geometry here is the test's own.

use alphabet::{Symbol, SymbolSet};
use automaton::{Nfa, NfaBuilder, StateId};
use diagram::*;
use testkit::*;

fn samples(seed: u64, count: usize) -> Vec<Nfa> {
    let mut rng = Rng::with_seed(seed);
    let sample = |round: usize| {
        let states = 1 + round % 25;
        match round % 4 {
            0 => random_dfa(&mut rng, states, "ab", 1.0),
            1 => random_nfa(&mut rng, states, "abc", 0.8),
            2 => random_dfa(&mut rng, states, "abc", 0.6)
                .with_names(|state| "{p,q}".repeat(state.index() % 4)),
            _ => with_long_labels(&mut rng, states),
        }
    };
    (0..count).map(sample).chain([2, 8, 25].map(way_back_from_each)).collect()
}

fn with_long_labels(rng: &mut Rng, states: usize) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.ensure_states(states);
    let state = |rng: &mut Rng| StateId::new(rng.usize(..states));
    builder.add_initial(state(rng)).add_initial(state(rng)).add_final(state(rng));
    for _ in 0..2 * states {
        let name = Symbol::from_token(&"x".repeat(rng.usize(1..20))).unwrap();
        builder.add_edge(state(rng), SymbolSet::from(name), state(rng));
    }
    builder.build().unwrap()
}

/// A chain, which a layout puts in one row, with an edge from each state to the first.
fn way_back_from_each(states: usize) -> Nfa {
    let mut builder = NfaBuilder::new();
    let state = StateId::new;
    builder.add_initial(state(0)).add_final(state(states - 1));
    for index in 1..states {
        builder.add_edge(state(index - 1), 'a', state(index)).add_edge(state(index), 'b', state(0));
    }
    builder.build().unwrap()
}

fn points(curve: &Curve) -> Vec<Point> {
    let at = |[a, b, c, d]: [Point; 4], t: f64| {
        let s = 1.0 - t;
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    };
    curve
        .pieces
        .iter()
        .flat_map(|&piece| (0..=200).map(move |step| at(piece, f64::from(step) / 200.0)))
        .collect()
}

/// Negative inside.
fn distance(area: &Area, point: Point) -> f64 {
    let [low, high] = area.corners();
    let inset = area.rounding.max(1e-3);
    let clamp = |value: f64, low: f64, high: f64| value.max(low + inset).min(high - inset);
    (point - Point::new(clamp(point.x, low.x, high.x), clamp(point.y, low.y, high.y))).length()
        - inset
}

fn touch(left: &Area, right: &Area) -> bool {
    let ([a, b], [c, d]) = (left.corners(), right.corners());
    a.x <= d.x && c.x <= b.x && a.y <= d.y && c.y <= b.y
}

fn assert_clear(diagram: &Diagram) {
    let labels = diagram.arrows.iter().map(|arrow| &arrow.label);
    let areas: Vec<&Area> = diagram.states.iter().map(|state| &state.area).chain(labels).collect();
    for (index, area) in areas.iter().enumerate() {
        let [low, high] = area.corners();
        assert!(
            low.x >= 0.0 && low.y >= 0.0 && high.x <= diagram.size.x && high.y <= diagram.size.y
        );
        assert!(!areas[..index].iter().any(|other| touch(area, other)), "{diagram:?}");
    }
    let state = |id: StateId| &diagram.states[id.index()].area;
    for arrow in &diagram.arrows {
        let points = points(&arrow.curve);
        assert!(distance(state(arrow.source), points[0]).abs() < 3.0, "{diagram:?}");
        assert!(distance(state(arrow.target), points[points.len() - 1]).abs() < 3.0, "{diagram:?}");
        for &area in &areas {
            let is_end = area == state(arrow.source) || area == state(arrow.target);
            let least = if is_end { -2.0 } else { 0.0 };
            assert!(
                points.iter().all(|&point| distance(area, point) > least),
                "{arrow:?} in {diagram:?}"
            );
        }
        assert!(points.iter().any(|&point| distance(&arrow.label, point) < 25.0), "{arrow:?}");
    }
    for entry in diagram.states.iter().filter_map(|state| state.entry.as_ref()) {
        let points = points(entry);
        assert!(areas.iter().all(|area| {
            points[..points.len() - 50].iter().all(|&point| distance(area, point) > 0.0)
        }));
    }
}

#[test]
fn nothing_overlaps_in_the_built_in_layout() {
    for nfa in samples(1, 100) {
        let diagram = Diagram::new(&nfa, &Options::default()).unwrap();
        assert_eq!(diagram.states.len(), nfa.state_count());
        assert_clear(&diagram);
    }
}

#[test]
fn nothing_overlaps_in_that_of_graphviz_and_it_is_mostly_kept() {
    let is_installed = run_graphviz("digraph {}", "plain").is_some();
    let samples = samples(2, 50);
    let mut kept = 0;
    for nfa in &samples {
        let diagram = Diagram::new(nfa, &Options::default().with_layout(Layout::Graphviz)).unwrap();
        kept += usize::from(diagram.layout == Layout::Graphviz);
        assert_clear(&diagram);
    }
    assert!(if is_installed { 10 * kept >= 8 * samples.len() } else { kept == 0 }, "{kept}");
}

#[test]
fn straight_lines_between_the_places_for_jflap_miss_its_states() {
    const RADIUS: f64 = 20.0;
    for nfa in samples(3, 100) {
        let diagram = Diagram::new(&nfa.without_names(), &Options::default()).unwrap();
        let mut ends: Vec<[StateId; 2]> = diagram
            .arrows
            .iter()
            .map(|arrow| [arrow.source.min(arrow.target), arrow.source.max(arrow.target)])
            .collect();
        ends.sort();
        ends.dedup();
        let chords: Vec<Chord> = ends.iter().map(|&ends| Chord { ends, labels: 2 }).collect();
        let (places, is_clear) = places_for_chords(&diagram, &chords);
        assert!(is_clear);
        let lines: Vec<[Point; 2]> = ends
            .iter()
            .filter(|ends| ends[0] != ends[1])
            .map(|ends| ends.map(|end| places[end.index()]))
            .collect();
        for (index, &[start, end]) in lines.iter().enumerate() {
            let middle = (start + end) * 0.5;
            assert!(
                lines[..index]
                    .iter()
                    .all(|&[start, end]| ((start + end) * 0.5 - middle).length() > 2.0 * RADIUS)
            );
            for &place in places.iter().filter(|&&place| place != start && place != end) {
                let along =
                    (0..=1000).map(|step| start + (end - start) * (f64::from(step) / 1000.0));
                assert!(along.into_iter().all(|point| (point - place).length() > RADIUS));
            }
        }
    }
}

#[test]
fn captions_name_classes_and_have_no_escapes() {
    for (typed, caption) in [
        (r"\w", r"\w"),
        (r"\p{Greek}", r"\p{Greek}"),
        (r"[\d.]", r"\d, ."),
        (r"[^\Wa]", r"\w but not a"),
        ("[^a]", "not a"),
        (r"[^\n]", r"not \n"),
        ("[^]", "any"),
        (r"[ ,\]a-z]", "␣, ',', ], a–z"),
        (r"[\u{1}ε<coin>]", "U+0001, 'ε', coin"),
        ("[acegikmoqsuwy]", "a, c, e, g, i, k, m, o, q, …"),
    ] {
        let set = pattern::NamedSet::take(&mut &typed[1..], typed.chars().next().unwrap()).unwrap();
        let mut builder = NfaBuilder::new();
        builder.add_edge(StateId::new(0), set, StateId::new(1));
        assert_eq!(captions(&builder.build().unwrap(), &Options::default())[0].2, caption);
    }
}
