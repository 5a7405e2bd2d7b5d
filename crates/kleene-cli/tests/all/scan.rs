//! `scan`, as a team runs it.

#![cfg(unix)]

use serde_json::Value;

use crate::shell::{check, run, scratch};

const QUADRATIC: &str = "echo '/a+b/.test(s)' >a.js";
const EXPONENTIAL: &str = "echo '/^(a+)+b/.test(s);' >a.js";

#[test]
fn the_status_follows_the_cost_that_is_named() {
    let status = |line: String| run(&line, scratch().path()).0;
    assert_eq!(status(format!("{QUADRATIC}; kleene scan a.js")), 0);
    assert_eq!(status(format!("{QUADRATIC}; kleene scan a.js --fail-on polynomial")), 1);
    assert_eq!(status(format!("{EXPONENTIAL}; kleene scan a.js --to json")), 1);
    assert_eq!(status("echo 'RegExp(\"(\")' >a.js; kleene scan a.js".into()), 0);
    check("kleene scan nowhere", 2, "", "nowhere: No such file");
    check("kleene scan --use search", 2, "", "from its source");
    check("kleene scan --to dot", 2, "", "text, json and sarif");
    check("kleene check -e a --to sarif", 2, "", "only scan");
}

#[test]
fn a_baseline_is_written_once_and_then_holds() {
    let folder = scratch();
    let (status, _, told) =
        run(&format!("{EXPONENTIAL}; kleene scan a.js --baseline known"), folder.path());
    assert!(status == 0 && told.contains("known did not exist"));
    assert_eq!(
        run("mkdir below; cd below; kleene scan ../a.js --baseline ../known", folder.path()).0,
        0
    );
    assert_eq!(
        run("echo '/^(b+)+c/' >>a.js; kleene scan a.js --baseline known", folder.path()).0,
        1
    );
    assert_eq!(
        run("kleene scan a.js --to json >known; kleene scan a.js --baseline known", folder.path())
            .0,
        0
    );
    check("echo '[' >known; kleene scan --baseline known", 2, "", "known: line 1 is not an entry");
}

#[test]
fn diff_shows_what_fix_writes() {
    let diff = "--- a.js\n+++ a.js\n@@ -1 +1 @@\n-/^(a+)+b/.test(s);\n+/^(a+)b/.test(s);\n/^(a+)+b/.test(s);";
    check(&format!("{EXPONENTIAL}; kleene scan a.js --diff; cat a.js"), 0, diff, "1 to repair");
    let fixed = "1 pattern in 1 file: 0 exponential, 0 polynomial, 1 repaired\n/^(a+)b/.test(s);\n-rwxr-x---";
    check(
        &format!(
            "{EXPONENTIAL}; chmod 750 a.js; kleene scan a.js --fix && cat a.js && ls -l a.js | cut -c1-10"
        ),
        0,
        fixed,
        "",
    );
    check(
        &format!("{EXPONENTIAL}; chmod 444 a.js; kleene scan a.js --fix >/dev/null"),
        2,
        "",
        "a.js is left as it is: it is read-only",
    );
}

#[test]
fn json_has_the_keys_of_check() {
    let folder = scratch();
    let json = |line: &str| serde_json::from_str::<Value>(&run(line, folder.path()).1).unwrap();
    let scanned =
        json(&format!("{EXPONENTIAL}; echo 'RegExp(x)' >>a.js; kleene scan a.js --to json"));
    for (key, value) in json("kleene check --syntax javascript --use search -e '^(a+)+b' --to json")
        .as_object()
        .unwrap()
    {
        assert!(key == "replacement" || scanned.get(key) == Some(value), "{key}");
    }
    assert_eq!(
        (&scanned["file"], &scanned["line"], &scanned["replacement"]),
        (&"a.js".into(), &1.into(), &"^(a+)b".into())
    );
    assert_eq!(run("kleene scan a.js --to json --skipped", folder.path()).1.lines().count(), 2);
}

#[test]
fn sarif_places_a_finding_and_its_fix() {
    let line = "echo 'é = /^(a+)+b{2}/' >'a b.js'; kleene scan 'a b.js' --to sarif";
    let log: Value = serde_json::from_str(&run(line, scratch().path()).1).unwrap();
    let result = &log["runs"][0]["results"][0];
    let place = &result["locations"][0]["physicalLocation"];
    assert_eq!(
        (&result["level"], &place["artifactLocation"]["uri"]),
        (&"error".into(), &"a%20b.js".into())
    );
    assert_eq!(
        (&place["region"]["startColumn"], &place["region"]["endColumn"]),
        (&5.into(), &17.into())
    );
    assert_eq!(
        result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"]["text"],
        "/^(a+)b{2}/"
    );
    assert!(result["message"]["text"].as_str().unwrap().contains("b{{2}}"));
}

#[test]
fn no_output_has_a_terminal_escape_and_none_depends_on_the_threads() {
    let folder = scratch();
    let source =
        "/^(\x1b+)+\u{9b}\u{202e}/.test(s) // \x1b]0;title\x07\nRegExp('\\\\p{\x1b}', 'u')\n";
    std::fs::write(folder.path().join("\x1b[2J\n.js"), source).unwrap();
    for flags in ["", "--to json", "--to sarif", "--diff"] {
        let (status, printed, told) = run(&format!("kleene scan {flags}"), folder.path());
        assert!(status == 1 && printed.contains(r"\u001b"), "{flags}");
        assert!(
            !format!("{printed}{told}").contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
            "{flags}"
        );
        assert_eq!(run(&format!("kleene scan {flags} --threads 1"), folder.path()).1, printed);
    }
}
