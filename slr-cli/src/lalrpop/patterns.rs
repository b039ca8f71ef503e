//! What the lexer's translation needs to know of a literal or a regex.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

/// LALRPOP skips this unless a `match` names something else to skip.
pub(super) const WHITE_SPACE: &str = r"\s+";

/// A regex that does not parse matches nothing here. The lexer reports it.
pub(super) fn parse(source: &str) -> Hir {
    regex_syntax::parse(source).unwrap_or_else(|_| Hir::fail())
}

/// A test of whether `regex` matches the whole of a text.
pub(super) fn matcher(regex: &Hir) -> impl Fn(&str) -> bool + use<> {
    let anchored = regex::Regex::new(&format!("^(?:{regex})$"));
    move |text| anchored.as_ref().is_ok_and(|it| it.is_match(text))
}

/// What a person would call the texts of a regex, if they are of a common kind.
pub(super) fn describe(source: &str) -> Option<&'static str> {
    const SAMPLES: [(&str, &str); 9] = [
        ("a b+", "Text"),
        ("\"a\"", "Quoted"),
        ("'a'", "SingleQuoted"),
        ("name", "Word"),
        ("Name", "Capitalised"),
        ("NAME", "Capitals"),
        ("0x1f", "Hexadecimal"),
        ("1.5", "Decimal"),
        ("12", "Digits"),
    ];
    let matches = matcher(&parse(source));
    SAMPLES.iter().find(|it| matches(it.0)).map(|it| it.1)
}

/// Whether a match of each can start with the same character.
pub(super) fn start_alike(first: &ClassUnicode, second: &ClassUnicode) -> bool {
    let mut common = first.clone();
    common.intersect(second);
    !common.ranges().is_empty()
}

pub(super) fn first_characters(regex: &Hir) -> ClassUnicode {
    let only = |it| ClassUnicode::new([ClassUnicodeRange::new(it, it)]);
    let parts = match regex.kind() {
        HirKind::Literal(bytes) => {
            let first = String::from_utf8_lossy(&bytes.0).chars().next();
            return first.map_or_else(ClassUnicode::empty, only);
        }
        HirKind::Class(Class::Unicode(class)) => return class.clone(),
        HirKind::Class(Class::Bytes(class)) => {
            return class.to_unicode_class().unwrap_or_else(ClassUnicode::empty);
        }
        HirKind::Concat(parts) => leading(parts),
        other => other.subs(),
    };
    let mut all = ClassUnicode::empty();
    parts.iter().for_each(|it| all.union(&first_characters(it)));
    all
}

/// The parts of a sequence that its first character can come from.
fn leading(parts: &[Hir]) -> &[Hir] {
    let solid = parts.iter().position(|it| !is_nullable(it));
    &parts[..solid.map_or(parts.len(), |it| it + 1)]
}

fn is_nullable(regex: &Hir) -> bool {
    regex.properties().minimum_len() == Some(0)
}

/// A regex for the same texts but the empty one, if `source` matches that.
pub(super) fn without_empty(source: &str) -> Option<String> {
    let wanted = non_empty(&Some(parse(source)).filter(is_nullable)?);
    // Printing a regex spells its classes out, so first try what a person would.
    let retouched = source
        .match_indices('*')
        .map(|(at, _)| [&source[..at], "+", &source[at + 1..]].concat());
    let mut retouched = retouched.chain([source.replace('*', "+")]);
    let readable = retouched.find(|it| parse(it) == wanted);
    Some(readable.unwrap_or_else(|| wanted.to_string()))
}

fn non_empty(regex: &Hir) -> Hir {
    match regex.kind() {
        _ if !is_nullable(regex) => regex.clone(),
        HirKind::Repetition(repetition) if repetition.max != Some(0) => {
            Hir::repetition(Repetition {
                min: 1,
                ..repetition.with(non_empty(&repetition.sub))
            })
        }
        HirKind::Capture(capture) => non_empty(&capture.sub),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(non_empty).collect()),
        HirKind::Concat(parts) => {
            let from =
                |at: usize| Hir::concat([&[non_empty(&parts[at])], &parts[at + 1..]].concat());
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        _ => Hir::fail(),
    }
}
