//! What the source must not say.

use crate::{code_lines, crates, sources};

/// The fronts have their own words, the maintainers' commands their own flags, and `reword` knows
/// the command's.
const MAY_NAME_FLAGS: [&str; 6] =
    ["kleene-cli", "kleene-py", "kleene-web", "xtask", "benches", "reword.rs"];

/// The lines of code for which `is_wrong` holds, outside the files and folders that are `excused`.
fn offences(excused: &[&str], is_wrong: impl Fn(&str) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    for (path, text) in crates().iter().flat_map(|folder| sources(&folder.join("src"))) {
        let own = path.strip_prefix(xtask::root()).unwrap();
        if !own.iter().any(|part| excused.iter().any(|name| part == *name)) {
            let wrong = code_lines(&text).filter(|line| is_wrong(line));
            found.extend(wrong.map(|line| format!("{}: {}", own.display(), line.trim())));
        }
    }
    found
}

fn names_the_command(line: &str) -> bool {
    let is_flag = |after: &str| after.starts_with(|letter: char| letter.is_ascii_lowercase());
    line.split("--").skip(1).any(is_flag) || line.contains("`kleene ") && !line.contains("`kleene`")
}

#[test]
fn no_library_names_a_flag_of_the_command() {
    assert!(names_the_command(r#""name one with --initial""#) && !names_the_command(r#""-->""#));
    assert_eq!(offences(&MAY_NAME_FLAGS, names_the_command), [""; 0]);
}

#[test]
fn no_filter_stands_for_an_if() {
    assert_eq!(offences(&[], |line| line.contains(".filter(|_|")), [""; 0]);
}

#[test]
fn no_unit_test_is_in_a_library_that_builds_none() {
    for folder in crates().into_iter().filter(|folder| !folder.join("src/main.rs").exists()) {
        let manifest = std::fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let has_test =
            sources(&folder.join("src")).iter().any(|(_, text)| text.contains("#[test]"));
        assert!(!(has_test && manifest.contains("\ntest = false")), "{}", folder.display());
    }
}

/// The constants of steps and bytes that have no comment above them, or above their group.
fn constants_without_a_reason(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut has_reason = false;
    for line in text.lines().map(str::trim) {
        match line.split_once("const ").and_then(|(_, rest)| rest.split_once(':')) {
            Some((name, _))
                if !has_reason && (name.contains("STEPS") || name.contains("BYTES")) =>
            {
                found.push(name)
            }
            Some(_) => {}
            None => has_reason = line.starts_with("///"),
        }
    }
    found
}

#[test]
fn each_count_of_steps_or_bytes_is_a_unit_or_has_a_reason() {
    assert_eq!(constants_without_a_reason("\nconst MOST_STEPS: u64 = 9;"), ["MOST_STEPS"]);
    for (path, text) in crates().iter().flat_map(|folder| sources(&folder.join("src"))) {
        assert_eq!(constants_without_a_reason(&text), [""; 0], "in {}", path.display());
    }
}
