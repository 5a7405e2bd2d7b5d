//! The engine's replies, against the papers' values and the library.

use kleene::{Language, Syntax};
use serde_json::{Value, json};

const THREE: &str = "initial 1\nfinal 1\n1 a 1\n1 b 2\n2 b 1\n2 a 3\n3 a 2\n3 b 3";
const COIN: &str = "weights rational\ninitial p\nfinal q\np {1/2}t p\np {1/2}h q";

fn reply(request: Value) -> Value {
    serde_json::from_str(&kleene_web::answer(request.to_string().as_bytes())).unwrap()
}

#[track_caller]
fn ok(request: Value) -> Value {
    let reply = reply(request);
    assert!(reply["error"].is_null(), "{reply}");
    reply["ok"].clone()
}

fn step(text: &str, method: &str, index: usize, order: &[usize]) -> Value {
    let source = json!({ "text": text, "syntax": "textbook" });
    let stepping =
        json!({ "source": source, "method": method, "start": "", "index": index, "order": order });
    reply(json!({ "kind": "step", "stepping": stepping }))
}

#[test]
fn a_place_counts_utf16_units() {
    let place = |source: Value| {
        reply(json!({ "kind": "read", "source": source }))["error"]["place"].clone()
    };
    assert_eq!(place(json!({ "text": "😀é(b" })), json!({ "start": 3, "end": 4 }));
    assert_eq!(
        place(json!({ "text": "😀\nb)", "format": "patterns" })),
        json!({ "start": 4, "end": 5 })
    );
    let file = "digraph {\n😀 -> b [label=x]\nb -> }\n";
    assert_eq!(place(json!({ "text": file })), json!({ "start": 28, "end": 34 }));
    assert_eq!(place(json!({ "text": "{2}a+(", "weights": "natural" }))["start"], 0);
}

#[test]
fn a_typed_line_keeps_its_blanks() {
    for text in ["a ", " ", ""] {
        let words =
            ok(json!({ "kind": "words", "source": { "text": text }, "words": [text, "a"] }));
        assert_eq!(words["judgements"][0]["is_accepted"], true, "{text:?}");
        assert_eq!(words["judgements"][1]["is_accepted"], false, "{text:?}");
    }
}

#[test]
fn remedies_name_the_pages_controls() {
    let error = reply(json!({ "kind": "read", "source": { "text": "cat\ndog\nbird" } }));
    assert!(error["error"]["message"].as_str().unwrap().contains("“Read as: words”"));
    let item = json!({ "kind": "minimal", "source": { "text": "a{9000000}" } });
    let error = reply(json!({ "kind": "picture", "item": item, "width": 0 }));
    let message = error["error"]["message"].as_str().unwrap();
    assert!(message.starts_with("too large for the page") && !message.contains("--"), "{message}");
}

#[test]
fn each_result_in_each_format_has_the_language() {
    let formats = ok(json!({ "kind": "choices" }))["output_formats"].clone();
    for text in ["(?!ab)[ab]+c?", THREE] {
        let expected = Language::read(text).unwrap();
        let source = json!({ "text": text });
        let stepping = json!({ "source": source, "method": "minimisation", "start": "", "index": 99, "order": [] });
        for item in [
            json!({ "kind": "railroad", "source": source }),
            json!({ "kind": "short", "source": source }),
            json!({ "kind": "minimal", "source": source }),
            json!({ "kind": "automaton", "source": source, "construction": "follow", "names": true }),
            json!({ "kind": "difference", "source": source, "without": { "text": "z" } }),
            json!({ "kind": "step", "stepping": stepping }),
        ] {
            for format in formats.as_array().unwrap() {
                let file = ok(json!({ "kind": "file", "item": item, "format": format }));
                let written = file["text"].as_str().unwrap();
                let start = match format.as_str().unwrap() {
                    "svg" => "<svg",
                    "tikz" => "\\begin{tikzpicture}",
                    "mermaid" => "flowchart",
                    _ => {
                        let read = Language::read(written).unwrap();
                        assert_eq!(read.equivalence(&expected), Ok(None), "{item} {format}");
                        continue;
                    }
                };
                assert!(written.contains(start), "{item} {format}");
            }
        }
    }
}

#[test]
fn an_elimination_ends_in_the_papers_expression() {
    let halfway = &step(THREE, "elimination", 0, &[2])["ok"];
    assert_eq!(halfway["candidates"].as_array().unwrap().len(), 2);
    assert!(halfway["rows"].as_array().unwrap().contains(&json!(["2", "2", "ab*a"])));
    assert_eq!(step(THREE, "elimination", 0, &[2, 1, 0])["ok"]["expression"], "(a+b(ab*a)*b)*");
    let other = step(THREE, "elimination", 0, &[0, 1, 2])["ok"]["expression"].clone();
    let other = Language::parse(other.as_str().unwrap(), Syntax::Textbook).unwrap();
    assert_eq!(other.as_regex().unwrap().letters(), 26);
    for order in [&[1, 1][..], &[3], &[usize::MAX]] {
        assert!(step(THREE, "elimination", 0, order)["error"].is_object());
    }
}

#[test]
fn a_minimisation_ends_in_the_slides_classes() {
    let edges = "initial 0\nfinal 2 3\n0 a 1\n0 b 0\n1 a 1\n1 b 2\n2 a 3\n2 b 2\n3 a 3\n3 b 2";
    let last = &step(edges, "minimisation", 99, &[])["ok"];
    assert_eq!(last["index"], last["last_index"]);
    assert_eq!(last["rows"].as_array().unwrap().last().unwrap()[1], "{0} {1} {2,3}");
}

#[test]
fn a_subset_gets_its_edges_at_its_own_step() {
    let edges = "initial p\nfinal q\np a p\np a q\nq b q";
    assert_eq!(
        step(edges, "subsets", 0, &[])["ok"]["rows"],
        json!([["{p}", "{p,q}", "∅"], ["{p,q}", "", ""]])
    );
    assert_eq!(step(edges, "subsets", 1, &[])["ok"]["rows"][1], json!(["{p,q}", "{p,q}", "{q}"]));
    let error = step("(a+b)*a(a+b)^{30}", "subsets", 0, &[]);
    assert!(error["error"]["message"].as_str().unwrap().contains("too many to step through"));
}

#[test]
fn the_empty_language_and_the_empty_word_have_every_view() {
    for text in ["∅", "ε"] {
        for method in ["subsets", "minimisation", "elimination"] {
            let reply = step(text, method, 0, &[]);
            assert!(reply["ok"].is_object() || text == "∅", "{reply}");
        }
        let source = json!({ "text": text, "syntax": "textbook" });
        let short = ok(json!({ "kind": "text", "item": { "kind": "short", "source": source } }));
        assert_eq!((&short["text"], &short["is_empty"]), (&json!(text), &json!(text == "∅")));
        let path =
            json!({ "kind": "path", "item": { "kind": "minimal", "source": source }, "word": "" });
        assert_eq!(ok(path)["is_accepting"], text == "ε");
        assert_eq!(ok(json!({ "kind": "check", "source": source }))["is_linear"], true);
    }
}

#[test]
fn complements_are_over_the_symbols_of_both_inputs() {
    let [first, second] =
        ["~(a*)", "a*b(a+b)*"].map(|text| json!({ "text": text, "syntax": "textbook" }));
    assert_eq!(
        ok(json!({ "kind": "compare", "first": first, "second": second }))["is_equal"],
        true
    );
}

#[test]
fn a_file_with_weights_is_weighed_drawn_and_compared() {
    let source = json!({ "text": COIN });
    let words = ok(json!({ "kind": "words", "source": source, "words": ["tth", "t"] }));
    assert_eq!(
        words["judgements"],
        json!([{ "is_accepted": true, "weight": "1/8" }, { "is_accepted": false, "weight": "0" }])
    );
    let picture = ok(
        json!({ "kind": "picture", "item": { "kind": "minimal", "source": source }, "width": 0 }),
    );
    assert!(picture["svg"].as_str().unwrap().contains("1/2"));
    let short = ok(json!({ "kind": "text", "item": { "kind": "short", "source": source } }));
    let same = json!({ "text": short["text"], "weights": "rational" });
    assert_eq!(ok(json!({ "kind": "compare", "first": source, "second": same }))["is_equal"], true);
    let other = json!({ "text": "t*h", "weights": "natural" });
    let comparison = ok(json!({ "kind": "compare", "first": source, "second": other }));
    assert_eq!(
        comparison["witnesses"][0]["description"],
        "weighs 1/2 in the first, and 1 in the second"
    );
}

#[test]
fn a_request_that_is_none_gets_an_error() {
    for request in [&b""[..], b"{\"kind\":\"other\"}", b"\xff"] {
        assert!(kleene_web::answer(request).starts_with("{\"error\""));
    }
}
