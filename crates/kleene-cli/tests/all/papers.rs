//! Weights, counting and proofs, as the command has them.

#![cfg(unix)]

use crate::shell::{check, run, scratch};

#[test]
fn weights_go_down_a_pipe_with_their_semiring() {
    let start = "kleene nfa --weights rational -e '{2}a+{-1/3}(ab)*'";
    for middle in
        ["convert - --to json", "reduce -", "regex - --to json", "reduce - --method forward"]
    {
        check(
            &format!("{start} | kleene {middle} | kleene weigh - a abab"),
            0,
            "2 \"a\"\n-1/3 \"abab\"",
            "",
        );
    }
    for middle in
        ["convert - --to att", "regex - --method conway", "regex - --division '((0,3),(1,2))'"]
    {
        check(
            &format!("{start} | kleene {middle} | kleene weigh --weights rational - ab"),
            0,
            "-1/3 \"ab\"",
            "",
        );
    }
    check(&format!("{start} | kleene dfa -"), 2, "", "its weights are `rational`");
    check(
        &format!("{start} | kleene weigh --weights tropical - a"),
        2,
        "",
        "cannot be read as tropical",
    );
    check(
        r"printf 'a\naa\n' | kleene weigh --syntax regex -e '(a|a)+'",
        0,
        "2 \"a\"\n4 \"aa\"",
        "",
    );
    check("kleene weigh -e '{2}<coin><tea>' 'coin tea'", 0, "2 \"<coin><tea>\"", "");
}

#[test]
fn what_weights_cannot_do_is_refused() {
    check("kleene dfa --weights natural -e a", 2, "", "--weights is for");
    check("kleene equiv --weights tropical -e a -e a", 2, "", "no algorithm");
    check("kleene reduce --weights natural --method minimal -e a", 2, "", "--weights rational");
    check(
        "kleene nfa --weights natural --method thompson -e a",
        2,
        "",
        "standard, glushkov and antimirov",
    );
    check("kleene weigh --syntax regex -e '{2}a' a", 2, "", "textbook");
    check("kleene weigh --syntax regex -e '^a' a", 2, "", "anchors");
    check("kleene weigh -e 'a{2}' aa", 0, "0 \"aa\"", "{2} a weight");
    check("kleene weigh -e '{2}^{99999}^{9999}' a", 3, "", "limit");
}

#[test]
fn equivalence_tells_multiplicities_apart() {
    let equiv = "kleene equiv --syntax textbook --weights natural -e '(a+b)*'";
    check(&format!("{equiv} -e 'a*(ba*)*'"), 0, "yes", "");
    let no = "no: \"ab\" has the weight 1 in the first, and 2 in the second";
    check(&format!("{equiv} -e '(a+b+ab)*'"), 1, no, "");
}

#[test]
fn a_proof_runs_from_one_result_of_regex_to_the_other() {
    let folder = scratch();
    let printed =
        |line: &str| run(&format!("kleene {line} docs/samples/three.txt"), folder.path()).1;
    let proof =
        printed("prove --order 1,2,3 --method mcnaughton-yamada --order 2,3,1 --method arden");
    let lines: Vec<&str> =
        proof.lines().filter(|line| !line.starts_with('#')).map(|line| &line[4..]).collect();
    assert_eq!(lines[0], printed("regex --order 1,2,3 --method mcnaughton-yamada").trim());
    assert_eq!(lines[lines.len() - 1], printed("regex --order 2,3,1 --method arden").trim());
    check("kleene prove -e a --order 0,1", 2, "", "--order twice");
    check("kleene prove -e 'a?' --division 0,1", 2, "", "one initial and one final");
    for division in ["(0,1", "0,1)", "(0,1,2)", "()", ""] {
        check(&format!("kleene regex -e ab --division '{division}'"), 2, "", "two parts");
    }
}

#[test]
fn counts_and_random_words_follow_the_alphabet() {
    check("kleene count -e '.*x.*' --length 3 --alphabet xyz", 0, "19", "");
    check("kleene count -e '(?!00)[0-9]{2}'", 0, "99", "");
    check("kleene words --random -e '.{3}' --alphabet é --count 1", 0, "ééé", "");
    check("kleene words --random -e '(aa)*' --length 3", 0, "", "no word of length 3");
}

#[test]
fn the_constructions_of_the_papers_are_methods() {
    check("kleene right-quotient --universal -e 'ca|cb|da' -e 'a|b'", 0, "c", "");
    check("kleene left-quotient --universal --syntax textbook -e ∅ -e ab", 0, "(a+b)*", "[ab]");
    for (line, states) in [
        ("intersect --method product -e 'a*b' -e 'ab*'", 4),
        ("intersect --method de-morgan -e 'a*b' -e 'ab*'", 7),
        ("nfa --method continuations -e '(ab|b)*a'", 5),
        ("nfa --method distributed -e '((a|b)*a(a|b)b*)*'", 5),
    ] {
        let (_, printed, _) = run(&format!("kleene {line} --to stats"), scratch().path());
        assert!(printed.starts_with(&format!("{{\"states\":{states},")), "{line}: {printed}");
    }
    let trimmed =
        "kleene nfa --method manna -e '(a|b)*a(a|b)' | kleene reduce - --method epsilon-loops";
    check(&format!("{trimmed} --to stats"), 0, r#"{"states":4,"edges":6}"#, "");
}
