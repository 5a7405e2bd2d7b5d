//! Lines that repeat a template are taken without their reader. A blank before each line turns that
//! off, and must change nothing.

use formats::{Content, Format, Labels, Nfa, ReadError, ReadOptions, Warning};
use testkit::Rng;

const LABELS: [&str; 14] = [
    "a",
    "b",
    "a",
    "0",
    "97",
    "ε",
    "eps",
    "coin",
    "is",
    "a,b",
    "é",
    "#",
    "<eps>",
    "averyveryverylongname",
];

fn state(rng: &mut Rng, prefix: &str) -> String {
    match rng.u8(..200) {
        0 => format!("{prefix}007"),
        1 => format!("{prefix}{}", rng.u64(9_999_990..10_000_010)),
        2 => format!("{prefix}{}", rng.u64(..)),
        3 if !prefix.is_empty() => "p3".into(),
        4..20 => format!("{prefix}{}", rng.u32(..10_000_000) >> rng.u8(..20)),
        _ => format!("{prefix}{}", rng.u8(..30)),
    }
}

fn lines(rng: &mut Rng, format: Format) -> Vec<String> {
    let prefix = if format == Format::Att { "" } else { ["", "q", "st"][rng.usize(..3)] };
    let labels: Vec<&str> = (0..3).map(|_| LABELS[rng.usize(..LABELS.len())]).collect();
    let head: &[&str] = match format {
        Format::Att => &[],
        Format::Mata => &["@NFA-explicit", "%Initial @", "%Final @ @"],
        _ if rng.bool() => &["kleene 1", "initial @", "final @ @"],
        _ => &["initial @", "final @ @"],
    };
    let odd: &[&str] = match format {
        Format::Att => &["@", "@", "@\t2", "@\tInfinity", "", "@\t@\t$\t$\t0.5", "@ @ $ $"],
        Format::Mata => {
            &["", "# @ a @", "%Final \\", "%Epsilon e", "@ e @", "@ $ \\", "%Transitions"]
        }
        _ => &["", "# @ a @", "final @", "states @ @", "states: @ @", "@\t$\t@", "@  $ @"],
    };
    let usual = match format {
        Format::Att => ["@\t@\t$\t$", "@ @ $", "@\t@\t$\t$\t0.000000"][rng.usize(..3)],
        _ => "@ $ @",
    };
    let mut forms = head.to_vec();
    for _ in 0..60 {
        forms.push(if rng.u8(..25) == 0 { odd[rng.usize(..odd.len())] } else { usual });
    }
    let fill = |form: &str| {
        let label = labels[rng.usize(..labels.len())];
        let part = |sign| match sign {
            '@' if !form.starts_with("@NFA") => state(rng, prefix),
            '$' => label.into(),
            other => other.to_string(),
        };
        form.chars().map(part).collect()
    };
    forms.into_iter().map(fill).collect()
}

fn read(
    lines: &[String],
    indent: &str,
    options: &ReadOptions,
) -> Result<(Nfa, Vec<Warning>), ReadError> {
    let text: String = lines.iter().map(|line| format!("{indent}{line}\n")).collect();
    let document = formats::read(text.as_bytes(), options)?;
    let Content::Automaton(nfa) = document.content else { panic!("{text}") };
    Ok((nfa, document.warnings))
}

#[test]
fn repeated_lines_mean_what_their_reader_would_make_of_them() {
    let mut rng = Rng::with_seed(1);
    for format in [Format::Att, Format::Mata, Format::Text] {
        let mut opened = 0;
        for round in 0..600 {
            let lines = lines(&mut rng, format);
            let mut options = ReadOptions::default();
            options.format = Some(format);
            options.labels =
                [Labels::Native, Labels::Native, Labels::List, Labels::Token][round % 4];
            let quick = read(&lines, "", &options);
            assert_eq!(quick, read(&lines, " ", &options), "{}", lines.join("\n"));
            opened += usize::from(quick.is_ok());
        }
        assert!(opened > 150, "{format}: {opened}");
    }
}

#[test]
fn a_large_automaton_comes_back_from_each_format() {
    let dfa = testkit::shapes::wide_dfa(&mut Rng::with_seed(1), 5000, 5);
    for format in [Format::Att, Format::Mata, Format::Text] {
        let text = formats::write(&dfa, format).unwrap().text;
        let unversioned = text.replace("kleene 1\n", "").replace('\n', "\r\n");
        for text in [text, unversioned] {
            let document = formats::read(text.as_bytes(), &ReadOptions::default()).unwrap();
            let Content::Automaton(nfa) = document.content else { panic!("{format}") };
            assert!(nfa.without_names() == dfa, "{format}");
        }
    }
}
