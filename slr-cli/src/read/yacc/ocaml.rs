//! Finds the end of OCaml code, whose comments and quotes are unlike those of the C family.

use crate::read::code::{after, end_of_word, is_word};

/// Steps over one string, comment, word or byte. `None` if it never ends.
pub(super) fn step(text: &[u8], at: usize) -> Option<usize> {
    match text.get(at..)? {
        [b'(', b'*', ..] => end_of_comment(text, at),
        _ => step_outside_comments(text, at),
    }
}

/// Comments nest, and a `*)` in a string closes none.
fn end_of_comment(text: &[u8], open: usize) -> Option<usize> {
    let (mut at, mut depth) = (open + 2, 1usize);
    while depth > 0 {
        (at, depth) = match text.get(at..)? {
            [b'(', b'*', ..] => (at + 2, depth + 1),
            [b'*', b')', ..] => (at + 2, depth - 1),
            _ => (step_outside_comments(text, at)?, depth),
        };
    }
    Some(at)
}

fn step_outside_comments(text: &[u8], at: usize) -> Option<usize> {
    match text.get(at..)? {
        [] => None,
        [b'"', ..] => end_of_string(text, at),
        [b'\'', b'\\', _, b'\'', ..] => Some(at + 4),
        [b'\'', _, b'\'', ..] => Some(at + 3),
        [b'{', rest @ ..] => {
            let name = &rest[..rest.iter().take_while(|it| it.is_ascii_lowercase()).count()];
            match rest.get(name.len()) {
                Some(b'|') => after(text, at + name.len() + 2, &[b"|", name, b"}"].concat()),
                _ => Some(at + 1),
            }
        }
        [first, ..] if is_word(*first) => {
            let end = end_of_word(text, at);
            Some(end + text[end..].iter().take_while(|&&it| it == b'\'').count())
        }
        _ => Some(at + 1),
    }
}

fn end_of_string(text: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    while *text.get(at)? != b'"' {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
