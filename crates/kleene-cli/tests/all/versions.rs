//! `--engine-version`, Java's stack, and what stands in for a repair.

#![cfg(unix)]

use serde_json::Value;

use crate::shell::{check, run, scratch};

#[test]
fn a_version_is_for_the_engine_that_has_it() {
    let convert = "kleene convert --syntax java --out-syntax python -e 'a++b'";
    check(convert, 0, "a++b", "needs Python 3.11 or later");
    check(&format!("{convert} --engine-version 3.9"), 0, "a+(?!a)b", "");
    check(r"kleene match --syntax java --engine-version 21 -e 'a\bé' aé", 0, "accepted \"aé\"", "");
    check(
        "kleene match --syntax javascript --engine-version 20 -e '(?i:a)' A",
        2,
        "",
        "needs Node 23",
    );
    check("kleene check --syntax php --engine-version 8.3 -e /a/", 2, "", "start at PCRE2 10.42");
    check("kleene check --engine-version 3.9 -e a", 2, "", "needs --syntax");
}

#[test]
fn a_character_may_be_given_by_its_name() {
    check(r"kleene words --syntax python -e '\N{em dash}'", 0, "—", "");
    check(r"kleene words --syntax python -e '\N{EMDASH}'", 2, "", "the name of a character");
}

#[test]
fn check_tells_of_the_stack_only_for_java() {
    let has_note =
        |rest: &str| run(&format!("kleene check {rest}"), scratch().path()).1.contains("stack");
    assert!(has_note("--syntax java -e '(?:a|bc)*'"));
    assert!(!has_note("--syntax java -e '(?:a|bc)*+(?:de)*(?:f|gh){1,9}'"));
    assert!(!has_note("--syntax python -e '(?:a|bc)*'"));
}

#[test]
fn the_nearest_safe_pattern_is_never_a_result() {
    let repair = "kleene simplify --syntax python --use search --backtracking linear -e '#.+;'";
    check(repair, 1, "", "* 1001");
    let (status, printed, _) = run(&format!("{repair} --to json"), scratch().path());
    let object: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!((status, &object["result"]), (1, &Value::Null));
    assert_eq!(object["nearest"]["pattern"], "#.{1,1000};");
    assert_eq!(object["nearest"]["differs_on"].as_str().unwrap().len(), 1003);
}

#[test]
fn a_released_call_still_gets_its_long_repair() {
    let repair = r#"kleene simplify --syntax python --backtracking linear -e '(\\.|[^"])*'"#;
    let (status, _, told) = run(repair, scratch().path());
    assert!(status == 0 && told.contains("this repair is long"), "{told}");
    check(&format!("{repair} --use whole"), 1, "", "--effort max gives it");
}
