//! `check`, and results that are safe to run.

#![cfg(unix)]

use serde_json::{Value, json};

use crate::shell::{run, scratch};

fn kleene(arguments: &str) -> (i32, String, String) {
    run(&format!("kleene {arguments}"), scratch().path())
}

#[track_caller]
fn prints(arguments: &str, expected: &str) -> String {
    let (status, printed, told) = kleene(arguments);
    assert_eq!((status, printed.trim_end()), (0, expected), "{told}");
    told
}

#[test]
fn check_answers_in_its_first_line_its_status_and_json() {
    prints(r"check --use whole -e '\w+@\w+'", "linear");
    let (status, printed, _) = kleene(r"check --search -e '\w+@\w+'");
    assert_eq!((status, printed.lines().next()), (1, Some("polynomial of degree 2")));
    let (status, printed, _) = kleene("check -e '(a+)+b' --to json");
    let found: Value = serde_json::from_str(&printed).unwrap();
    let fields =
        ["backtracking", "degree", "replacement", "attack"].map(|name| found[name].clone());
    assert_eq!((status, json!(fields)), (1, json!(["exponential", null, "a+b", ["", "a", "!"]])));
    assert!(kleene(r"check --search -e '(?<=^\w+=)\d'").1.contains("only an upper bound"));
    assert!(kleene("check --syntax go -e '(a+)+b'").2.contains("does not backtrack"));
    assert_eq!(kleene("check docs/samples/three.txt").0, 2);
}

#[test]
fn a_list_has_a_line_for_each_pattern_and_goes_on_after_a_bad_one() {
    let list = |lines: &str| {
        run(&format!("printf '{lines}' | kleene check --from patterns -"), scratch().path())
    };
    assert_eq!(
        list(r"\357\273\277a+\r\n\r\n# b \r\n").1,
        "linear\tstandard input:1\t\ta+\nlinear\tstandard input:3\t\t# b \n"
    );
    assert_eq!([list("a\\n").0, list("a\\na*a*\\n").0], [0, 1]);
    let (status, printed, told) = list(r"a(\n(a|a)*\n");
    let results = Vec::from_iter(printed.lines().filter_map(|line| line.split('\t').next()));
    assert_eq!((status, results), (2, vec!["error", "exponential"]));
    assert!(told.contains("standard input:1"), "{told}");
}

#[test]
fn a_result_is_no_worse_than_its_input_and_says_if_it_is_not_linear() {
    let number = r"regex -e '\d+(?:\.\d+)?|\.\d+'";
    assert_eq!(prints(number, r"(\d*\.)?\d+"), "");
    let told = prints(&format!("{number} --backtracking any"), r"\d*\.?\d+");
    assert_eq!(told.matches("--backtracking linear").count(), 1);
    prints("regex -e '.*a.*' --backtracking linear", r"[^\na]*a.*");
    prints("complement --search -e bar | kleene check --search -", "linear");
    assert_eq!(
        prints(
            "regex --syntax textbook -e '(a+b)*aa(a+b)*' --backtracking linear",
            "(a+b)*aa(a+b)*"
        ),
        ""
    );
    assert_eq!(kleene("regex -e '(a|ab|b)*' --method elimination --backtracking linear").0, 2);
}

#[test]
fn four_operations_take_any_number_of_operands() {
    prints("union -e a -e b -e c -e d", "[a-d]");
    prints("concat -e a -e b -e c", "abc");
    prints("intersect -e '[a-e]' -e '[b-f]' -e '[c-g]'", "[c-e]");
    prints("difference -e '[a-e]' -e a -e e", "[b-d]");
    prints("intersect docs/samples/three.txt -e 'b+' -e '..' | kleene words -", "bb");
    prints(r"difference --syntax pcre -e '\w+' -e if -e else -e for", r"(?!(?:if|else|for)\z)\w+");
    assert_eq!(kleene("union -e a").0, 2);
}

#[test]
fn flags_and_class_names_survive() {
    prints("regex -e '(?i)bingbot|googlebot|yandexBot'", "(?i)(bing|google|yandex)bot");
    prints("regex --ascii -e '(?i)hello'", "(?i)hello");
    prints(r"regex --ascii -e '[\w\p{L}][\w\p{L}]*'", r"[\w\p{L}]+");
    prints(r"star -e '\p{Emoji}'", r"\p{Emoji}*");
    prints("union -e '(?i)select' -e FROM", "(?i:select)|FROM");
    prints("union --syntax javascript -e /cat/i -e /cow/i", "/cat|cow/i");
}

#[test]
fn a_note_names_what_regex_drops() {
    let told = |pattern: &str| kleene(&format!("regex -e '{pattern}'")).2;
    assert!(told("^aa*$").contains("drops the anchors;"));
    assert!(told("(?<n>a)b").contains("drops the captures;"));
    assert!(told("1[0-2]|0[1-9]|[1-9]").contains("keeps no order; `kleene simplify`"));
    assert_eq!([told("aa*|b"), told("(ab)+")], ["", ""]);
}

/// An NFA whose short expressions are exponential, and whose safe ones are far longer.
fn tangled(arguments: &str) -> (i32, String, String) {
    kleene(&format!("regex docs/samples/tangled.txt {arguments}"))
}

#[test]
fn the_shortest_takes_over_from_a_far_longer_safe_result_unless_the_engine_backtracks() {
    let length = |text: &str| text.trim_end().chars().count();
    for syntax in ["", "--syntax go"] {
        let (status, printed, told) = tangled(syntax);
        assert_eq!((status, &printed), (0, &tangled(&format!("{syntax} --backtracking any")).1));
        let safe = length(&tangled(&format!("{syntax} --backtracking polynomial")).1);
        assert!(safe >= 2000 && safe > 4 * length(&printed) + 200);
        assert!(told.starts_with("warning: a backtracking engine can take exponential"), "{told}");
        assert!(told.contains(&format!("has {safe} characters, and --backtracking polynomial")));
    }
    for syntax in ["--ascii", "--syntax python"] {
        let (status, printed, told) = tangled(syntax);
        let shortest = length(&tangled(&format!("{syntax} --backtracking any")).1);
        assert!(status == 0 && length(&printed) > 4 * shortest && !told.contains("exponential"));
        assert!(
            told.contains(&format!("--backtracking any gives {shortest} characters")),
            "{told}"
        );
    }
}

#[test]
fn where_no_safe_result_fits_only_an_engine_that_backtracks_is_refused() {
    let (status, _, told) = tangled("--max-length 1500 --ascii");
    assert!(status == 0 && told.starts_with("warning:") && told.contains("no safe one"), "{told}");
    let (status, _, told) = tangled("--max-length 1500 --syntax javascript");
    assert!(status == 3 && told.contains("where --backtracking any gives"), "{told}");
    assert_eq!(tangled("--max-length 1500 --backtracking polynomial").0, 3);
}

#[test]
fn a_class_is_spelled_as_people_do() {
    prints("difference --syntax go -e '[a-z]' -e '[fn]'", "[a-eg-mo-z]");
    prints(r"difference --syntax go -e '\w' -e '[fn]'", r"[\dA-Z_a-eg-mo-z]");
    prints(r#"complement --alphabet '[ -~]' -e '[^!-%]*|..+'"#, r##"[!"#$%]"##);
    prints(r"difference -e '\w' -e '[_-]'", r"[\w--_]");
    prints(r"difference -e '\s' -e '\n'", r"[\s--\n]");
    prints(r"union -e '[ -m]' -e '[n-~]'", "[ -~]");
}
