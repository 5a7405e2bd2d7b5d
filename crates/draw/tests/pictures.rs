//! Pictures are valid SVG, and show the right text.

use draw::*;
use testkit::*;

fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .map(|node| node.text().unwrap_or_default().trim().to_owned())
        .collect()
}

fn stations(pattern: &str, options: Options) -> Vec<String> {
    texts(&railroad(&pattern.parse().unwrap(), options).unwrap())
}

#[test]
fn each_depth_refines_the_stations_once() {
    let at = |depth| stations("(a|b)*a(a|b)", Options::default().with_depth(Some(depth)));
    assert_eq!(at(0), ["(a|b)*a(a|b)"]);
    assert_eq!(at(1), ["(a|b)*", "a", "a|b"]);
    assert_eq!(at(2), ["a|b", "a", "a", "b"]);
    assert_eq!(at(3), ["a", "b", "a", "a", "b"]);
}

#[test]
fn points_are_numbered_and_listed_with_the_language_up_to_the_exit() {
    assert_eq!(
        stations("a*b", Options::default().with_points(true)),
        ["1", "2", "a", "1", "3", "b", "4", "1 = a*b", "2 = aa*b", "3 = b", "4 = ε"]
    );
}

#[test]
fn a_pattern_is_drawn_as_it_was_typed() {
    let drawn = |text: &str, options: Options| {
        let pattern = Pattern::parse(text, regex_ast::Engine::Pcre).unwrap();
        texts(&pattern_railroad(&pattern, options).unwrap())
    };
    let mut shown = drawn(r"(?i)^\b(?<id>ab|\w+?)\b(?!</b>)\R", Options::default());
    let mut expected = [
        "^ start",
        r"\b word edge",
        "group 1: id",
        "ab",
        "lazy",
        r"\w",
        r"\b word edge",
        "if not followed by",
        "</b>",
        r"\R",
        "flags: i",
    ];
    shown.sort();
    expected.sort();
    assert_eq!(shown, expected);
    assert_eq!(
        drawn("(?:a|b)*(?=c)", Options::default().with_depth(Some(1))),
        ["(?:a|b)*", "(?=c)"]
    );
    on_small_stack(move || {
        let deep = "(?=a(".repeat(5000) + &")*)".repeat(5000);
        assert!(drawn(&deep, Options::default()).len() < 100);
    });
}

#[test]
fn a_long_chain_wraps_to_the_width() {
    let svg = railroad(&"[ab]c?".repeat(40).parse().unwrap(), Options::default().with_width(500))
        .unwrap();
    let width: u32 = roxmltree::Document::parse(&svg)
        .unwrap()
        .root_element()
        .attribute("width")
        .unwrap()
        .parse()
        .unwrap();
    assert!((300..=500).contains(&width), "{width}");
}

#[test]
fn markup_stays_text() {
    assert_eq!(stations(r"</text>&\x01", Options::default()), ["</text>&U+0001"]);
    let nfa = edges("0<1 0&1", "0", "1")
        .with_names(|state| ["<script>", "\u{1}\"&"][state.index()].into());
    let mut shown = texts(&state_diagram(&nfa).unwrap());
    shown.sort();
    assert_eq!(shown, ["&, <", "<script>", "U+0001\"&"]);
}

#[test]
fn any_small_automaton_and_any_depth_is_drawn() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let nfa = random_nfa(&mut rng, 1 + round % 8, "ab", 1.2);
        let arrows: usize = nfa.states().map(|state| nfa.merged_arrows(state).len()).sum();
        let svg = state_diagram(&nfa).unwrap();
        assert_eq!(texts(&svg).len(), nfa.state_count() + arrows);
        assert_eq!(svg.matches("<ellipse").count(), nfa.state_count() + nfa.finals().count());
        assert!(!svg.contains("NaN"));
    }
    on_small_stack(|| {
        assert!(
            railroad(
                &algebra(&format!("{}a{}", "(b+".repeat(5000), ")*".repeat(5000))),
                Options::default()
            )
            .is_ok()
        )
    });
}
