//! All that decides the verdict on a pattern and its repair. Equal questions are answered once.

use kleene::pattern::{AsWritten, Engine, Options, ParseError};
use kleene::{Use, Version};

use crate::flow::Exposure;
use crate::languages::Language;
use crate::program::Certainty;
use crate::site::Site;

/// Of two uses with the same cost, the earlier has every step of the later, and is the one to report.
const WORST_FIRST: [Use; 4] = [Use::All, Use::Search, Use::Whole, Use::Prefix];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Question {
    pub engine: Engine,
    pub version: Option<Version>,
    pub text: String,
    pub flags: String,
    pub is_bytes: bool,
    pub certainty: Certainty,
    /// Those of its calls, or else the one that is assumed.
    pub uses: Vec<Use>,
    pub is_assumed: bool,
    /// Those and any others that it may have.
    pub possible_uses: Vec<Use>,
    pub exposure: Exposure,
}

impl Question {
    /// `None` if the pattern or its flags are not known.
    pub fn of(site: &Site, language: Language, version: Option<Version>) -> Option<Self> {
        let (text, flags) = (site.text.as_ref()?, site.flags.as_deref()?);
        let engine = language.engine();
        let uses = Self::uses_of(site, language);
        let is_assumed = site.calls.is_empty();
        let mut exposure = site.exposure;
        exposure.is_open |= is_assumed;
        exposure.is_lost |= is_assumed;
        exposure.takes_position |= engine == Engine::JavaScript && flags.contains('y');
        let mut possible_uses =
            if exposure.is_open { language.possible_uses(flags) } else { Vec::new() };
        // A matcher that has found one match may be asked for the next.
        if engine == Engine::Java && uses.contains(&Use::Search) {
            possible_uses.push(Use::All);
        }
        possible_uses.extend(&uses);
        Some(Self {
            engine,
            version: version.filter(|&version| engine.has_version(version)),
            text: text.value.clone(),
            flags: flags.into(),
            is_bytes: text.is_bytes(),
            certainty: site.certainty,
            uses,
            is_assumed,
            possible_uses: sorted(&possible_uses),
            exposure,
        })
    }

    pub fn uses_of(site: &Site, language: Language) -> Vec<Use> {
        if site.calls.is_empty() {
            return vec![
                language.use_with_flags(Use::Search, site.flags.as_deref().unwrap_or_default()),
            ];
        }
        sorted(&Vec::from_iter(site.calls.iter().map(|call| call.usage)))
    }

    /// Whether a call that was not found may pass a position, as a lexer does with its table of patterns. In
    /// JavaScript that takes a flag.
    pub fn may_be_in_a_lexer(&self) -> bool {
        self.exposure.is_lost && (self.engine != Engine::JavaScript || self.flags.contains('g'))
    }

    /// With no use, a proof covers every use and every position.
    pub fn read(&self, text: &str, usage: Option<Use>) -> Result<AsWritten, ParseError> {
        // No call makes a search of a sticky pattern. It stands for a try at each position.
        let letters =
            self.flags.chars().filter(|&letter| letter != 'y' || usage != Some(Use::Search));
        let flags = String::from_iter(letters).parse().unwrap_or_default();
        let options = Options::from(self.engine).with_flags(flags).with_version(self.version);
        let options = match usage {
            Some(usage) => options.with_use(usage),
            None => options.with_search(self.uses[0].starts_anywhere()),
        };
        AsWritten::parse(&format!("{}{text}", self.lead(text)), options)
    }

    /// What is put before `text`, since the parser would take `/a/` for a literal of JavaScript.
    pub fn lead(&self, text: &str) -> &'static str {
        if self.engine == Engine::JavaScript && text.starts_with('/') { r"\" } else { "" }
    }
}

fn sorted(uses: &[Use]) -> Vec<Use> {
    WORST_FIRST.into_iter().filter(|usage| uses.contains(usage)).collect()
}
