//! Guesses at what a mistyped word was meant to be.

use crate::util::list::ToList;
/// Longer words get no guess, which bounds the work on each.
const MAX_WORD_LENGTH: usize = 64;

/// The candidate most like `word`, if any is close. Case is ignored, and the earliest wins a tie.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().to_list();
    if word.len() > MAX_WORD_LENGTH {
        return None;
    }
    let word = letters(word);
    let tolerance = word.len() / 3;
    let scored = candidates.into_iter().filter_map(|candidate| {
        let near = candidate.chars().count().abs_diff(word.len()) <= tolerance;
        let distance = near.then(|| edit_distance(&word, &letters(candidate)))?;
        (distance <= tolerance).then_some((distance, candidate))
    });
    let (_, best) = scored.min_by_key(|&(distance, _)| distance)?;
    Some(best)
}

/// Whether one insertion, deletion, replacement or swap of neighbours turns `a` into `b`.
pub fn one_edit_apart(mut a: &[char], mut b: &[char]) -> bool {
    if a.len() > b.len() + 1 || b.len() > a.len() + 1 {
        return false;
    }
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b)
        && *x == *y
    {
        (a, b) = (a_rest, b_rest);
    }
    while let ([a_rest @ .., x], [b_rest @ .., y]) = (a, b)
        && *x == *y
    {
        (a, b) = (a_rest, b_rest);
    }
    match (a, b) {
        ([_], [] | [_]) | ([], [_]) => true,
        ([a0, a1], [b0, b1]) => a0 == b1 && a1 == b0,
        _ => false,
    }
}

/// `aSbS` as `a S b S`, if every capital in it belongs to a word that `is_known`.
pub(crate) fn spaced_out(word: &str, is_known: impl Fn(&str) -> bool) -> Option<String> {
    if word.len() > MAX_WORD_LENGTH {
        return None;
    }
    let mut symbols = Vec::new();
    let mut rest = word;
    while let Some(first) = rest.chars().next() {
        let mut ends = (1..=rest.len()).rev();
        let known = ends.find(|&end| rest.get(..end).is_some_and(&is_known));
        let letters = rest.find(|it: char| !it.is_lowercase());
        let letters = &rest[..letters.unwrap_or(rest.len())];
        let length = match known {
            Some(length) => length,
            None if first.is_uppercase() => return None,
            // `then` is one terminal, but `ab` is more likely two.
            None if letters.chars().count() > 3 => letters.len(),
            None => first.len_utf8(),
        };
        symbols.push(&rest[..length]);
        rest = &rest[length..];
    }
    Some(symbols.join(" "))
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).to_list()];
    for i in 1..=a.len() {
        let mut row = vec![i; b.len() + 1];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            row[j] = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                row[j] = row[j].min(rows[i - 2][j - 2] + 1);
            }
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
