//! The symbols that one letter of a pattern stands for, under the flags in force.

use alphabet::SymbolSet;
use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassPerlKind, ClassSet, ClassSetItem, Flag};
use regex_syntax::hir::{self, Class, Hir, HirKind};

#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub ascii: bool,
    pub unicode: bool,
    pub multi_line: bool,
    pub crlf: bool,
    case_insensitive: bool,
    dot_matches_new_line: bool,
}

impl Flags {
    pub fn new(ascii: bool) -> Self {
        Self {
            ascii,
            unicode: true,
            multi_line: false,
            crlf: false,
            case_insensitive: false,
            dot_matches_new_line: false,
        }
    }

    pub fn update(&mut self, set: &ast::Flags) {
        for (flag, value) in [
            (Flag::Unicode, &mut self.unicode),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::CRLF, &mut self.crlf),
            (Flag::CaseInsensitive, &mut self.case_insensitive),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
        ] {
            *value = set.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// The set of a literal, a dot or a class.
pub(super) fn symbols(letter: &Ast, flags: Flags) -> Result<SymbolSet, Box<hir::Error>> {
    if let Ast::Literal(literal) = letter
        && flags.unicode
        && !flags.case_insensitive
    {
        return Ok(literal.c.into());
    }
    if !flags.ascii {
        return translate(letter, flags);
    }
    let letter = with_ascii_classes(letter);
    let set = translate(&letter, flags)?;
    if !flags.case_insensitive {
        return Ok(set);
    }
    // The long s and the Kelvin sign fold to ASCII letters in Unicode alone.
    let strays = SymbolSet::from('\u{17f}').union(&'\u{212a}'.into());
    let exact = translate(&letter, Flags { case_insensitive: false, ..flags })?;
    Ok(set.difference(&strays).union(&exact.intersection(&strays)))
}

/// The set of a class that is known by name, such as `\w` or `\pL`.
pub(crate) fn named_class(name: &str, ascii: bool) -> SymbolSet {
    let tree = ast::parse::Parser::new().parse(name).ok();
    tree.and_then(|tree| symbols(&tree, Flags::new(ascii)).ok()).unwrap_or_default()
}

fn translate(letter: &Ast, flags: Flags) -> Result<SymbolSet, Box<hir::Error>> {
    let mut translator = hir::translate::TranslatorBuilder::new()
        .unicode(flags.unicode)
        .crlf(flags.crlf)
        .case_insensitive(flags.case_insensitive)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .build();
    Ok(set_of(&translator.translate("", letter)?))
}

fn set_of(letter: &Hir) -> SymbolSet {
    match letter.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            SymbolSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Class(Class::Bytes(class)) => SymbolSet::from_ranges(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        ),
        HirKind::Literal(literal) => {
            String::from_utf8_lossy(&literal.0).chars().map(Into::into).collect()
        }
        _ => SymbolSet::new(),
    }
}

/// The letter with `\d`, `\s` and `\w` replaced by their POSIX classes.
fn with_ascii_classes(letter: &Ast) -> Ast {
    let mut class = match letter {
        Ast::ClassBracketed(class) => (**class).clone(),
        Ast::ClassPerl(perl) => ast::ClassBracketed {
            span: perl.span,
            negated: false,
            kind: ClassSet::Item(ClassSetItem::Perl((**perl).clone())),
        },
        _ => return letter.clone(),
    };
    let (mut sets, mut items) = (vec![&mut class.kind], Vec::new());
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::BinaryOp(operation) => {
                sets.extend([&mut *operation.lhs, &mut *operation.rhs])
            }
            ClassSet::Item(item) => items.push(item),
        }
        while let Some(item) = items.pop() {
            match item {
                ClassSetItem::Bracketed(inner) => sets.push(&mut inner.kind),
                ClassSetItem::Union(union) => items.extend(&mut union.items),
                ClassSetItem::Perl(perl) => {
                    let kind = match perl.kind {
                        ClassPerlKind::Digit => ClassAsciiKind::Digit,
                        ClassPerlKind::Space => ClassAsciiKind::Space,
                        ClassPerlKind::Word => ClassAsciiKind::Word,
                    };
                    *item = ClassSetItem::Ascii(ast::ClassAscii {
                        span: perl.span,
                        kind,
                        negated: perl.negated,
                    });
                }
                _ => {}
            }
        }
    }
    Ast::class_bracketed(class)
}
