//! Finds the head of a rule, and decides which sign is the file's arrow.

use slr_core::values::token::TokenKind;

use super::labels::Labels;
use super::piece::{Kind, Piece, Style, merged};

/// How many pieces may stand between a rule's name and its arrow.
const LONGEST_HEAD: usize = 200;

/// The signs that are arrows only after a rule's name, longest first. `à` and `®` are what an
/// arrow in a symbol font becomes when it is copied from a slide.
const WEAK_ARROWS: [&str; 11] = [
    "à", "®", "::=", "==>", "->", ":=", "::", ":-", "≔", ":", "=",
];

/// A weak arrow must head this many times as many lines as the true ones, to win against them.
const MAJORITY: usize = 8;

pub(super) struct Head<'a> {
    pub name: &'a str,
    /// How many pieces stand before the arrow.
    pub length: usize,
    pub arrow_length: usize,
}

/// The head of the rule that starts here, if one does.
pub(super) fn rule_head<'a>(pieces: &'a [Piece]) -> Option<Head<'a>> {
    let text = |at: usize| pieces.get(at).map_or("", |piece| piece.text);
    let mut at = 0;
    if text(0) == "pub" && text(1) == "(" {
        at = (2..LONGEST_HEAD).find(|&at| text(at) == ")")? + 1;
    } else if text(0) == "pub" && pieces.get(1)?.kind != Kind::Arrow {
        at = 1;
    }
    if text(at) == "%" && text(at + 1) == "inline" {
        at += 2;
    }
    let name = pieces.get(at)?.word()?;
    at += 1;
    let head = |length, arrow_length| Head {
        name,
        length,
        arrow_length,
    };
    let is_sign = |sign| pieces.get(at).is_some_and(|it| it.is(sign));
    if is_sign('=') && text(at + 1) == ">" && !pieces[at].starts_line() {
        return Some(head(at, 2));
    }
    if is_sign(':') || is_sign('<') && pieces[at].touches_previous {
        at += signature_length(&pieces[at..])?;
    }
    (pieces.get(at)?.kind == Kind::Arrow).then(|| head(at, 1))
}

/// The length of `<X>: Type`. It crosses lines only inside brackets, so `Grammar:` is no head.
fn signature_length(pieces: &[Piece]) -> Option<usize> {
    let mut depth = 0;
    for (at, piece) in pieces.iter().enumerate().take(LONGEST_HEAD) {
        if depth == 0 && (piece.kind == Kind::Arrow || piece.starts_line() || piece.is(';')) {
            return Some(at);
        }
        match piece.kind {
            Kind::Token(TokenKind::Open(_) | TokenKind::Punct('<')) => depth += 1,
            Kind::Token(TokenKind::Close(_) | TokenKind::Punct('>')) => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Where no rule has a true arrow, makes arrows of the `=` or `:` that heads most lines.
pub(super) fn mark_weak_arrows<'text>(
    pieces: Vec<Piece<'text>>,
    style: Style,
    text: &'text str,
) -> Vec<Piece<'text>> {
    let labels = Labels::new(&pieces);
    let Some(arrow) = commonest_weak_arrow(&pieces, &labels) else {
        return pieces;
    };
    let (mut marked, mut at, mut indent) = (Vec::new(), 0, None);
    while let rest @ [piece, ..] = &pieces[at..] {
        let head = weak_head(rest, &labels).filter(|it| it.1 == arrow);
        let head = head.filter(|it| starts_rule(&pieces, at, it.0, indent, style));
        let goes_on = piece.starts_line() && indent.is_some() && weak_arrow(rest) == Some(arrow);
        let before = match head {
            Some((length, _)) => length,
            None if goes_on => 0,
            None => {
                marked.push(piece.clone());
                at += 1;
                continue;
            }
        };
        if before > 0 {
            indent = piece.indent.or(indent);
        }
        let end = before + arrow.chars().count();
        marked.extend_from_slice(&rest[..before]);
        marked.push(merged(&rest[before..end], Kind::Arrow, text));
        at += end;
    }
    marked
}

fn commonest_weak_arrow(pieces: &[Piece], labels: &Labels) -> Option<&'static str> {
    let starts = (0..pieces.len()).filter(|&at| pieces[at].starts_line());
    let lines = starts.map(|at| &pieces[at..]);
    let has_head = |line: &[Piece]| rule_head(&line[labels.length(line)..]).is_some();
    let true_heads = lines.clone().filter(|it| has_head(it)).count();
    let weak: Vec<_> = lines
        .filter_map(|it| Some(weak_head(it, labels)?.1))
        .collect();
    let count = |arrow: &&str| weak.iter().filter(|&it| it == arrow).count();
    let commonest = WEAK_ARROWS.into_iter().max_by_key(count)?;
    (count(&commonest) > true_heads * MAJORITY).then_some(commonest)
}

/// If a name and a weak arrow come next: how many pieces stand before the arrow, and which it is.
fn weak_head(pieces: &[Piece], labels: &Labels) -> Option<(usize, &'static str)> {
    let is_public = usize::from(pieces[0].text == "pub");
    let mut lengths = [labels.length(pieces), is_public, 0].into_iter();
    lengths.find_map(|label| {
        pieces.get(label)?.word()?;
        Some((label + 1, weak_arrow(&pieces[label + 1..])?))
    })
}

pub(super) fn weak_arrow(pieces: &[Piece]) -> Option<&'static str> {
    WEAK_ARROWS.into_iter().find(|arrow| {
        // A word processor may leave a space in `:: =`, but `: =` is an arrow and a terminal.
        let may_gape = matches!(*arrow, "::=" | "->");
        arrow.chars().enumerate().all(|(at, sign)| {
            let is_joined = |it: &Piece| it.touches_previous || may_gape && !it.starts_line();
            let is_sign = |it: &Piece| it.is(sign) || it.word() == Some(arrow);
            pieces
                .get(at)
                .is_some_and(|it| is_sign(it) && (at == 0 || is_joined(it)))
        })
    })
}

/// Whether the `id =` at `at` starts a rule, and does not go on with one that starts at `indent`.
fn starts_rule(
    pieces: &[Piece],
    at: usize,
    length: usize,
    indent: Option<usize>,
    style: Style,
) -> bool {
    let Some(previous) = at.checked_sub(1).map(|it| &pieces[it]) else {
        return true;
    };
    let (piece, is_ended) = (&pieces[at], previous.is_any(";."));
    if !piece.starts_line() {
        let mut line = pieces[at..].iter().take(LONGEST_HEAD);
        let last = line.by_ref().take_while(|it| !it.starts_line()).last();
        let is_rule =
            piece.text.starts_with(char::is_uppercase) && last.is_some_and(|it| it.is(';'));
        return is_ended && (style == Style::Ebnf || previous.is(';') && is_rule);
    }
    let is_wanted = previous.is_any("|:=") || pieces[at + length].starts_line();
    is_ended || !is_wanted || indent.is_none() || piece.indent <= indent
}

/// ISO 14977 parts symbols with commas, so a name may be several words: `natural number`.
pub(super) fn join_words<'text>(pieces: Vec<Piece<'text>>, text: &'text str) -> Vec<Piece<'text>> {
    let is_one_name = |a: &Piece, b: &Piece| {
        a.word().is_some() && b.word().is_some() && !b.starts_line() && a.text != "pub"
    };
    let runs = || pieces.chunk_by(is_one_name);
    let pairs = || runs().zip(runs().skip(1));
    let has_long_head = pairs().any(|(a, b)| a.len() > 1 && a[0].starts_line() && b[0].is('='));
    let lacks_comma =
        |(a, b): (&[Piece], &[Piece])| a[0].is_symbol() && b[0].is_symbol() && !b[0].starts_line();
    if !has_long_head || pairs().any(lacks_comma) {
        return pieces;
    }
    let join = |run: &[Piece<'text>]| {
        let words: Vec<_> = run.iter().filter_map(Piece::word).collect();
        match run {
            [only] => only.clone(),
            _ => merged(run, Kind::word(&words.join(" ")), text),
        }
    };
    runs().map(join).collect()
}
