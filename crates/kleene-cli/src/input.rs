//! From operands to languages.

use kleene::formats::{self, Content, Grammar, ReadOptions};
use kleene::pattern::{AsWritten, Lookalike};
use kleene::psi::Scope;
use kleene::regex_ast::Node;
use kleene::wording::message;
use kleene::{Dialect, Error, Language, Pattern, Symbol, SymbolSet, Syntax, TextbookHint};

use crate::failure::{Failure, tell, tell_once, usage};
use crate::list;
use crate::operand::Operand;
use crate::options::{Options, Source};

pub struct Input {
    pub language: Language,
    /// The grammar, if it was one.
    pub grammar: Option<Grammar>,
    /// What its complements are over, and its variables stand for.
    pub scope: Scope,
    /// The syntax that its file states, if it does.
    pub stated: Option<Dialect>,
}

impl From<Language> for Input {
    fn from(language: Language) -> Self {
        Self { language, grammar: None, scope: Scope::default(), stated: None }
    }
}

/// What a command takes.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub count: Count,
    /// That of expressions, unless the options name one.
    pub syntax: Syntax,
    /// Whether an automaton without an initial state is of no use to it.
    pub needs_initial: bool,
    /// Whether its answer holds for every use of a pattern, unless one is named.
    pub is_for_every_use: bool,
}

#[derive(Clone, Copy)]
pub enum Count {
    One,
    Two,
    TwoOrMore,
}

impl Wanted {
    pub const ONE: Self = Self {
        count: Count::One,
        syntax: Syntax::Regex,
        needs_initial: true,
        is_for_every_use: false,
    };
}

pub fn read_one(operands: &[Operand], options: &Options) -> Result<Input, Failure> {
    Ok(read(operands, options, Wanted::ONE)?.remove(0))
}

fn wrong_count(wanted: &str, operands: &[Operand]) -> Failure {
    Failure::Usage(format!(
        "expected {wanted} and found {}; an input is a file, - for standard input, or -e EXPRESSION",
        operands.len()
    ))
}

/// What is wrong before any input is read.
pub fn check(operands: &[Operand], options: &Options, wanted: Wanted) -> Result<(), Failure> {
    match (wanted.count, operands.len()) {
        (Count::One, 1) | (Count::Two, 2) | (Count::TwoOrMore, 2..) => {}
        (Count::One, _) => return Err(wrong_count("one input", operands)),
        (Count::Two, _) => return Err(wrong_count("two inputs", operands)),
        (Count::TwoOrMore, _) => return Err(wrong_count("two inputs or more", operands)),
    }
    if operands.iter().filter(|operand| operand.is_standard_input()).count() > 1 {
        return usage("standard input can be only one of the inputs");
    }
    options.check_flags(wanted.syntax)
}

/// As many inputs as are wanted.
pub fn read(
    operands: &[Operand],
    options: &Options,
    wanted: Wanted,
) -> Result<Vec<Input>, Failure> {
    check(operands, options, wanted)?;
    let dialect = options.input_dialect(wanted.syntax);
    let inputs = operands.iter().map(|operand| match operand {
        Operand::File(_) | Operand::Loaded(..) => read_file(operand, options, wanted),
        Operand::Expression(text) => {
            hint(text, dialect);
            let language = Language::parse(text, dialect).inspect_err(|_| {
                let lookalike =
                    dialect.syntax.engine().and_then(|engine| Lookalike::of(text, engine));
                lookalike.inspect(|lookalike| tell("hint", lookalike));
            });
            Ok(language?.into())
        }
    });
    let inputs: Vec<Input> = inputs.collect::<Result<_, _>>()?;
    for pattern in inputs.iter().filter_map(|input| input.language.as_pattern()) {
        tell_about(pattern);
    }
    for (number, input) in (1..).zip(&inputs) {
        let about = if inputs.len() > 1 { format!("input {number}: ") } else { String::new() };
        tell_cautions(&about, &input.language, wanted)?;
    }
    in_one_scope(inputs, options, wanted)
}

/// The inputs with the options' variables, and with one alphabet for their complements.
pub fn in_one_scope(
    inputs: Vec<Input>,
    options: &Options,
    wanted: Wanted,
) -> Result<Vec<Input>, Failure> {
    let scope = scope(&inputs, options, wanted)?;
    let mut scoped = Vec::new();
    for Input { mut language, grammar, stated, .. } in inputs {
        // Only an expression can have variables.
        if !options.bind.is_empty() && language.is_expression() && language.as_regex().is_none() {
            language = language.to_regex()?.into();
        }
        scoped.push(Input {
            language: language.with_scope(scope.clone()),
            grammar,
            scope: scope.clone(),
            stated,
        });
    }
    Ok(scoped)
}

/// The one input, if it is a pattern that has no language because of a back-reference.
pub fn irregular(operands: &[Operand], options: &Options) -> Option<AsWritten> {
    let text = match operands {
        [Operand::Expression(text)] => text.as_str(),
        [Operand::Loaded(_, bytes)] => str::from_utf8(bytes).ok()?.trim_end_matches(['\r', '\n']),
        _ => return None,
    };
    let is_one_pattern = matches!(operands, [Operand::Expression(_)]) || !text.contains('\n');
    let written =
        AsWritten::parse(text, options.input_dialect(Syntax::Regex).pattern_options()?).ok()?;
    (is_one_pattern && written.exact().is_err()).then(|| {
        tell_about(written.tree());
        written
    })
}

/// `about` stands before each.
pub fn tell_cautions(about: &str, language: &Language, wanted: Wanted) -> Result<(), Error> {
    for caution in language.cautions()? {
        if wanted.is_for_every_use && caution.is_about_whole_words() {
            continue;
        }
        tell(
            if caution.is_warning() { "warning" } else { "hint" },
            message![about.to_owned(), &caution],
        );
    }
    Ok(())
}

fn tell_about(pattern: &Pattern) {
    for hint in pattern.hints() {
        tell_once("hint", hint);
    }
    for note in pattern.notes() {
        tell_once("note", &note);
    }
}

fn hint(text: &str, dialect: Dialect) {
    for hint in TextbookHint::all(text, dialect) {
        tell("hint", &hint);
    }
}

pub fn settings(options: &Options, wanted: Wanted) -> ReadOptions {
    let mut settings = ReadOptions::default();
    if let Some(Source::File(format)) = options.from {
        settings.format = Some(format);
    }
    settings.dialect = options.input_dialect(wanted.syntax);
    settings.is_syntax_given = options.syntax.is_some();
    settings.labels = options.labels.unwrap_or_default();
    settings.label_dialect = options.input_dialect(Syntax::Textbook);
    settings.initial.clone_from(&options.initial);
    settings.finals.clone_from(&options.finals);
    settings.needs_initial = wanted.needs_initial;

    settings
}

fn read_file(file: &Operand, options: &Options, wanted: Wanted) -> Result<Input, Failure> {
    if let (Operand::File(path), Some(Source::Patterns)) = (file, options.from) {
        return Ok(list::read_as_union(path, options)?.into());
    }
    let settings = settings(options, wanted);
    let (name, bytes) = file.content()?;
    let about_file = |error: Error| Failure::Library(Some(name.clone()), error);
    let document = formats::read(&bytes, &settings).map_err(|error| about_file(error.into()))?;
    for warning in &document.warnings {
        tell("warning", message![format!("{name}: "), warning]);
    }
    if let Some(line) = &document.line {
        hint(line, settings.dialect);
    }
    let grammar = if let Content::Grammar(grammar) = &document.content {
        Some(grammar.clone())
    } else {
        None
    };
    let stated = document.dialect;
    let language = Language::from_document(document, &settings).map_err(about_file)?;
    Ok(Input { grammar, stated, ..language.into() })
}

/// One scope for all the inputs, so that their complements are over the same symbols.
fn scope(inputs: &[Input], options: &Options, wanted: Wanted) -> Result<Scope, Failure> {
    let mut scope = Scope::default();
    for binding in &options.bind {
        let parts = binding.split_once('=').and_then(|(name, path)| {
            Some((Symbol::from_token(name.trim_start_matches('<').trim_end_matches('>'))?, path))
        });
        let Some((variable, path)) = parts else {
            return usage(format!("--bind {binding}: expected LETTER=FILE"));
        };
        let bound = read_file(
            &Operand::File(path.into()),
            options,
            Wanted { needs_initial: true, ..wanted },
        )?
        .language;
        scope = scope
            .with_binding(variable, bound.automaton(kleene::psi::Method::Antimirov)?.into_owned());
    }
    if inputs
        .iter()
        .filter_map(|input| input.language.as_regex())
        .any(|regex| regex.any(|node| matches!(node, Node::Complement(_))))
    {
        let languages: Vec<Language> =
            inputs.iter().map(|input| input.language.clone().with_scope(scope.clone())).collect();
        scope = scope.with_alphabet(universe(&languages, options, "complement")?);
    }
    Ok(scope)
}

/// The symbols that `operation` is over. Says which, unless the user did.
pub fn universe(
    languages: &[Language],
    options: &Options,
    operation: &str,
) -> Result<SymbolSet, Failure> {
    if let Some(given) = options.given_alphabet()? {
        return Ok(given);
    }
    let occurring =
        languages.iter().fold(SymbolSet::new(), |all, language| all.union(&language.symbols()));
    let is_pattern = |language: &Language| {
        language.is_expression()
            && !language.as_regex().is_some_and(|regex| regex.is_unrestricted())
    };
    if options.syntax.unwrap_or_default().is_pattern() && languages.iter().all(is_pattern) {
        tell("note", format!("{operation} is over all of Unicode; --alphabet changes that"));
        return Ok(SymbolSet::unicode().union(&occurring));
    }
    let shown = Some(occurring.to_string())
        .filter(|text| text.len() < 200)
        .unwrap_or_else(|| format!("{} of them", occurring.len()));
    tell(
        "note",
        format!("{operation} is over the symbols that occur, {shown}; --alphabet changes that"),
    );
    Ok(occurring)
}
