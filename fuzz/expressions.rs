//! Any text, in each syntax: it parses or is refused, what is printed parses back to the same
//! expression, and the `regex` crate and the search for a short expression agree on its language.

#![no_main]

use kleene::{Dialect, Language, Limits, Regex, Syntax, shorten};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, Ok(text))) =
        bytes.split_first().map(|(choice, rest)| (*choice, str::from_utf8(rest)))
    else {
        return;
    };
    let syntax =
        [Syntax::Regex, Syntax::Regex, Syntax::Textbook, Syntax::Algebra][usize::from(choice & 3)];
    let dialect = Dialect::from(syntax).with_ascii(choice & 4 != 0);
    Limits::default()
        .with_states(3000)
        .with_length(20_000)
        .with_steps(2_000_000)
        .apply(|| check(text, dialect, choice >> 3 == 0));
});

fn check(text: &str, dialect: Dialect, goes_further: bool) -> Option<()> {
    let regex = Regex::parse(text, dialect).map_err(|error| error.to_string()).ok()?;
    let printed = regex.print(dialect).ok()?;
    match Regex::parse(&printed, dialect) {
        Ok(back) => assert_eq!(back, regex, "{printed}"),
        Err(error) => {
            assert!(matches!(error, kleene::regex_ast::ParseError::Limit(_)), "{printed}: {error}")
        }
    }
    let language = goes_further.then(|| Language::from(regex.clone()))?;
    let short = language.to_text(shorten::Options::default().with_dialect(dialect)).ok()?;
    assert_eq!(
        Language::parse(&short, dialect).ok()?.equivalence(&language).ok()?,
        None,
        "{short}"
    );
    _ = kleene::roundtrip::decode(&regex);
    if dialect == Dialect::default() {
        let judge = regex::Regex::new(text)
            .and_then(|_| regex::Regex::new(&format!("^(?:{text})$")))
            .ok()?;
        for word in language
            .words(5)
            .ok()?
            .iter()
            .map(ToString::to_string)
            .chain(["", "a", "ab", " a\n"].map(String::from))
        {
            assert_eq!(judge.is_match(&word), language.contains(&word).ok()?, "{word:?}");
        }
    }
    Some(())
}
