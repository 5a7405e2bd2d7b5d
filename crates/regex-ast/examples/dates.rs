//! Puts a pattern for dates together in code, and prints it for several engines.

use std::collections::HashSet;

use regex_ast::{Node, Regex, Syntax};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let digit = Regex::letter('0'..='9');
    let month = Regex::sum(["Jan", "Feb", "Mar"].map(Regex::word))?;
    let dot = Regex::letter('.');
    let date = Regex::product([&digit.repeat(1..=2), &dot, &month, &dot, &digit.repeat(4..=4)])?;

    for name in ["regex", "python", "posix", "textbook"] {
        let syntax: Syntax = name.parse()?;
        println!("{syntax:>8}: {}", date.print(syntax)?);
    }

    // What it displays as parses back, and equal expressions hash alike.
    let parsed: Regex = date.to_string().parse()?;
    assert!(HashSet::from([date.clone()]).contains(&parsed));

    // Each distinct part is stored once, children first.
    let is_repeat = |&(_, node): &(_, Node)| node.as_repeat().is_some();
    for (id, _) in date.arena().nodes().filter(is_repeat) {
        println!("  repeat: {}", date.arena().extract(id)?);
    }

    if let Err(error) = "[0-9]{1,2}(Jan".parse::<Regex>() {
        println!("{error}");
    }
    Ok(())
}
