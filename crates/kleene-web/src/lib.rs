//! The engine of the web page: a request in and a reply out, both as JSON. It keeps nothing between
//! two requests, so the page may end its worker at any time. `page/protocol.d.ts` states their shapes.
//!
//! ```
//! let request = r#"{"kind": "text", "item": {"kind": "short", "source": {"text": "aa*|b"}}}"#;
//! assert!(kleene_web::answer(request.as_bytes()).contains(r#""text":"a+|b""#));
//! ```

mod choices;
mod compare;
mod exports;
mod failure;
mod input;
mod meaning;
mod outcome;
mod protocol;
mod questions;
mod results;
mod steps;
mod weights;

use kleene::{Limits, SharedBudget};
use serde::Serialize;

use crate::failure::Failure;
use crate::protocol::{Encoding, Request};

/// A phone gives a tab little more.
const MOST_BYTES: u64 = 512 << 20;
const MOST_STATES: u64 = 2_000_000;
const MOST_CHARACTERS: u64 = 2_000_000;
/// For a whole request. The clock is the page's to watch, since WebAssembly has none.
const MOST_STEPS: u64 = 10_000_000_000;

/// The reply to a request: `{"ok": …}` or `{"error": …}`.
pub fn answer(request: &[u8]) -> String {
    let limits = Limits::default()
        .with_memory(MOST_BYTES)
        .with_states(MOST_STATES)
        .with_length(MOST_CHARACTERS)
        .with_budget(SharedBudget::new().with_steps(MOST_STEPS));
    match serde_json::from_slice(request) {
        Ok(request) => limits.apply(|| dispatch(request)),
        Err(error) => reply::<()>(Err(Failure::plain(format!("this cannot be read: {error}")))),
    }
}

/// The reply with the encoding of a file. The browser has the decoders.
pub fn encoding(file: &[u8]) -> String {
    let told = kleene::formats::encoding(file).map_err(Failure::from);
    reply(told.map(|(name, warning)| Encoding { name, notes: failure::all_worded(&warning) }))
}

fn dispatch(request: Request) -> String {
    match request {
        Request::Choices => reply(Ok(choices::choices())),
        Request::Read { source } => reply(input::read(&source).map(|input| input.summary)),
        Request::Text { item } => reply(results::text(&item)),
        Request::Picture { item, width } => reply(results::picture(&item, width)),
        Request::File { item, format } => reply(results::file(&item, &format)),
        Request::Path { item, word } => reply(questions::path(&item, &word)),
        Request::Words { source, words } => reply(questions::words(&source, &words)),
        Request::Check { source } => reply(questions::check(&source)),
        Request::Compare { first, second } => reply(compare::compare(&first, &second)),
        Request::Step { stepping } => reply(steps::step(&stepping)),
    }
}

fn reply<T: Serialize>(outcome: Result<T, Failure>) -> String {
    #[derive(Serialize)]
    #[serde(rename_all = "lowercase")]
    enum Reply<T> {
        Ok(T),
        Error(Failure),
    }
    let reply = outcome.map_or_else(Reply::Error, Reply::Ok);
    // Only a map with keys other than strings could fail, and no reply has one.
    serde_json::to_string(&reply).unwrap_or_default()
}
