//! What is reported of a pattern depends on how its program calls it.

use scan::{Acceptance, Cost, Fault, Use};

use crate::tree::{framed, patterns};

fn cost(extension: &str, source: &str) -> (Use, Cost) {
    let found = &patterns(extension, source)[0];
    (found.usage(), found.judgement().unwrap().check.verdict.cost)
}

/// Each fault, with the source that is marked.
fn faults(extension: &str, source: &str) -> Vec<(Fault, String)> {
    let text = framed(extension, source);
    let faults = patterns(extension, source).into_iter().flat_map(|found| found.faults());
    faults
        .map(|(fault, marks)| {
            (fault, Vec::from_iter(marks.into_iter().map(|mark| &text[mark])).join(" "))
        })
        .collect()
}

#[test]
fn the_worst_use_counts() {
    let quadratic = Cost::Polynomial(2);
    assert_eq!(cost("py", r"re.match(r'\s+$', s)"), (Use::Prefix, Cost::Linear));
    assert_eq!(
        cost("py", r"p = re.compile(r'\s+$'); p.match(s); p.search(s)"),
        (Use::Search, quadratic)
    );
    assert_eq!(
        cost("py", "p = re.compile('(a+)+'); p.search(s); p.fullmatch(s)"),
        (Use::Whole, Cost::Exponential)
    );
    assert_eq!(cost("py", r"p = re.compile(r'\s+$')"), (Use::Search, quadratic));
    assert_eq!(cost("js", r"p = /\([^)]*\)|[^]/"), (Use::Search, Cost::Linear));
    assert_eq!(cost("js", r"p = /\([^)]*\)|[^]/g"), (Use::All, quadratic));
}

#[test]
fn a_position_opens_what_a_look_behind_shuts() {
    let behind = "p = re.compile('(?<=x)(a+)+$'); p.match(s";
    assert_eq!(cost("py", &format!("{behind}, 1)")).1, Cost::Exponential);
    assert_eq!(cost("js", "/(?<=x)(a+)+$/y.test(s)").1, Cost::Exponential);
    assert_eq!(faults("py", "p = re.compile('(?<=x)a'); p.match(s, 1)"), []);
}

#[test]
fn marks_are_under_the_source() {
    assert_eq!(faults("py", r"re.match('(\\d+' '\x2c?)*$', s)"), [(Fault::Slow, r"\\d+ *".into())]);
    assert_eq!(faults("js", "RegExp('/(a+)+/g')"), [(Fault::Slow, "a+ +".into())]);
    assert_eq!(faults("py", r"re.compile('\\d(')"), [(Fault::Refused, "(".into())]);
}

#[test]
fn a_mistake_holds_in_every_use() {
    assert_eq!(faults("py", "re.search('in|int', s)"), [(Fault::LosingBranch, "int".into())]);
    assert_eq!(
        faults(
            "py",
            "p = re.compile('in|int'); p.search(s); p.fullmatch(s); q = re.compile('a|ab')"
        ),
        []
    );
    assert_eq!(
        faults("js", r"/a\bb/; /(?!)/; /a[\ud800-\udbff]/"),
        [(Fault::MatchesNothing, r"/a\bb/".into())]
    );
    assert_eq!(faults("js", "a = /a|ab/; RegExp(`(${a.source})$`); router.match('*')"), []);
    assert_eq!(faults("js", "RegExp('a', 'gg')")[0].0, Fault::Refused);
    assert_eq!(
        faults("py", "re.compile('(a)?(?(1)b|c)'); re.compile(b'(?L)a')")[1].0,
        Fault::Unchecked
    );
}

#[test]
fn an_attack_is_an_expression_of_the_language() {
    let attack = |extension, source| patterns(extension, source)[0].attack();
    assert_eq!(attack("py", r"re.match(b'(\xff+)+$', s)").unwrap(), r#"b"\xff" * n + b"!""#);
    assert_eq!(
        attack("py", "re.match('\"(😀+)+$', s)").unwrap(),
        r#""\"" + "\U0001f600" * n + "!""#
    );
    assert_eq!(attack("js", "/^(😀+)+$/u").unwrap(), r#""\ud83d\ude00".repeat(n) + "!""#);
    // Only a character that is no byte would make it fail.
    assert_eq!(attack("py", r"re.match(rb'([\x00-\xff]+)+\Z', s)"), None);
}

#[test]
fn a_comment_accepts_only_its_own_line_or_the_next() {
    let accepted = |extension, source| {
        Vec::from_iter(
            patterns(extension, source)
                .iter()
                .map(|found| found.acceptance == Some(Acceptance::Comment)),
        )
    };
    assert_eq!(accepted("py", "re.compile('a')  # kleene: allow\nre.compile('b')"), [true, false]);
    assert_eq!(
        accepted("py", "# kleene: allow, trusted\nre.compile(\n'a')\nre.compile('kleene: allow')"),
        [true, false]
    );
    assert_eq!(
        accepted("js", "/* kleene: allow */\n/a/;\n/b/ // kleene: allowance"),
        [true, false]
    );
    let schema =
        r#"{"a": {"pattern": "a", "type": "string", "$comment": "kleene: allow"}, "pattern": "b"}"#;
    assert_eq!(accepted("json", schema), [true, false]);
}
