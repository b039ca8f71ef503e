//! `%bytes`. The automaton then reads each byte as the character of the same number, so only the
//! patterns need respelling.

use crate::util::list::ToList;
use std::borrow::Cow;

use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// What the automaton reads for `text`.
pub(super) fn spelling(text: &str, is_bytes: bool) -> Cow<'_, str> {
    match is_bytes {
        true => Cow::Owned(characters(text.as_bytes())),
        false => Cow::Borrowed(text),
    }
}

/// `regex`, with a character for each byte that it matches.
pub(super) fn respell(regex: &Hir) -> Hir {
    let all = |parts: &[Hir]| parts.iter().map(respell).to_list();
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => regex.clone(),
        HirKind::Literal(bytes) => Hir::literal(characters(&bytes.0).into_bytes()),
        HirKind::Class(Class::Bytes(bytes)) => class(bytes.iter().map(|it| (it.start(), it.end()))),
        HirKind::Class(Class::Unicode(unicode)) => {
            let forms = unicode
                .iter()
                .flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
            Hir::alternation(forms.map(encoded).to_list())
        }
        HirKind::Repetition(repetition) => Hir::repetition(Repetition {
            sub: Box::new(respell(&repetition.sub)),
            ..*repetition
        }),
        HirKind::Capture(group) => Hir::capture(Capture {
            sub: Box::new(respell(&group.sub)),
            name: group.name.clone(),
            index: group.index,
        }),
        HirKind::Concat(parts) => Hir::concat(all(parts)),
        HirKind::Alternation(choices) => Hir::alternation(all(choices)),
    }
}

fn characters(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}

fn encoded(form: Utf8Sequence) -> Hir {
    let bytes = form.as_slice().iter();
    Hir::concat(
        bytes
            .map(|it| class([(it.start, it.end)].into_iter()))
            .to_list(),
    )
}

/// The last byte also stands for the characters that are never read. Then a class of every byte
/// beyond ASCII is one of every such character, which the coded lexer can scan.
fn class(ranges: impl Iterator<Item = (u8, u8)>) -> Hir {
    let ranges = ranges.map(|(first, last)| match last {
        u8::MAX => ClassUnicodeRange::new(first.into(), char::MAX),
        _ => ClassUnicodeRange::new(first.into(), last.into()),
    });
    Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
}
