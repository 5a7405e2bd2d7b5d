//! Exit statuses, pipes, files and messages.

#![cfg(unix)]

use crate::shell::{check, run, scratch};

#[test]
fn statuses_tell_yes_no_bad_input_and_limits_apart() {
    check("kleene equiv -e 'a*' -e '(a|)+'", 0, "yes", "");
    check("kleene match -e 'a' a b", 1, "accepted \"a\"\nrejected \"b\"", "");
    check("kleene regex docs/samples/three.txt --method caron-ziadi", 1, "", "not standard");
    check("kleene dfa -e 'a(b'", 2, "", "a(b\n     ^");
    check("printf 'initial 0\\n0 a\\n' > bad.txt; kleene dfa bad.txt", 2, "", "bad.txt: line 2");
    check("kleene equiv -e a", 2, "", "expected two inputs");
    check("kleene dfa -e '[ab]*a[ab]{12}' --max-states 1k", 3, "", "--max-states");
    check("kleene nfa -e '((a{1000}){1000}){1000}'", 3, "", "limit");
    check("kleene regex -e 'abcdef' --max-length 3", 3, "", "--max-length");
}

#[test]
fn operands_keep_the_order_in_which_they_were_typed() {
    check("echo a | kleene concat -e b -", 0, "ba", "");
    check("echo a | kleene concat - -e b", 0, "ab", "");
    check("echo 'a*' | kleene subset -e a -", 0, "yes", "");
}

#[test]
fn what_one_command_prints_the_next_reads() {
    for format in [
        "text",
        "table",
        "csv",
        "json",
        "mata",
        "att",
        "jff",
        "jff-grammar",
        "dot",
        "grammar",
        "left-grammar",
        "expression",
    ] {
        for pattern in ["(0|ab)*1?", "()", r"[^\s\S]"] {
            check(
                &format!("kleene dfa -e '{pattern}' --to {format} | kleene equiv - -e '{pattern}'"),
                0,
                "yes",
                "",
            );
        }
    }
    for command in [
        "nfa --method manna",
        "nfa --method berry-sethi",
        "dfa",
        "dfa --no-minimize --names",
        "reduce",
        "regex",
        "regex --method conway",
        "regex --order best",
    ] {
        check(
            &format!("kleene {command} -e '(ab|b)*ba' --explain | kleene equiv - -e '(ab|b)*ba'"),
            0,
            "yes",
            "",
        );
    }
    check(
        "kleene encode docs/samples/three.txt | kleene decode - | kleene morphism - docs/samples/three.txt | cut -d, -f1",
        0,
        "isomorphic: yes",
        "",
    );
    check(
        r"kleene words -e 'a\n?|\x22' | kleene match -e 'a\n?|\x22' | grep -c accepted",
        0,
        "3",
        "",
    );
}

#[test]
fn a_failure_leaves_the_old_file_whole() {
    check(
        "echo old > out.txt; kleene dfa -e '(' -o out.txt; cat out.txt; ls -A",
        0,
        "old\ndocs\nout.txt",
        "error",
    );
    check("echo old > out.jff; kleene dfa -e '.' -o out.jff; cat out.jff", 0, "old", "cannot hold");
    check("kleene dfa -e a -o out.mata; head -1 out.mata", 0, "@NFA-explicit", "");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    assert_eq!(
        run("kleene dfa -e '[ab]*a[ab]{14}' | head -1", scratch().path()),
        (0, "kleene 1\n".into(), String::new())
    );
}

#[test]
fn assumptions_are_told_on_standard_error() {
    check("kleene regex -e '(a+b)*'", 0, "(a+b)*", "--syntax textbook");
    check(r"kleene complement -e '[^a][\s\S]*|'", 0, r"a[\s\S]*", "all of Unicode");
    check(
        "kleene complement -e 'a*+b' --syntax textbook --to stats | grep -c letters",
        0,
        "1",
        "[ab]",
    );
    check(
        "kleene nfa -e 'a|b' --method thompson | kleene encode -",
        2,
        "",
        "kleene reduce --method backward",
    );
}

#[test]
fn every_command_takes_look_around() {
    let pattern = "-e '(?!ab)[ab]{2}(?<!ba)'";
    for command in [
        "nfa",
        "nfa --method glushkov",
        "dfa",
        "dfa --no-minimize",
        "reduce",
        "regex",
        "regex --order best",
        "convert",
        "convert --to json",
        "convert --to jff",
        "reverse",
    ] {
        check(&format!("kleene {command} {pattern} | kleene equiv - -e 'aa|bb'"), 0, "yes", "");
    }
    check(&format!("kleene dfa {pattern} --to csv | head -1"), 0, "state,a,b", "");
    check(&format!("kleene words {pattern}"), 0, "aa\nbb", "");
    check(&format!("kleene derive {pattern} --by a"), 0, "a", "");
    check(&format!("kleene difference {pattern} -e 'a+'"), 0, "bb", "");
    check(&format!("kleene convert {pattern} --out-syntax textbook"), 0, "aa+bb", "");
    check(
        &format!("kleene encode {pattern} | kleene decode - | kleene subset - -e 'aa|bb'"),
        0,
        "yes",
        "",
    );
    check(&format!("kleene info {pattern} | grep finite"), 0, "finite: yes", "");
    check(&format!("kleene draw {pattern} | grep -c 'if not'"), 0, "2", "");
    check("echo 'c+' > x.txt; kleene regex --bind X=x.txt -e '(?!a)[aX]'", 0, "c+", "");
    check("kleene match --search -e '(?<=a)b' cab cb", 1, "accepted \"cab\"\nrejected \"cb\"", "");
}

#[test]
fn each_engine_has_its_syntax_and_its_flags() {
    check("kleene match --syntax python --flags i -e 'a{,2}' Aa", 0, "accepted \"Aa\"", "");
    check("kleene match -e '/^ab+$/i' abb", 1, "rejected \"abb\"", "--syntax javascript");
    check("kleene dfa --syntax go --flags x -e a", 2, "", "--flags: Go cannot take the flag `x`");
    check("kleene dfa --syntax textbook --flags i -e a", 2, "", "--flags is for patterns");
    check("kleene regex --syntax javascript -e '...'", 0, "...", "UTF-16");
    check(
        "kleene convert --syntax pcre --out-syntax go -e '(?!0)\\d+'",
        0,
        r"[1-9]\d*",
        "look-around",
    );
    check(
        "kleene convert --syntax javascript --out-syntax python -e '/a.c/is' --to json | kleene equiv - -e '(?is)a.c'",
        0,
        "yes",
        "",
    );
}

#[test]
fn a_variable_stands_for_a_file() {
    check(
        "kleene dfa -e 'ab' -o x.txt; kleene regex --syntax textbook --bind X=x.txt -e 'XX+~~c'",
        0,
        "abab+c",
        "",
    );
}

#[test]
fn a_flag_that_a_message_names_works_on_that_file() {
    check("seq 1 255 | kleene regex -", 2, "", "--from words");
    check(
        "seq 1 255 | kleene equiv - --from words -e '[1-9][0-9]?|1[0-9]{2}|2[0-4][0-9]|25[0-5]'",
        0,
        "yes",
        "",
    );
    check(r"printf 'a|b\nc+\n' | kleene dfa -", 2, "", "--from patterns");
    check(r"printf 'a|b\nc+\n' | kleene equiv - --from patterns -e '[ab]|c+'", 0, "yes", "");
    check(r"printf 'start p\np a q\n' | kleene regex -", 0, r"[^\s\S]", "--final");
    check(r"printf 'start p\np a q\n' | kleene regex - --final q --final p", 0, "a?", "");
    check(r"kleene dfa -e '\w' --to mata", 2, "", "with --ascii");
    for hopeless in [r"-e '\w.'", r"--ascii -e '\pL'"] {
        check(&format!("kleene dfa {hopeless} --to jff 2>&1 | grep -c -e --ascii"), 1, "0", "");
    }
    check(
        r"kleene convert --ascii -e '\pL' --out-syntax python 2>&1 | grep -c -e --ascii",
        1,
        "0",
        "",
    );
    check("kleene regex --syntax textbook -e 'a+$'", 0, "a+$", "$ is a letter");
}

#[test]
fn draw_and_convert_need_no_initial_state() {
    let file = r"printf 'p -> q : a\nq -> r : b\n' |";
    check(&format!("{file} kleene draw - | grep -c '<ellipse'"), 0, "3", "--initial");
    check(
        &format!("{file} kleene convert - --to dot | kleene convert - | grep -c '^initial$'"),
        0,
        "1",
        "--initial",
    );
    check(&format!("{file} kleene convert - --to expression"), 2, "", "--initial");
}

#[test]
fn a_result_that_no_pattern_can_hold_is_in_a_syntax_that_can() {
    let named = r"printf 'start 0\nfinal 1\n0 coin 1\n' | kleene regex -";
    check(named, 0, "<coin>", "textbook syntax");
    check(&format!("{named} --out-syntax python"), 2, "", "named symbols");
    check(
        "kleene convert --syntax algebra -e '1+a&b' --to json | kleene convert -",
        0,
        "1+a&b",
        "algebra syntax",
    );
}

#[test]
fn classes_keep_their_names() {
    check(r"kleene dfa -e '\w+'", 0, "kleene 2\ninitial 0\nfinal 1\n0 \\w 1\n1 \\w 1", "");
    check(r"kleene dfa --ascii -e '\w+' | head -1", 0, "kleene 1", "");
    let pattern = r"-e '\w+@[\d.-]\p{Greek}\p{Emoji}\S'";
    for format in ["text", "json", "table", "csv", "dot"] {
        let write = format!("kleene dfa {pattern} --to {format} -o out");
        check(
            &format!("{write}; test $(wc -c < out) -lt 2000 && kleene equiv out {pattern}"),
            0,
            "yes",
            "",
        );
    }
    check(
        r"kleene dfa -e '\w\d' --to grammar | kleene regex - --out-syntax textbook",
        0,
        r"\w\d",
        "",
    );
    for format in ["svg", "tikz", "mermaid"] {
        check(
            &format!("kleene dfa {pattern} --to {format} | grep -c -e Greek -e Emoji"),
            0,
            "2",
            "",
        );
    }
    check(r"kleene dfa --ascii -e '\w' --to svg | grep -cF '>\w<'", 0, "1", "");
}

#[test]
fn samples_and_witnesses_can_be_read() {
    check("kleene words -e '.+@.+' --count 2", 0, "a@a\na@b", "");
    check(r"kleene words -e '\s\d' --count 2", 0, " 0\n 1", "");
    check(
        r"kleene subset -e '[\s\S]' -e '[^\n!]'",
        1,
        "no: \"!\" is accepted only by the first",
        "",
    );
}

#[test]
fn a_list_of_words_may_be_searched_for() {
    let list = r"printf 'cat\ncatalog\n' > words; kleene";
    check(
        &format!("{list} regex words --from words --search --syntax python"),
        0,
        "cat(?:alog)?",
        "",
    );
    check(
        &format!("{list} match words --from words --search scatter"),
        0,
        "accepted \"scatter\"",
        "",
    );
}
