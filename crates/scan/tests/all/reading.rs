//! The text and the flags of a pattern are those that its language gives the engine.

use crate::tree::patterns;

/// Each pattern is `text/flags`, with `?` for what is known only at run time.
#[track_caller]
fn check(extension: &str, cases: &[(&str, &[&str])]) {
    for (source, expected) in cases {
        let found = patterns(extension, source);
        let read = found
            .iter()
            .map(|own| format!("{}/{}", own.text().unwrap_or("?"), own.flags().unwrap_or("?")));
        assert_eq!(Vec::from_iter(read), *expected, "{source}");
    }
}

#[test]
fn python_literals() {
    check(
        "py",
        &[
            (r#"re.compile(r'\d\'\\')"#, &[r"\d\'\\/"]),
            (
                r#"re.compile('\d\\\x41\101\u00e9\U0001F600\N{EM DASH}\b\'')"#,
                &["\\d\\AAé😀—\x08'/"],
            ),
            (r"re.compile(b'\xff\u0041' Rb'\n')", &[r"ÿ\u0041\n/a"]),
            ("re.compile('a\\\nb' r'''c\\\r\nd\r\n''')", &["abc\\\nd\n/"]),
            (r"re.compile('[\ud800-\udbff]\ud83d\ude00')", &[r"[\ud800-\udbff]\ud83d\ude00/"]),
            ("re.compile(('a'  # one\n 'b') + \"c\")", &["abc/"]),
            ("N = '2'\nre.compile(rf'\\d{{{N}}}')", &[r"\d{2}/"]),
            (
                "N = 'a'\nre.compile(f'{N!r}'); re.compile(f'{N=}'); re.compile(f'{N:3}')",
                &["?/"; 3],
            ),
            (r"re.compile(''); re.compile(r'\\')", &["/", r"\\/"]),
        ],
    );
}

#[test]
fn python_flags_and_imports() {
    check(
        "py",
        &[
            (
                "re.compile('a', re.I | re.MULTILINE); re.match('b', s, flags=re.S + re.X)",
                &["a/im", "b/sx"],
            ),
            (
                "re.sub('a', r, s, re.I); re.sub('b', r, s, 0, 2); re.split(pattern='c', string=s)",
                &["a/", "b/i", "c/"],
            ),
            (
                "F = re.RegexFlag.A | re.NOFLAG\nre.compile('a', F); re.compile('b', f); re.match('c', *s)",
                &["a/a", "b/?", "c/?"],
            ),
            (
                "import re as r\nfrom re import search as find, I\nfind('a', s, I); c = r.compile; c('b')",
                &["a/i", "b/"],
            ),
            ("from re import *\nfullmatch('a', s, DOTALL)", &["a/s"]),
            (
                "def f(re):\n re.compile('a')\ncompile('b'); other.match('c'); '# re.compile(\"d\")'",
                &[],
            ),
            ("from os import path as re2\nre2.split('a')", &[]),
        ],
    );
}

#[test]
fn python_constants() {
    check(
        "py",
        &[
            ("A = 'a'\nB = A + 'b'\ndef f():\n re.compile(B + A)", &["aba/"]),
            ("A = 'a'\ndef f(A):\n re.compile(A)", &["?/"]),
            ("A = 'a'\nA += x\nre.compile(A)", &["?/"]),
            ("A = 'a'\ndef f():\n global A\n A = g()\nre.compile('^' + A)", &["?/"]),
            (
                "A = 'a'\nclass K:\n A = 'b'\n def f(self):\n  re.compile(A + self.A + K.A)",
                &["abb/"],
            ),
            ("class K:\n A = 'a'\nother.A = x\nre.compile(K.A)", &["?/"]),
            (
                "re.compile('a' if x else 'b'); [re.compile(p) for p in ('c', d)]",
                &["a/", "b/", "?/", "c/"],
            ),
            ("for p in 'ab':\n re.compile(p)", &["?/"]),
            ("P = re.compile('a')\nre.sub(P, '', s); re.compile(P.pattern + 'b')", &["a/", "ab/"]),
            ("A = B\nB = A + 'a'\nre.compile(A); re.compile('%s' % A)", &["?/", "?/"]),
        ],
    );
}

#[test]
fn javascript_and_typescript() {
    let cases: &[(&str, &[&str])] = &[
        (r"x = /a\/[/]/gi; y = b / c / d; // /e/", &[r"a\/[/]/gi"]),
        (r#"new RegExp("\d\\d\x41\u{1F600}\ud83d\ude00\0\'", 'u')"#, &["d\\dA😀😀\0'/u"]),
        ("const A = `a\r\n`, F = 'g'; RegExp(`${A}\\\\b` + \"c\", F + 'i')", &["a\n\\bc/gi"]),
        (
            r"const { raw } = String; new RegExp(String.raw`\d` + raw`\w`); new RegExp(tag`a`)",
            &[r"\d\w/", "?/"],
        ),
        (
            "const R = globalThis.RegExp; new R('a'); function f(RegExp) { new RegExp('b') }",
            &["a/"],
        ),
        ("import RegExp from 're2'; new RegExp('a')", &[]),
        (
            "const a = /a/i; new RegExp(a.source + 'b'); new RegExp(a); new RegExp(a, 'g')",
            &["a/i", "a/g", "ab/"],
        ),
        ("const A = 'a'; { const A = f(); new RegExp(A) } new RegExp('b', flags)", &["?/", "b/?"]),
        (
            "class K { static A = 'a' } const o = { b: { c: 'c' } }; new RegExp(K.A + o.b.c)",
            &["ac/"],
        ),
        ("s.match('a'); s.match(other); s.replace('b', ''); s.split('c')", &["a/"]),
        ("['a', 'b'].map((text) => new RegExp(text))", &["a/", "b/"]),
    ];
    for extension in ["js", "ts", "tsx"] {
        check(extension, cases);
    }
    check(
        "ts",
        &[("const A = 'a' as const; enum E { B = 'b' } new RegExp(<string>A! + E.B)", &["ab/"])],
    );
    check("jsx", &[("<a b={/c/.test(d)}>/e/</a>", &["c/"])]);
}

#[test]
fn java() {
    check(
        "java",
        &[
            (
                r#"Object p = Pattern.compile("\\d\t\s\101\u00e9\ud83d\ude00\"" + '+');"#,
                &["\\d\t Aé😀\"+/"],
            ),
            (
                "Object p = Pattern.compile(\"\"\"\r\n    a  \r\n\r\n      b\\s\r\n    c\\\r\n    d\"\"\");",
                &["a\n\n  b \ncd/"],
            ),
            ("Object p = Pattern.compile(\"\"\"\n    a\n  \"\"\");", &["  a\n/"]),
            (
                r#"Object p = Pattern.compile(A.B + C, F | 0x8); static final String B = "b", C = "c"; final int F = Pattern.DOTALL;"#,
                &["bc/ms"],
            ),
            (
                r#"import static java.util.regex.Pattern.*; class A { Object p = compile("a", UNICODE_CHARACTER_CLASS); }"#,
                &["a/U"],
            ),
            (
                r#"import com.google.re2j.Pattern; class A { Object p = Pattern.compile("a"); }"#,
                &[],
            ),
            (
                r#"void f(String s, Pattern p, Matcher m) { s.split("a"); p.split("b"); m.replaceAll("c"); Text.split("d"); s.matches(s); }"#,
                &["a/", "?/"],
            ),
            (r#"@Pattern(regexp = "a", flags = {Pattern.Flag.DOTALL}) String s;"#, &["a/s"]),
        ],
    );
}

#[test]
fn only_a_schema_has_patterns() {
    let checked = |source| -> Vec<String> {
        let found = patterns("json", source);
        found
            .iter()
            .filter(|own| own.judgement().is_some())
            .map(|own| own.text().unwrap().into())
            .collect()
    };
    let schema = r#"{"$schema": "http://json-schema.org/draft-07/schema#", "const": {"pattern": "no"},
        "properties": {"pattern": {"pattern": "\\d\u0041"}, "default": {"items": [{"pattern": "b"}]}},
        "patternProperties": {"^c\/": {"pattern": "\\p{L}"}}}"#;
    assert_eq!(checked(schema), [r"\dA", "b", "^c/", r"\p{L}"]);
    assert_eq!(
        checked(r#"{"pattern": "a*", "options": [{"type": "string", "pattern": "b"}]}"#),
        ["b"]
    );
    assert_eq!(patterns("json", schema)[3].flags(), Some("u"));
}
