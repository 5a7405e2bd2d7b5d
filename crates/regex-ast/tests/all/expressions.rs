//! Parsers, printers and rewritings, against the `regex` crate and brute force.

use std::num::NonZeroU8;

use regex_ast::{
    Arena, Cause, Dialect, Identities, LimitError, ParseError, PrintError, Regex, Rule, SymbolSet,
    Syntax,
};
use testkit::{Features, Rng, Words, algebra, all_words, denoted, random_regex};

fn ascii() -> Dialect {
    Dialect::default().with_ascii(true)
}

fn cause(text: &str, dialect: impl Into<Dialect>) -> (usize, Cause) {
    match Regex::parse(text, dialect) {
        Err(ParseError::Syntax(error)) => (error.offset(), error.cause().clone()),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn what_is_printed_parses_back_and_needs_every_parenthesis() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1500 {
        let syntax = [Syntax::Regex, Syntax::Textbook, Syntax::Algebra][round % 3];
        let features =
            if syntax == Syntax::Regex { Features::Full } else { Features::Unrestricted };
        let letters = if round % 2 == 0 { "ab" } else { "01+ \\ε<\n]-'R{é\u{301}" };
        let regex = random_regex(&mut rng, 1 + round % 7, letters, features);
        let text = regex.print(syntax).unwrap();
        assert_eq!(Regex::parse(&text, syntax).unwrap(), regex, "{text}");
        assert_eq!(regex.printed_length(syntax).unwrap(), text.chars().count() as u64);
        let mut open = Vec::new();
        for (place, character) in text.char_indices().filter(|_| syntax != Syntax::Regex) {
            if character == '(' {
                open.push(place);
            } else if character == ')' {
                let start = open.pop().unwrap();
                let bare = [&text[..start], &text[start + 1..place], &text[place + 1..]].concat();
                assert_ne!(Regex::parse(&bare, syntax).ok().as_ref(), Some(&regex), "{text}");
            }
        }
    }
}

#[test]
fn assertions_and_flags_mean_what_they_mean_to_the_regex_crate() {
    const ATOMS: [&str; 22] = [
        "a",
        "é",
        " ",
        r"\n",
        ".",
        r"\w",
        r"\W",
        "[^a]",
        "^",
        "$",
        r"\b",
        r"\B",
        r"\A",
        r"\z",
        "(?m:^)",
        "(?m:$)",
        "(?Rm:^)",
        "(?Rm:$)",
        r"(?-u:\b)",
        r"\<",
        r"\b{end-half}",
        "(?i:A)",
    ];
    fn pattern(rng: &mut Rng, leaves: usize) -> String {
        let body = match leaves {
            1 => ATOMS[rng.usize(..ATOMS.len())].to_string(),
            _ => {
                let split = rng.usize(1..leaves);
                format!(
                    "{}{}{}",
                    pattern(rng, split),
                    ["|", "", ""][rng.usize(..3)],
                    pattern(rng, leaves - split)
                )
            }
        };
        ["*", "+", "??", "{2}", "{1,2}"]
            .get(rng.usize(..12))
            .map_or(body.clone(), |sign| format!("({body}){sign}"))
    }
    let mut rng = Rng::with_seed(2);
    let letters = "aé \n\r";
    for round in 0..900 {
        let text = pattern(&mut rng, 1 + round % 6);
        let search = round % 5 == 0;
        let judge =
            regex::Regex::new(&if search { text.clone() } else { format!(r"\A(?:{text})\z") })
                .unwrap();
        let expected: Words =
            all_words(letters, 3).into_iter().filter(|word| judge.is_match(word)).collect();
        let regex = Regex::parse(&text, Dialect::default().with_search(search)).unwrap();
        assert_eq!(denoted(&regex, letters, 3), expected, "{text} (search: {search})");
    }
}

#[test]
fn printed_classes_read_back_here_and_in_the_regex_crate() {
    let parts = [
        r"\d", r"\w", r"\s", r"\W", r"\-", r"\^", r"\]", "+-/", "&", "~", "a-f", r"\x00", "_",
        r"\pL", r"\\", ",",
    ];
    let mut rng = Rng::with_seed(3);
    for round in 0..400 {
        let dialect = Dialect::default().with_ascii(round % 4 > 0);
        let chosen: String = parts.iter().filter(|_| rng.u8(..6) == 0).copied().collect();
        let regex =
            Regex::parse(&format!("[{}z{chosen}]", ["", "^"][round % 3 / 2]), dialect).unwrap();
        let text = regex.print(dialect).unwrap();
        assert_eq!(Regex::parse(&text, dialect).unwrap(), regex, "{text}");
        let judge = regex::Regex::new(&text).unwrap();
        for character in '\0'..='~' {
            assert_eq!(
                judge.is_match(&character.to_string()),
                regex.symbols().contains(&character.into()),
                "{text}"
            );
        }
    }
    for (typed, printed) in [
        ("[0-9]", r"\d"),
        ("[^\n]", "."),
        ("[a-zA-Z0-9_.-]", r"[\w.-]"),
        (r"[\x00-`b-\x{10ffff}]", "[^a]"),
    ] {
        assert_eq!(Regex::parse(typed, ascii()).unwrap().print(ascii()).unwrap(), printed);
    }
}

#[test]
fn foreign_spellings_with_one_meaning_are_read() {
    let pairs = [
        ("a{b}{", r"a\{b\}\{"),
        (r"a\b{x", r"a\b\{x"),
        (r"[\w-.]", r"[\w.-]"),
        ("[a[]", r"[a\[]"),
        (r"\<a\>", "<a>"),
        ("(?'x'a)(?<x>b)(?#c)", "ab"),
        (r"\Q.*\E\cJ\0[\b]", r"\.\*\n\x00\x08"),
        ("(?i)k", "[kK]"),
        ("[a-c&&[^b]]", "[ac]"),
        ("(?x)a #[\n b", "ab"),
    ];
    for (foreign, native) in pairs {
        assert_eq!(
            Regex::parse(foreign, ascii()).unwrap(),
            Regex::parse(native, ascii()).unwrap(),
            "{foreign}"
        );
    }
    assert_eq!(algebra("(a ∪ ϵ)∗ · b⁺"), algebra("(a+1)*b^+"));
    assert_eq!("a&~b".parse::<Regex>().unwrap().symbols(), "[ab&~]".parse::<SymbolSet>().unwrap());
}

#[test]
fn errors_name_the_place_and_the_cause() {
    assert_eq!(cause(r"(a+)\1", Syntax::Regex), (4, Cause::BackReference));
    assert_eq!(cause("{é(?<!b)", ascii()), (3, Cause::LookAround));
    assert_eq!(cause("{{a)", Syntax::Regex).0, 3);
    assert_eq!(cause("a(b+(c)", Syntax::Textbook), (1, Cause::Unmatched('(')));
    assert_eq!(cause("a++b", Syntax::Algebra).0, 2);
    assert!("é[b-a]".parse::<Regex>().unwrap_err().to_string().ends_with("\n    é[b-a]\n      ^"));
    assert!(matches!(algebra("<coin>").print(Syntax::Regex), Err(PrintError::NotInRegexSyntax(_))));
}

#[test]
fn every_rule_and_rewriting_keeps_the_language() {
    use Rule::*;
    let mut rng = Rng::with_seed(4);
    let cyclic = |n| Cyclic(NonZeroU8::new(n).unwrap());
    for rule in [
        Trivial,
        Associativity,
        Distributivity,
        Commutativity,
        Unrolling,
        SumStar,
        ProductStar,
        cyclic(2),
        cyclic(3),
        Idempotency,
        StarIdempotency,
    ] {
        let mut rewritten = 0;
        for _ in 0..40 {
            let mut arena = Arena::new(Identities::None);
            let [e, f, g] =
                [(); 3].map(|()| arena.import(&random_regex(&mut rng, 2, "ab", Features::Full)));
            let sum = arena.sum(e, f);
            let product = arena.product(e, f);
            let star = arena.star(e);
            let mut shapes = vec![
                arena.sum(e, e),
                arena.sum(sum, g),
                arena.product(product, g),
                arena.product(sum, sum),
            ];
            shapes.extend([
                arena.product(regex_ast::ExprId::ONE, e),
                arena.star(sum),
                arena.star(product),
                arena.star(star),
            ]);
            for shape in shapes {
                for result in rule.rewrite(&mut arena, shape) {
                    let [before, after] =
                        [shape, result].map(|id| denoted(&arena.extract(id).unwrap(), "ab", 4));
                    assert_eq!(before, after, "{rule:?}");
                    rewritten += usize::from(shape != result);
                }
            }
        }
        assert!(rewritten > 20, "{rule:?} never applied");
    }
    for _ in 0..400 {
        let regex = random_regex(&mut rng, 5, "ab", Features::Unrestricted);
        let results = [
            regex.unfolded(),
            regex.star_normal_form(),
            regex.without_reversals(),
            regex.simplified(Identities::Shortening),
            regex.rewritten(SumStar),
        ];
        for result in results {
            assert_eq!(denoted(&result.unwrap(), "ab", 4), denoted(&regex, "ab", 4), "{regex}");
        }
    }
    assert_eq!(algebra("(a*b*)*").star_normal_form().unwrap(), algebra("(a+b)*"));
}

#[test]
fn depth_is_no_limit_and_size_is_checked_first() {
    testkit::on_small_stack(|| {
        let text = "(".repeat(100_000) + &"a)*b".repeat(100_000);
        for syntax in [Syntax::Textbook, Syntax::Regex] {
            let regex = Regex::parse(&text, syntax).unwrap();
            assert_eq!(Regex::parse(&regex.print(syntax).unwrap(), syntax).unwrap(), regex);
            assert_eq!(regex.mirrored().unwrap().star_normal_form().unwrap().letters(), 200_000);
        }
    });
    let huge: Regex = "((a{1000}){1000}){1000}".parse().unwrap();
    assert!(matches!(huge.unfolded(), Err(LimitError::Exceeded { needed: 1_000_000_000, .. })));
}
