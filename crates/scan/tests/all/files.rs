//! No file stops a scan, and none is passed over in silence.

use kleene::Limits;
use scan::{Acceptance, Baseline, Cause, Outcome, Position, Report, Scanner, Skip};

use crate::tree::{scanned, tree};

const SLOW: &[u8] = b"/(a+)+b/.test(s)\n";

fn notices(report: &Report) -> Vec<(&str, Cause)> {
    let notices = report.notices.iter();
    notices
        .map(|notice| (notice.path.file_name().unwrap().to_str().unwrap(), notice.cause.clone()))
        .collect()
}

fn checked(report: &Report) -> Vec<&str> {
    let files = report
        .files
        .iter()
        .filter(|file| file.patterns.iter().any(|found| found.judgement().is_some()));
    files.map(|file| file.path.file_name().unwrap().to_str().unwrap()).collect()
}

#[test]
fn each_odd_file_is_reported() {
    let huge = [SLOW, &[b'\n'; 2_000_000]].concat();
    let folder = tree(&[
        (".hg/hooks/a.js", SLOW),
        (".gitignore", b"built/\n"),
        (".hidden.js", SLOW),
        ("binary.js", b"\0\x01"),
        ("broken.js", b"x = /a/;\n  ) )"),
        ("built/a.js", SLOW),
        (
            "deep.js",
            &[[b"{\n".as_slice(); 600].concat(), [b"}\n".as_slice(); 600].concat()].concat(),
        ),
        ("dense.js", &b"f(/a/,1);".repeat(100)),
        ("huge.js", &huge),
        ("latin.js", b"/\xe9/; /a/"),
        ("notes.txt", SLOW),
        ("script", b"#!/usr/bin/env node\n/a/"),
    ]);
    let report = scanned(&folder);
    assert_eq!(
        notices(&report),
        [
            ("binary.js", Cause::Binary),
            ("broken.js", Cause::Unparsed(Position { line: 2, column: 3 })),
            ("built", Cause::Ignored),
            ("deep.js", Cause::TooDeep),
            ("dense.js", Cause::Minified),
            ("huge.js", Cause::Huge(huge.len() as u64)),
            ("latin.js", Cause::Encoding),
        ]
    );
    assert_eq!(checked(&report), [".hidden.js", "broken.js", "latin.js", "script"]);

    let mut scanner = Scanner::default();
    scanner.options.reads_everything = true;
    let all = scanner
        .scan(
            &[folder.path().into(), folder.path().join("notes.txt"), folder.path().join("script")],
            |_| {},
        )
        .unwrap();
    assert_eq!(
        checked(&all),
        [".hidden.js", "broken.js", "a.js", "dense.js", "huge.js", "latin.js", "script"]
    );
    assert!(notices(&all).contains(&("notes.txt", Cause::OtherLanguage)));
}

#[cfg(unix)]
#[test]
fn no_link_is_followed_and_no_pipe_is_opened() {
    let (inside, outside) = (tree(&[]), tree(&[("a.js", SLOW)]));
    std::os::unix::fs::symlink(outside.path(), inside.path().join("folder")).unwrap();
    std::os::unix::fs::symlink(outside.path().join("a.js"), inside.path().join("link.js")).unwrap();
    assert!(
        std::process::Command::new("mkfifo")
            .args(["pipe", "pipe.js"])
            .current_dir(&inside)
            .status()
            .unwrap()
            .success()
    );
    let report = scanned(&inside);
    assert!(report.files.is_empty());
    assert!(matches!(
        notices(&report)[..],
        [("folder", Cause::Link), ("link.js", Cause::Link), ("pipe.js", Cause::Unreadable(_))]
    ));
}

#[test]
fn deep_and_explosive_constants_end() {
    let doubling =
        String::from_iter((0..80).map(|level| format!("a{} = a{level} + a{level}\n", level + 1)));
    let python =
        format!("import re\na0 = 'a'\n{doubling}re.compile(a80)\nl = [re.compile('a')]\nl = [l]");
    let javascript = format!(
        "RegExp({}'a'{}{})",
        "(\n".repeat(20_000),
        ")\n".repeat(20_000),
        "\n+ ''".repeat(20_000)
    );
    let folder = tree(&[("a.py", python.as_bytes()), ("b.js", javascript.as_bytes())]);
    let on_a_small_stack =
        std::thread::Builder::new().stack_size(512 * 1024).spawn(move || scanned(&folder));
    let report = on_a_small_stack.unwrap().join().unwrap();
    assert!(matches!(
        report.files[0].patterns[0].outcome(),
        Outcome::Skipped(Skip::BuiltAtRunTime)
    ));
    assert_eq!(report.files[1].patterns[0].text(), Some("a"));
}

#[test]
fn a_pattern_that_reaches_a_limit_does_not_stop_the_others() {
    let folder =
        tree(&[("a.js", b"/(?:(?:a{1000}){1000}b){1000}(?<=c)/.test(s);\n/(a+)+b/.test(s)")]);
    let report = Limits::default().with_states(1000).apply(|| scanned(&folder));
    let outcomes = Vec::from_iter(report.files[0].patterns.iter().map(|found| found.outcome()));
    assert!(
        matches!(outcomes[..], [Outcome::Skipped(Skip::Limit(_)), Outcome::Checked(_)]),
        "{outcomes:?}"
    );
}

#[test]
fn a_baseline_accepts_what_has_moved_and_not_what_is_new_or_slower() {
    let folder = tree(&[(
        "a.py",
        b"import re\nre.search('a+b', s)\nre.search('(b+)+c', s)\nre.match('c*c*d', s)",
    )]);
    let text = Baseline::text(&scanned(&folder).files, folder.path());
    let later = "import re\n\nre.search('(b+)+c', t)\nre.search('a+b', s)\nre.search('a+b', s)\nre.search('c*c*d', s)";
    std::fs::write(folder.path().join("a.py"), later).unwrap();
    std::fs::write(folder.path().join("b.py"), "import re\nre.search('(b+)+c', s)").unwrap();

    let mut scanner = Scanner::default();
    scanner.options.baseline = Baseline::parse(text.as_bytes(), folder.path()).unwrap();
    let report = scanner.scan(&[folder.path().into()], |_| {}).unwrap();
    let patterns = report.files.iter().flat_map(|file| &file.patterns);
    let accepted = patterns.map(|found| found.acceptance == Some(Acceptance::Baseline));
    assert_eq!(Vec::from_iter(accepted), [true, true, false, false, false]);
    assert_eq!(
        Baseline::parse(format!("{text}\n<<<<<<< HEAD").as_bytes(), folder.path())
            .unwrap_err()
            .line,
        5
    );
}
