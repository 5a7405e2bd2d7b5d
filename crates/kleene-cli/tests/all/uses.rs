//! A pattern as its program calls it.

#![cfg(unix)]

use crate::shell::check;

#[test]
fn a_literal_is_checked_as_its_flags_say() {
    check(
        r"kleene check --syntax javascript -e '/\s*$/' | head -1",
        0,
        "polynomial of degree 2",
        "",
    );
    check(r"kleene check --syntax javascript -e '/\s*$/y' | head -1", 0, "linear", "");
    check(r"kleene check --syntax php -e '/^(a+)+$/' | head -1", 0, "exponential", "");
    let global = r"--syntax javascript -e '/^\s*|(?:\s*,?)*;/g'";
    check(&format!("kleene check {global} | head -1"), 0, "exponential", "");
    let worse = "linear\nin other uses: exponential for all matches; --use all tells more";
    check(&format!("kleene check --search {global}"), 0, worse, "");
    check("kleene check --search --use all -e a", 2, "", "cannot be used with");
}

#[test]
fn lists_and_json_name_the_worse_uses() {
    let list = r"printf '%s\n' '\s+x' '(\w+) \1' | kleene check --from patterns -";
    check(&format!("{list} | cut -f 1"), 0, "linear\nlinear", "input:2: in other uses: polynomial");
    check(&format!(r#"{list} --to json | grep -c '"use":"all"'"#), 0, "2", "");
    let lone = r"kleene check --syntax python -e '(?:[\ud800-\udfff]+)+' --to json | cut -c 1-28";
    check(lone, 0, r#"{"attack":["","\ud800","!"],"#, "");
}

#[test]
fn check_and_draw_take_any_back_reference() {
    check(r"kleene check --search -e '(\w+) \1' | head -1", 0, "polynomial of degree 2", "");
    check(r"printf '%s\n' '^(\w+ ?)*=\1' | kleene check - | head -1", 0, "exponential", "");
    check(r"kleene draw -e '(\w+) \1' | grep -c 'text.*of.*group'", 0, "1", "");
    check(r"kleene draw -e '(\w+) \1' --to dot", 2, "", "back-reference");
    check(r"kleene equiv --syntax javascript -e '(?=(a+))\1a?b' -e 'a+b'", 0, "yes", "");
}

#[test]
fn a_result_is_for_the_use_of_its_input() {
    check("kleene regex --use prefix --syntax python -e 'aa*b|c'", 0, "a+b|c", "");
    check(
        r"printf 'ab\nac\n' | kleene match --use prefix --from words - acx",
        0,
        "accepted \"acx\"",
        "",
    );
    check(
        r"printf 'ab\nac\n' | kleene match --use prefix --from words - xac",
        1,
        "rejected \"xac\"",
        "",
    );
    check(
        "kleene match --use prefix --syntax textbook -e 'a+b' ax xa",
        1,
        "accepted \"ax\"\nrejected \"xa\"",
        "",
    );
    check(
        "kleene simplify --use search --syntax python -e 'a|ab'",
        0,
        "a|ab",
        "character 3 never wins",
    );
    check("kleene simplify --use search --effort max --syntax python -e 'a|ab'", 0, "a", "");
    check(r"kleene simplify --syntax python -e '\d*|<|<='", 0, r"\d*|<|<=", "");
}

#[test]
fn convert_keeps_the_anchors() {
    check("kleene convert -e '^(a|b)+$'", 0, "^(a|b)+$", "");
    check(
        r"kleene convert --syntax java --out-syntax go -e '^(?!0)\d+\z'",
        0,
        r"^[1-9]\d*$",
        "rebuilt",
    );
}

#[test]
fn two_accidents_are_not_equal_in_silence() {
    check(
        "kleene equiv --syntax pcre -e '/^a$/' -e '/^b$/'",
        0,
        "yes",
        "input 2: this pattern matches nothing",
    );
    check("kleene dfa -e 'a(?=b)' > out", 0, "", "no whole word");
    check("kleene convert --out-syntax python -e 'a(?=b)' 2>&1", 0, "a(?=b)", "");
    check("kleene dfa -e '*.txt'", 2, "", "looks like a glob");
}

#[test]
fn convert_does_without_atomic_parts_where_that_keeps_the_matches() {
    let convert = "kleene convert --syntax pcre --out-syntax";
    check(&format!(r"{convert} go -e '(\d++)-(?>[a-f]+)'"), 0, r"(\d+)-[a-f]+", "finds the same");
    // Without its look-ahead, the first would find more, and the second would be exponential.
    check(&format!("{convert} javascript -e '(?>a+)(.)'"), 0, r"a+(?!a)([^\n])", "finds the same");
    check(&format!("{convert} javascript -e '((?>a+))+b'"), 0, "(a+(?!a))+b", "finds the same");
    check(
        &format!("{convert} javascript -e '(a|a)*(?>b+)' --backtracking linear"),
        0,
        "a*b+",
        "rebuilt",
    );
    check(&format!("{convert} go -e 'a++[ab]?(?!c)'"), 0, "a+b?", r#""ac" tells them apart"#);
}

#[test]
fn convert_says_why_it_could_not_compare() {
    let sticky = "kleene convert --syntax javascript --out-syntax python -e '/ab/gy' --use all";
    check(sticky, 0, "^ab", "the flag y");
}

#[test]
fn the_replacement_of_a_sticky_pattern_is_anchored() {
    let found = "linear, and found at the start of the same texts:";
    let last_line = |arguments: &str| format!("kleene check {arguments} | tail -1");
    check(&last_line("--syntax javascript -e '/(a+)+b/y'"), 0, &format!("{found} ^a+b"), "");
    check(&last_line("--syntax php -e '/(a+)+b/A'"), 0, &format!("{found} /^a+b/"), "");
}

#[test]
fn simplify_keeps_the_bytes_of_php() {
    check(
        "kleene simplify --effort max --syntax php -e '/(?:é|è)(?:ö)+[0-9]/'",
        0,
        r"/(?:é|è)(?:ö)+\d/",
        "bytes",
    );
    check("kleene simplify --effort max --syntax php -e '/(?:é|è)(?:ö)+/u'", 0, "/[éè]ö+/u", "");
}
