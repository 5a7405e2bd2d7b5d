//! The use of a pattern is worked out from its calls.

use crate::tree::patterns;

/// For each pattern, the uses of its calls.
#[track_caller]
fn check(extension: &str, cases: &[(&str, &[&str])]) {
    for (source, expected) in cases {
        let uses = |found: &scan::Found| {
            Vec::from_iter(found.calls().iter().map(|call| call.usage.to_string())).join(" ")
        };
        assert_eq!(
            Vec::from_iter(patterns(extension, source).iter().map(uses)),
            *expected,
            "{source}"
        );
    }
}

#[test]
fn python() {
    check(
        "py",
        &[
            (
                "re.match('a', s); re.fullmatch('a', s); re.sub('a', r, s); re.sub('a', r, s, count=1)",
                &["prefix", "whole", "all", "search"],
            ),
            (
                "p = re.compile('a')\nq = p\nq.findall(s); re.search(p, s); m = p.match",
                &["all search prefix"],
            ),
            ("def f():\n p = re.compile('a')\ndef g(p):\n p.match(s)", &[""]),
            (
                "p = None\ndef f():\n global p\n p = re.compile('a')\ndef g(p=p):\n p.split(s)",
                &["all"],
            ),
            (
                "class A:\n p = re.compile('a')\n def f(self): self.p.match(s)\nclass B:\n def f(self):\n  self.p = re.compile('b')\n  self.p.search(s)",
                &["prefix", "search"],
            ),
            (
                "class A:\n p = None\n def f(self): self.p.match(s)\nclass B(A):\n p = re.compile('b')",
                &["prefix"],
            ),
            (
                "all = [re.compile('a')]\nby = {1: re.compile('b')}\nfor p in all: p.match(s)\nby[k].sub(r, s); all.split()",
                &["prefix", "all"],
            ),
            ("A = 'a'\nre.match(A, s); re.findall(A, s)", &["prefix all"]),
        ],
    );
}

#[test]
fn javascript() {
    check(
        "ts",
        &[
            (
                "/a/.test(s); s.replace(/a/g, r); s.split(/a/); /a/y.exec(s); s.match(/a/); f(/a/)",
                &["search", "all", "all", "prefix", "search", ""],
            ),
            (
                "class A { #p = /a/; q; constructor() { this.q = /b/ } f() { s.split(this.#p); this.q?.test(s) } }",
                &["all", "search"],
            ),
            (
                "const o = { p: /a/ }; s.split(o.p); let q; q ??= x ? /b/ : /c/; (q as R).test(s)",
                &["all", "search", "search"],
            ),
            (
                "const p = /a/; function f({ p }) { s.split(p) } for (const q of [p]) q.exec(s)",
                &["search"],
            ),
            ("s.replace(t, /a/)", &[""]),
        ],
    );
}

#[test]
fn java() {
    check(
        "java",
        &[
            (
                r#"static Pattern P = Pattern.compile("a"); void f() { P.matcher(s).matches(); A.P.split(s); Matcher m = P.matcher(s); m.lookingAt(); }"#,
                &["whole all prefix"],
            ),
            (
                r#"void f() { var m = Pattern.compile("a").matcher(s); if (m.find()) {} while (x && m.find()) {} }"#,
                &["search all"],
            ),
            (
                r#"Pattern p; A() { this.p = Pattern.compile("a"); } void f(Pattern p) { p.split(s); } Object g() { return p.asPredicate(); }"#,
                &["search"],
            ),
            (
                r#"void f(String s) { s.matches("a"); s.replaceFirst("a", r); s.replaceAll("a", r); Pattern.matches("a", s); }"#,
                &["whole", "search", "all", "whole"],
            ),
        ],
    );
}
