//! `equiv --matches` and `simplify`.

#![cfg(unix)]

use serde_json::Value;

use crate::shell::{run, scratch};

fn shell(line: &str) -> (i32, String, String) {
    run(line, scratch().path())
}

#[test]
fn equiv_gives_the_text_first_and_then_what_each_finds() {
    let (status, printed, _) =
        shell("kleene equiv --matches -e '1[0-2]|0[1-9]|[1-9]' -e '0?[1-9]|1[0-2]'");
    assert_eq!(status, 1);
    assert_eq!(printed.split('"').skip(1).step_by(2).collect::<Vec<_>>(), ["10", "10", "1"]);
    let (status, printed, told) = shell("kleene equiv --matches -e '(?<x>a)' -e '(?<y>a)'");
    assert_eq!((status, printed.as_str(), told.contains("names")), (0, "yes\n", true));
}

#[test]
fn what_has_no_matches_to_compare_is_refused_by_name() {
    for (arguments, cause) in [
        ("equiv --matches --syntax posix -e '(a|ab)c' -e 'ab?c'", "groups of a POSIX pattern"),
        ("equiv --matches --syntax java -e '(?<=(a{1,2}))b' -e 'b'", "look-behind"),
        ("equiv --matches docs/samples/three.txt -e 'a'", "two patterns"),
        ("simplify docs/samples/three.txt", "takes a pattern"),
        ("simplify --syntax textbook -e 'a+a'", "takes a pattern"),
        ("simplify --syntax python --out-syntax go -e 'a'", "keeps the engine"),
        (r"simplify -e '(a+)\1'", "back-reference"),
    ] {
        let (status, _, told) = shell(&format!("kleene {arguments}"));
        assert!(status == 2 && told.contains(cause), "{arguments}: {told}");
    }
}

#[test]
fn flags_stay_where_they_were_given() {
    assert_eq!(
        shell("kleene simplify --syntax python --flags ai --effort max -e '[0-9][a-zA-Z]'").1,
        "\\d[a-z]\n"
    );
    assert_eq!(
        shell("kleene simplify --syntax javascript -e '/[a-zA-Z]{1}/gi'").1,
        "/[a-zA-Z]/gi\n"
    );
}

#[test]
fn no_repair_is_a_no_with_nothing_to_paste() {
    let (status, printed, told) =
        shell(r"kleene simplify --backtracking linear --search -e '<.*>'");
    assert_eq!(
        (status, printed.as_str(), told.contains(r"OTHER matches: <[^<\n]*>")),
        (1, "", true)
    );
}

#[test]
fn a_list_keeps_its_lines_and_loses_none() {
    let list = r"printf '%s\n' 'a{1}' '' '(b' '\s+$' '[' | kleene simplify --from patterns -";
    let (status, printed, told) = shell(&format!("{list} --explain"));
    assert_eq!((status, printed.as_str()), (2, "a\n\n(b\n\\s+$\n[\n"));
    assert!(
        ["input:1: `a{1}` becomes", "input:3", "input:5"].iter().all(|part| told.contains(part)),
        "{told}"
    );
    let (_, printed, _) = shell(&format!("{list} --to json"));
    let objects: Vec<Value> =
        printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((&objects[0]["result"], &objects[1]["line"]), (&"a".into(), &3.into()));
    assert!(objects[1]["error"].is_string());
    let repairs = r"printf '%s\n' '^(a+)+$' '<.*>' | kleene simplify --from patterns - --search --backtracking linear";
    let (status, printed, _) = shell(repairs);
    assert_eq!((status, printed.as_str()), (1, "^(a+)$\n<.*>\n"));
}
