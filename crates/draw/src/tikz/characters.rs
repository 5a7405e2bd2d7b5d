//! Text for pdflatex, which by itself has Latin letters, and Greek ones and signs in formulas.

use std::collections::BTreeSet;

/// The small letters from α on. A word is a command.
const SMALL_GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu \
                           xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
/// The capitals from Α on, where Unicode has a gap after Ρ.
const CAPITAL_GREEK: &str = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon \
                             Phi X Psi Omega";
/// Greek with its accents, and the same without them.
const ACUTE: [&str; 2] = ["άέήίόύώΐΰΆΈΉΊΌΎΏ", "αεηιουωϊϋΑΕΗΙΟΥΩ"];
const DIAERESIS: [&str; 2] = ["ϊϋΪΫ", "ιυΙΥ"];
const SIGNS: [(char, &str); 27] = [
    ('ϵ', r"\epsilon"),
    ('ɛ', r"\varepsilon"),
    ('ϑ', r"\vartheta"),
    ('ϕ', r"\phi"),
    ('ϖ', r"\varpi"),
    ('ϱ', r"\varrho"),
    ('∅', r"\emptyset"),
    ('⊣', r"\dashv"),
    ('⊢', r"\vdash"),
    ('⊥', r"\bot"),
    ('⊤', r"\top"),
    ('∈', r"\in"),
    ('∪', r"\cup"),
    ('∩', r"\cap"),
    ('∧', r"\wedge"),
    ('∨', r"\vee"),
    ('¬', r"\neg"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('→', r"\rightarrow"),
    ('←', r"\leftarrow"),
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('≠', r"\neq"),
    ('∞', r"\infty"),
    ('′', "{}'"),
    ('″', "{}''"),
];
/// The letters of Latin Extended-A that the T1 encoding lacks.
const BEYOND_T1: &str = "ĦħĸĿŀŉŦŧſ";
/// A note shows this many of the characters that pdflatex lacks.
const MOST_SHOWN: usize = 5;

#[derive(Default)]
pub(super) struct Speller {
    foreign: BTreeSet<char>,
}

impl Speller {
    pub fn spell(&mut self, text: &str) -> String {
        let mut spelled = String::new();
        for character in text.chars() {
            match character {
                '#' | '$' | '%' | '&' | '_' | '{' | '}' | '\\' | '^' | '~' | '"' => {
                    spelled += &format!(r"\symbol{{{}}}", character as u32);
                }
                // Braces keep these out of ligatures.
                '-' | '`' | '\'' | '<' | '>' => spelled += &format!("{{{character}}}"),
                '–' => spelled += "{-}",
                '…' => spelled += r"$\ldots$",
                '␣' => spelled += r"\textvisiblespace{}",
                _ if let Some(formula) = formula(character) => spelled += &format!("${formula}$"),
                _ => {
                    if character > 'ž' || BEYOND_T1.contains(character) {
                        self.foreign.insert(character);
                    }
                    spelled.push(character);
                }
            }
        }
        spelled
    }

    /// What the texts so far need beyond pdflatex, if anything.
    pub fn needs(&self) -> Option<String> {
        let shown: Vec<String> =
            self.foreign.iter().take(MOST_SHOWN).map(char::to_string).collect();
        let more = if self.foreign.len() > MOST_SHOWN { " and more" } else { "" };
        (!shown.is_empty()).then(|| {
            format!(
                r"has {}{more}, which pdflatex lacks; use lualatex or xelatex, with fontspec in place of fontenc, and a \setmonofont for that script",
                shown.join(" ")
            )
        })
    }
}

fn formula(character: char) -> Option<String> {
    let from = |first: char, names: &'static str| {
        let name = names.split(' ').nth((character as usize).checked_sub(first as usize)?)?;
        Some(if name.len() == 1 { format!(r"\mathrm{{{name}}}") } else { format!(r"\{name}") })
    };
    let accented = |accent: &str, [with, without]: [&str; 2]| {
        let (_, plain) = with.chars().zip(without.chars()).find(|pair| pair.0 == character)?;
        Some(format!(r"\{accent}{{{}}}", formula(plain)?))
    };
    match character {
        _ if character.is_ascii() => None,
        'α'..='ω' => from('α', SMALL_GREEK),
        'Α'..='Ω' => from('Α', CAPITAL_GREEK),
        '₀'..='₉' => Some(format!("{{}}_{}", character as u32 - '₀' as u32)),
        _ => {
            let sign = SIGNS.iter().find(|sign| sign.0 == character).map(|sign| sign.1.to_owned());
            sign.or_else(|| accented("acute", ACUTE)).or_else(|| accented("ddot", DIAERESIS))
        }
    }
}
