//! Expressions as a program builds, displays, hashes and mixes them up.

use std::hash::{BuildHasher, RandomState};
use std::ops::Bound;

use regex_ast::{Arena, ExprId, Identities, LimitError, Limits, Node, ParseError, Regex, Syntax};
use testkit::{Features, Rng, random_regex};

/// The same tree, through the constructors.
fn rebuilt(arena: &Arena, id: ExprId) -> Regex {
    let own = |child| rebuilt(arena, child);
    match arena.node(id) {
        Node::Zero => Regex::empty_language(),
        Node::One => Regex::empty_word(),
        Node::Letter(label) => Regex::letter(arena.label(label).clone()),
        Node::Sum(left, right) => Regex::sum([own(left), own(right)]).unwrap(),
        Node::Product(..) => Regex::product(arena.operands(id).map(own)).unwrap(),
        Node::Star(body) => own(body).star(),
        Node::Plus(body) => own(body).plus(),
        Node::Optional(body) => own(body).optional(),
        Node::Complement(body) => own(body).complement(),
        Node::Binary(operator, left, right) => {
            Regex::binary(operator, &own(left), &own(right)).unwrap()
        }
        Node::Repeat(body, bounds) if Node::repeat(body, bounds) == arena.node(id) => {
            let last = bounds.max.map_or(Bound::Unbounded, Bound::Included);
            own(body).repeat((Bound::Included(bounds.min), last))
        }
        _ => arena.extract(id).unwrap(),
    }
}

#[test]
fn what_is_built_or_displayed_equals_what_is_parsed_and_hashes_alike() {
    let mut rng = Rng::with_seed(1);
    let hasher = RandomState::new();
    let mut marked = 0;
    for round in 0..1000 {
        let regex = random_regex(&mut rng, 1 + round % 8, "ab&~+", Features::Unrestricted);
        let text = regex.to_string();
        for same in [text.parse().unwrap(), rebuilt(regex.arena(), regex.root())] {
            assert_eq!(same, regex);
            assert_eq!(hasher.hash_one(&same), hasher.hash_one(&regex), "{text}");
        }
        if regex.is_unrestricted() {
            assert!(regex::Regex::new(&text).is_err(), "{text}");
            marked += 1;
        }
    }
    assert!(marked > 100);
}

#[test]
fn words_and_empty_operands_are_built() {
    for (built, typed) in [
        (Regex::word("abba."), r"abba\."),
        (Regex::word(""), "()"),
        (Regex::product(None::<Regex>).unwrap(), "()"),
        (Regex::sum(None::<Regex>).unwrap(), r"[^\s\S]"),
        (Regex::word("a").repeat(0..0), r"[^\s\S]"),
        (Regex::word("a").repeat(..3), "a{0,2}"),
    ] {
        assert_eq!(built, typed.parse().unwrap());
    }
}

#[test]
fn doubling_without_end_reaches_a_limit() {
    let double = |regex: Regex, _| Regex::product([&regex, &regex]);
    let outcome =
        Limits::default().with_memory(1 << 20).apply(|| (0..64).try_fold(Regex::word("a"), double));
    assert!(matches!(outcome, Err(LimitError::Exceeded { .. })));
}

#[test]
fn tags_and_names_display_so_that_they_parse_back() {
    for text in ["1+a1′", "<coin><tea>*"] {
        let regex = Regex::parse(text, Syntax::Algebra).unwrap();
        assert_eq!(regex.to_string().parse(), Ok(regex));
    }
    let Err(ParseError::Syntax(error)) = "(?textbook)a)".parse::<Regex>() else { panic!() };
    assert_eq!(error.offset(), 12);
}

#[test]
fn the_note_in_place_of_a_long_expression_is_no_pattern() {
    let note = Limits::default().with_length(3).apply(|| Regex::word("abcd").to_string());
    assert!(note.contains("4 letters"));
    assert!(note.parse::<Regex>().is_err() && regex::Regex::new(&note).is_err());
}

#[test]
fn an_id_from_another_arena_is_refused_or_means_the_same() {
    let mut rng = Rng::with_seed(2);
    let mut refused = 0;
    for round in 0..500 {
        let own = random_regex(&mut rng, 1 + round % 5, "ab", Features::Full);
        let other = random_regex(&mut rng, 1 + round % 7, "ab", Features::Full);
        for (id, node) in other.arena().nodes() {
            let mut arena = own.arena().clone();
            let copy = arena.add(node);
            let under_star = arena.star(id);
            let meant = other.arena().extract(id).unwrap();
            for (root, meant) in
                [(id, meant.clone()), (copy, meant.clone()), (under_star, meant.star())]
            {
                match arena.extract(root) {
                    Ok(found) => assert_eq!(found, meant),
                    Err(LimitError::Misuse(_)) => refused += 1,
                    Err(other) => panic!("{other}"),
                }
            }
        }
    }
    assert!(refused > 1000);
}

#[test]
fn a_product_with_zero_does_not_hide_a_foreign_id() {
    let mut arena = Arena::new(Identities::Trivial);
    let hidden = arena.product(Regex::word("a").root(), ExprId::ZERO);
    assert!(!arena.contains(hidden) && arena.extract(hidden).is_err());
}

#[test]
#[should_panic(expected = "another arena")]
fn looking_up_a_foreign_id_is_loud() {
    Regex::word("a").arena().node(Regex::word("b").root());
}

#[test]
fn a_fault_in_a_pattern_keeps_its_typed_cause() {
    use regex_ast::pattern::{Cause, Engine};

    let Err(ParseError::Syntax(error)) = Regex::parse("a{1001}", Syntax::Go) else { panic!() };
    assert_eq!(error.pattern_error().unwrap().cause, Cause::Count(Engine::Go, 1000));
    assert!(
        matches!(error.cause(), regex_ast::Cause::Pattern(text) if text.ends_with("over 1000"))
    );
}
