//! Questions that build no automaton, overlaps, and jobs under a cap on memory.

use crate::shell::check;

#[test]
fn counts_and_complements_are_not_unfolded() {
    let kleene = "kleene --max-states 20K --max-steps 20M";
    let textbook = "--syntax textbook -e '~((a+b)*a(a+b)^{30})'";
    check(&format!("{kleene} match {textbook} ab"), 0, "accepted \"ab\"", "");
    check(&format!("{kleene} empty {textbook}"), 1, "no: \"\" is accepted", "");
    check(
        &format!("{kleene} match --syntax textbook -e '<go>^{{2,20000000}}' 'go go'"),
        0,
        "accepted \"<go><go>\"",
        "",
    );
    check(&format!("{kleene} subset -e 'a{{1,20000000}}' -e 'a{{1,30000000}}'"), 0, "yes", "");
    check(
        &format!("{kleene} subset docs/samples/three.txt -e '[ab]{{0,20000000}}|[ab]+'"),
        0,
        "yes",
        "",
    );
    check(
        &format!("{kleene} info -e 'a{{2,20000000}}'"),
        0,
        "empty: no\nshortest word: \"aa\"",
        "left out",
    );
}

#[test]
fn an_anchored_search_keeps_its_counts() {
    check(r"kleene subset --syntax python --search -e '^\d{3,20000000}$' -e '^\w+$'", 0, "yes", "");
}

#[test]
fn overlap_names_lines_and_the_line_of_an_error() {
    let list = "printf 'if\\n\\n[a-z]+\\n[0-9]{2,20000000}\\n1+\\n' | kleene overlap -";
    check(list, 1, "1 3 \"if\"\n4 5 \"11\"", "");
    check(&format!("{list} --to json | head -1"), 0, r#"{"first":1,"second":3,"word":"if"}"#, "");
    check("printf 'a\\nb\\n' | kleene overlap -", 0, "", "");
    check("printf 'a\\nA\\n' | kleene overlap - --flags i", 1, "1 2 \"a\"", "");
    check("printf 'a\\n(b\\n' | kleene overlap -", 2, "", "line 2");
    check("kleene overlap -e a", 2, "", "one file");
}

#[cfg(target_os = "linux")]
#[test]
fn a_small_job_fits_under_a_cap_on_address_space() {
    let job = "ulimit -v 80000; kleene dfa -e '(a|b)*a(a|b){16}' --to stats";
    check(job, 0, r#"{"states":131072,"edges":262144}"#, "");
}

#[test]
fn a_timeout_stops_the_work_and_a_silent_pipe() {
    let endless = "dfa -e '(a|b)*a(a|b){40}' --max-states 2G --max-steps 1000T --to stats";
    check(&format!("kleene {endless} --timeout 50ms"), 3, "", "the time ran out");
    check("mkfifo silent; kleene regex silent --timeout 0.01", 3, "", "raise it with --timeout");
    check("kleene regex -e 'aa*' --timeout 1h", 0, "a+", "");
    for bad in ["0", "-1", "nan", "inf", "3d", "1e99"] {
        let flag = format!("--timeout={bad}");
        check(&format!("kleene regex -e a {flag}"), 2, "", "expected a number above 0");
    }
}
