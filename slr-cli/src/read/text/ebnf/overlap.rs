//! Finds the tokens that the lexer cannot tell from other terminals without the parser.
//!
//! EBNF has no lexer: `digit` and `hex digit` may each be meant where the other matches. A token
//! that can start as another terminal does is therefore made `%contextual`.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// For each of `regexes`, whether it can start as another one does, as one of `literals` does, or
/// as the white space that is skipped. A keyword is left to win against a name, as it does in
/// most languages.
pub(super) fn overlapping<'a>(
    regexes: &[String],
    literals: impl Iterator<Item = &'a str>,
) -> Vec<bool> {
    let is_keyword = |it: &str| {
        it.len() > 1
            && it.chars().all(|it| it.is_alphanumeric() || it == '_')
            && it.starts_with(char::is_alphabetic)
    };
    let firsts = literals
        .filter(|it| !is_keyword(it))
        .filter_map(|it| it.chars().next());
    let starts: Vec<_> = regexes
        .iter()
        .map(|it| regex_syntax::parse(it).map_or(ClassUnicode::empty(), |hir| start(&hir)))
        .collect();
    let (mut taken, mut shared) = (
        class_of(firsts.chain(" \t\r\n".chars())),
        ClassUnicode::empty(),
    );
    for start in &starts {
        shared.union(&common(start, &taken));
        taken.union(start);
    }
    starts
        .iter()
        .map(|it| !common(it, &shared).ranges().is_empty())
        .collect()
}

/// The characters that a match can start with.
fn start(hir: &Hir) -> ClassUnicode {
    let mut all = ClassUnicode::empty();
    match hir.kind() {
        HirKind::Literal(literal) => {
            return class_of(String::from_utf8_lossy(&literal.0).chars().take(1));
        }
        HirKind::Class(Class::Unicode(class)) => return class.clone(),
        HirKind::Concat(items) => {
            let is_nullable = |it: &&Hir| it.properties().minimum_len() == Some(0);
            let length = 1 + items.iter().take_while(is_nullable).count();
            items
                .iter()
                .take(length)
                .for_each(|it| all.union(&start(it)));
        }
        kind => kind.subs().iter().for_each(|it| all.union(&start(it))),
    }
    all
}

fn class_of(characters: impl Iterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.map(|it| ClassUnicodeRange::new(it, it)))
}

fn common(a: &ClassUnicode, b: &ClassUnicode) -> ClassUnicode {
    let mut common = a.clone();
    common.intersect(b);
    common
}
