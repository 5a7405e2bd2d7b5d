//! A fix changes only what the repair does, and only where that is safe.

use kleene::pattern::{Engine, Options};
use kleene::{Pattern, Use};
use scan::{Cost, Hold};
use testkit::Rng;

use crate::tree::{framed, patterns, scanned, tree};

fn fixed(name: &str, bytes: &[u8]) -> Option<Vec<u8>> {
    let fix = scanned(&tree(&[(name, bytes)])).files[0].fix().unwrap()?;
    assert_eq!(fix.old, bytes);
    Some(fix.new)
}

#[test]
fn a_repair_is_written_in_the_literals_own_quoting() {
    let cases = [
        ("py", r"re.match('^(\\w+'  '\x20?)*$', s)", r"re.match('^(\\w+\\b'  '\x20?)*$', s)"),
        (
            "py",
            "W = r'\\w+'\nre.match(rf'({W} ?)*$', s)",
            "W = r'\\w+'\nre.match(rf'({W}\\b ?)*$', s)",
        ),
        ("py", r#"re.sub('[\'"]+$', '', s)"#, r#"re.sub('(?<![\'"])[\'"]+$', '', s)"#),
        ("py", r"re.sub(f'{{+$', '', s)", r"re.sub(f'(?<!{{){{+$', '', s)"),
        ("js", r"s.replace(/\/+$/, '')", r"s.replace(/(?<!\/)\/+$/, '')"),
        ("js", r"RegExp('/(a+)+/g').test(s)", r"RegExp('/(a+)/g').test(s)"),
        (
            "java",
            r#"boolean f(String s) { return s.matches("(\\d+,?)*"); }"#,
            r#"boolean f(String s) { return s.matches("(\\d++,?)*"); }"#,
        ),
        (
            "json",
            r#"{"type": "string", "pattern": "^(\\w+ ?)*$"}"#,
            r#"{"type": "string", "pattern": "^(\\w+\\b ?)*$"}"#,
        ),
    ];
    for (extension, before, after) in cases {
        let new = fixed(&format!("a.{extension}"), framed(extension, before).as_bytes());
        assert_eq!(
            new.map(|bytes| String::from_utf8(bytes).unwrap()),
            Some(framed(extension, after))
        );
    }
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [Encode; 5] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| {
            format!("# coding: latin-1\n# \u{85}\n{text}").chars().map(|own| own as u8).collect()
        },
        |text| encoding_rs::ISO_8859_15.encode(&format!("# coding=iso-8859-15 €\n{text}")).0.into(),
    ];
    for encode in encodings {
        let source = |pattern| encode(&format!("import re\nre.match('{pattern}', s)\n# é"));
        assert_eq!(fixed("a.py", &source("(é+)+x")), Some(source("(é+)x")));
    }
}

#[test]
fn a_repair_that_other_code_could_notice_is_left_to_a_person() {
    let cases = [
        ("py", r"_p = re.compile(r'\s+$'); _p.search(s)", None),
        ("py", r"_p = re.compile(r'\s+$'); _p.search(s, 1)", Some(Hold::Position)),
        ("py", r"table = [(re.compile(r'\s+$'), 1)]", Some(Hold::OtherCalls)),
        ("py", r"_p = re.compile(r'\s+$'); _p.search(s); lex(_p)", Some(Hold::OtherCalls)),
        (
            "py",
            r"_p = re.compile(r'\s+$'); _p.search(s); print(_p.pattern)",
            Some(Hold::SharedText),
        ),
        ("py", r"_A = '(a+)+'; re.match(_A + 'b', s); print(_A)", Some(Hold::SharedText)),
        ("py", r"_A = '(a+)+b'; re.match(_A, s); print(_A)", Some(Hold::SharedText)),
        ("py", r"_A = '(a+)+b'; re.match(_A, s); re.fullmatch(_A, s)", None),
        ("js", r"p = /\s+$/g; p.lastIndex = 3; p.exec(s)", Some(Hold::Position)),
        ("py", r"_A = _B = '(a+)+b'; re.match(_A, s); print(_B)", Some(Hold::SharedText)),
        ("js", r"const p = /^(a+)+b/; RegExp(p, 'i').test(s)", Some(Hold::SharedText)),
        ("js", r"index.search('(a+)+b')", Some(Hold::Presumed)),
    ];
    for (extension, source, hold) in cases {
        assert_eq!(
            patterns(extension, source)[0].remedy.repair.as_ref().unwrap().hold,
            hold,
            "{source}"
        );
        let bytes = framed(extension, source).into_bytes();
        assert_eq!(fixed(&format!("a.{extension}"), &bytes).is_some(), hold.is_none(), "{source}");
    }
    assert_eq!(fixed("a.py", b"import re\nre.match('(a+)+b', s)\ndef f(:"), None);
    assert_eq!(fixed("a.py", b"import re\nre.match('(a+)+b', s)  # kleene: allow"), None);
}

/// The crate `regex` judges the matches, on patterns that it reads as JavaScript does.
#[test]
fn a_fixed_file_has_faster_patterns_with_the_same_matches() {
    const PARTS: [&str; 9] =
        ["(a+)+", "(?:a|/)*", "'*", "['a]+", "(/+'?)*", r"\/", "a*", "(a|a')+", "`?"];
    let mut rng = Rng::with_seed(32);
    let mut count = 0;
    for round in 0..60 {
        let body = String::from_iter((0..3).map(|_| PARTS[rng.usize(..PARTS.len())]));
        let pattern = format!("^{body}$");
        let source = match round % 3 {
            0 => format!("/{}/.exec(s)", pattern.replace(r"\/", "/").replace('/', r"\/")),
            1 => format!("RegExp('{}').exec(s)", pattern.replace('\\', r"\\").replace('\'', r"\'")),
            _ => format!("RegExp(String.raw`{}`).exec(s)", pattern.replace('`', r"\`")),
        };
        let Some(new) = fixed("a.js", source.as_bytes()) else { continue };
        let [before, after] = [source.as_str(), std::str::from_utf8(&new).unwrap()]
            .map(|own| patterns("js", own).remove(0));
        let cost = after.judgement().unwrap().check.verdict.cost;
        assert!(Some(cost) < before.proved_cost() && cost < Cost::Exponential, "{source}");
        let options = Options::from(Engine::JavaScript).with_use(Use::Search);
        let repaired = Pattern::parse(after.text().unwrap(), options).unwrap();
        let (finder, judge) = (
            kleene::backtrack::Finder::new(&repaired).unwrap(),
            regex::Regex::new(&pattern).unwrap(),
        );
        for _ in 0..200 {
            let text = String::from_iter(
                (0..rng.usize(..6)).map(|_| rng.choice(['a', '\'', '/', '`']).unwrap()),
            );
            let ours = finder
                .find_all(&text)
                .unwrap()
                .first()
                .map(|own| Vec::from_iter((0..4).map(|group| own.group(group))));
            let theirs = judge
                .captures(&text)
                .map(|own| Vec::from_iter((0..4).map(|group| Some(own.get(group)?.range()))));
            assert_eq!(ours, theirs, "{source} on {text}");
        }
        count += 1;
    }
    assert!(count > 20, "{count}");
}
