//! Files as people type them and as other programs save them.

use formats::*;
use testkit::*;

use crate::common::automaton_of;

fn open_with(text: &str, labels: Labels) -> (Nfa, String) {
    let mut options = ReadOptions::default();
    options.labels = labels;
    let document =
        read(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let nfa = automaton_of(document.content);
    (nfa, document.warnings.iter().map(Warning::to_string).collect())
}

#[track_caller]
fn assert_denotes(nfa: &Nfa, expression: &str) {
    let expected = psi::thompson(&Regex::parse(expression, Syntax::Textbook).unwrap()).unwrap();
    assert_eq!(automaton::equivalence(nfa, &expected).unwrap(), None, "{expression}");
}

fn jflap(label: &str) -> String {
    format!(
        "<structure><type>fa</type>&#13;\n<state id='-1'><initial/></state><state id='7'><final/></state>\n\
         <transition><from>-1</from><to>7</to><read>{label}</read></transition></structure>"
    )
}

/// Each of these is a*b.
const SAMPLES: [&str; 16] = [
    "a*b\n",
    "```text\ninitial p\nfinal q\np a p\np b q\n```\n",
    "# a comment\nInitial: p\nFINAL q\np a p # a loop\np b q\n",
    "@NFA-explicit\n%Alphabet-auto\n%Initial \\\n q0\n%Final !q0 & \\true\nq0 a q0\nq0 \"b\" q1\n",
    "@NFA\n%Alphabet a b\n%Epsilon e\n%Initial 1\n%Final 3\n1 a 1\n1 e 2\n2 b 3\n",
    "5 5 a\n5 2 b 0.5\n5 3 c\n2 0\n3 Infinity\n",
    "0\t0\ta\ta\n0\t1\t@0@\t@0@\n1\t2\tb\tb\n2\n",
    "/* x */ STRICT DiGraph G { node [shape=doublecircle]; 010; node [shape=circle]\n\"\" [shape=none] \"\" -> 10\n10 -> {10} [label=<<i>a</i>>] 10:e -> 010 [label=\"x\"]; 10 -> 010 [label=b] }",
    "     a  b\n-> p p  {q, r}\n * q -  -\n   r ∅  —\n",
    "δ a b\n→p p q\nq → - -\n",
    "My automaton;;\nstate;a;b\n>p;p;q\n;;\n*q\n*r;;\n",
    "| | a | b |\n|---|---|---|\n| →p | p | q |\n| *q | | |\n",
    ",state,a,b\n->,p,p,\"q,r\"\n*,q,,\n,r,,\n",
    "S → aS | X, X → b\n",
    "<start> ::= <as> b\n<as> ::= <as> a\n | eps\n",
    "<structure><type>grammar</type><production><left>S</left><right>aS</right></production>\n<production><left>S</left><right>b</right></production></structure>",
];

#[test]
fn every_spelling_of_one_automaton_opens_however_it_is_saved() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for sample in SAMPLES {
        let (nfa, _) = open_with(sample, Labels::Native);
        assert_denotes(&nfa, "a*b");
        let marked = format!("\u{feff}{sample}");
        let respaced = format!("\n{}\n\n", sample.replace('\n', "  \r\n"));
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_be_bytes),
            utf16(sample, u16::to_le_bytes),
            respaced.into_bytes(),
        ] {
            let content = |bytes: &[u8]| match read(bytes, &ReadOptions::default()).unwrap().content
            {
                Content::Automaton(nfa) => write(&nfa, Format::Text).unwrap().text,
                other => format!("{other:?}"),
            };
            assert_eq!(content(&bytes), content(sample.as_bytes()));
        }
    }
}

#[test]
fn a_legacy_code_page_is_read_with_a_warning() {
    let document = read(b"initial 0\nfinal 1\n0 \xe9 1\n", &ReadOptions::default()).unwrap();
    assert!(
        matches!(document.content, Content::Automaton(nfa) if accepted(&nfa, "é", 1).len() == 1)
    );
    assert_eq!(document.warnings[0].line, Some(3));
}

#[test]
fn jflap_labels_keep_their_meaning_unless_asked() {
    for (label, labels, expected, warning) in [
        ("ab", Labels::Native, "ab", ""),
        ("", Labels::Native, "ε", ""),
        ("0,1", Labels::Native, "0,1", "labels = list"),
        ("λ", Labels::Native, r"\λ", "as a letter"),
        ("[a-cX-Z]", Labels::Native, "a+b+c", "only `a-c`"),
        ("0-9", Labels::Native, r"0\-9", "labels = list"),
        ("0, 2..4 | ' '", Labels::List, r"0+2+3+4+\u{20}", ""),
        ("λ", Labels::List, "ε", ""),
        ("coin", Labels::Token, "<coin>", ""),
        ("a + aa*b", Labels::Regex, "a+aa*b", ""),
    ] {
        let (nfa, warnings) = open_with(&jflap(label), labels);
        assert_denotes(&nfa, expected);
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{label}: {warnings}"
        );
    }
}

#[test]
fn other_programs_conventions_are_known() {
    let version_8 = "<structure type='editor_panel'><structure type='fsa'><structure type='state_set'><state><name>p</name><id>0</id></state></structure>\
        <structure type='final_states'><state><id>0</id></state></structure><structure type='start_state'><state><id>0</id></state></structure>\
        <structure type='transition_set'><fsa_trans><input>a</input><from><id>0</id></from><to><id>0</id></to></fsa_trans></structure></structure></structure>";
    for (text, expected) in [
        (version_8, "a*"),
        ("<structure><type>re</type><expression>(a+!)b*</expression></structure>", "(a+ε)b*"),
        (
            "digraph { subgraph { node [shape=point] I F } I -> é; é -> é [label=\"a, gum\\n[0-2]\"]; é -> F }",
            "(a+<gum>+0+1+2)*",
        ),
        (
            "@NFA-bits\n%Initial q0\n%Final q1\nq0 (a1 & !a2) | !(a1 | a2) q1\nq1 a1&a2 q1\n",
            "(0+2)6*",
        ),
        ("0 1 0 0\n1 2 97 97\n2\n", "<97>"),
    ] {
        assert_denotes(&open_with(text, Labels::Native).0, expected);
    }
}

#[test]
fn refusals_name_the_line_and_the_cause() {
    for (text, message) in [
        ("", "empty"),
        ("initial 0\n0 a\n", "line 2: expected `source label target`"),
        ("kleene 3\ninitial 0\n", "line 1: this is version 3"),
        ("{\"version\": 3, \"new\": 0}", "version 3"),
        ("p a q\nfinal q\n", "the option initial"),
        ("initial start\nstart a q\n", "line 2: `start` is both a keyword"),
        ("<structure><type>pda</type></structure>", "pushdown"),
        ("<structure><type>turing</type></structure>", "Turing"),
        (&jflap("a").replace("<to>7", "<to>8"), "line 3: no state has the id `8`"),
        (&jflap("a").replace("<initial/>", ""), "the option initial"),
        ("S -> aSb | ε\nX -> a\n", "line 1: the rule `S -> aSb` is neither"),
        ("S -> aX\nX -> Xb\n", "line 2: the rules `S -> aX` and `X -> Xb`"),
        ("S -> aSb | ε", "the rule `S -> aSb` is neither"),
        (&format!("<?xml version='1.0'?>{}", "<a b='/>'>".repeat(100_000)), "nested"),
        (
            &format!("<?xml version='1.0'?>{}", "<a><!--</a>--><![CDATA[</a>]]>".repeat(100_000)),
            "nested",
        ),
        ("0 1 a b\n1\n", "transducer"),
        ("a b\n->p p\n", "line 2: the header has 2 labels"),
        ("a b\n->p p x\n", "line 2: the state `x` has no row"),
        ("state,a\n>0,1.0\n*1,\n", "line 2: the state `1.0` has no row"),
        ("digraph {\n a -> \n}", "line 3: expected a node"),
        ("@AFA-bits\n%Initial q0\n", "line 1"),
        ("@NFA-bits\n%Initial q0\nq0 (a1 & ) q0\n", "line 3: in the formula"),
        (&format!("<?xml version='1.0'?>{}", "<a>".repeat(100_000)), "nested"),
    ] {
        let error = read(text.as_bytes(), &ReadOptions::default()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
