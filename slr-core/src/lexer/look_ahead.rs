//! Tests of the character after a match. In a translated regex each is a group with a name that no
//! user could write.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

/// `(?=..)`
pub(super) const FOLLOWED: &str = "=";
/// `(?!..)`
pub(super) const NOT_FOLLOWED: &str = "!";
/// `\b`. The group holds the characters of words.
pub(super) const BOUNDARY: &str = r"\b";

pub(super) enum Test {
    /// One of these must come next.
    Next(Followers),
    /// Of the last character and the next, just one must be among these.
    Boundary(Followers),
    /// It is about more or less than one character.
    TooLong,
}

/// What may come after a match.
#[derive(Clone)]
pub(super) struct Followers {
    pub(super) characters: ClassUnicode,
    pub(super) end_of_input: bool,
}

impl Test {
    /// The test that `regex` is, if it is one.
    pub(super) fn of(regex: &Hir) -> Option<Self> {
        let HirKind::Capture(group) = regex.kind() else {
            return None;
        };
        let test: fn(Followers) -> Self = match group.name.as_deref()? {
            FOLLOWED => Self::Next,
            NOT_FOLLOWED => |followers| Self::Next(followers.complement()),
            BOUNDARY => Self::Boundary,
            _ => return None,
        };
        Some(Followers::matching(&group.sub).map_or(Self::TooLong, test))
    }
}

impl Followers {
    /// What `regex` matches, if that is always one character, or `$`.
    fn matching(regex: &Hir) -> Option<Self> {
        let only = |character| ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        let (characters, end_of_input) = match regex.kind() {
            HirKind::Literal(text) => (only(str::from_utf8(&text.0).ok()?.parse().ok()?), false),
            HirKind::Class(class) => (characters(class), false),
            HirKind::Look(Look::End) => (ClassUnicode::empty(), true),
            HirKind::Look(Look::EndLF) => (only('\n'), true),
            HirKind::Capture(group) => return Self::matching(&group.sub),
            HirKind::Alternation(choices) => {
                let mut all = (ClassUnicode::empty(), false);
                for choice in choices {
                    let choice = Self::matching(choice)?;
                    all.0.union(&choice.characters);
                    all.1 |= choice.end_of_input;
                }
                all
            }
            _ => return None,
        };
        Some(Self {
            characters,
            end_of_input,
        })
    }

    pub(super) fn complement(mut self) -> Self {
        self.characters.negate();
        self.end_of_input = !self.end_of_input;
        self
    }
}

/// The characters of a class. A byte stands for the character of the same number.
pub(super) fn characters(class: &Class) -> ClassUnicode {
    match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => ClassUnicode::new(
            (class.iter()).map(|it| ClassUnicodeRange::new(it.start().into(), it.end().into())),
        ),
    }
}

/// `minimum_len` knows no tests, and gives up on a regex with any part that matches nothing.
pub(super) fn matches_empty(regex: &Hir) -> bool {
    match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(group) => Test::of(regex).is_some() || matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(parts) => parts.iter().any(matches_empty),
    }
}
