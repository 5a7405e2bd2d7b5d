//! Each function at the root of a main crate that can fail says how, and has an example.

use crate::{root, sources};

const CRATES: [&str; 7] =
    ["automaton", "minimize", "phi", "psi", "roundtrip", "regex-ast", "kleene"];

#[test]
fn each_entry_function_documents_its_errors_and_has_an_example() {
    let mut count = 0;
    for name in CRATES {
        let mut files = sources(&root().join("crates").join(name).join("src"));
        // `explain` has functions of the same names as the root's.
        files.retain(|(path, _)| !path.parent().unwrap().ends_with("explain"));
        let text: String = files.into_iter().map(|(_, text)| text).collect();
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
