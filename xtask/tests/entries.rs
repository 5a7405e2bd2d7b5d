//! Each function at the root of a main crate that can fail says how, and has an example.

use std::path::Path;

const CRATES: [&str; 7] =
    ["automaton", "minimize", "phi", "psi", "roundtrip", "regex-ast", "kleene"];

fn sources(folder: &Path) -> String {
    let mut text = String::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        // `explain` has functions of the same names as the root's.
        if path.is_file() {
            text += &std::fs::read_to_string(&path).unwrap();
        } else if !path.ends_with("explain") {
            text += &sources(&path);
        }
    }
    text
}

#[test]
fn each_entry_function_documents_its_errors_and_has_an_example() {
    let mut count = 0;
    for name in CRATES {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../crates/{name}/src"));
        let text = sources(&folder);
        for (start, _) in text.match_indices("\npub fn ") {
            let signature = text[start..].split('{').next().unwrap();
            let above = text[..start].lines().rev();
            let docs: String = above.take_while(|line| line.starts_with(['/', '#'])).collect();
            if signature.contains("-> Result<") {
                assert_eq!(docs.matches("# Errors").count(), 1, "{name}:{signature}");
                assert!(docs.contains("```") && docs.contains("assert"), "{name}:{signature}");
                count += 1;
            }
        }
    }
    assert!(count > 80, "{count}");
}
