//! Short texts that a regex matches, to try in a lexer and to show in a message.

use regex_syntax::hir::{Class, Hir, HirKind};

const MAX_SAMPLES: usize = 12;
const MAX_BYTES: usize = 200;
/// A class is shown by the first of these that it has.
const PLAINEST: &str = "a1A \n";

/// A few texts that `regex` matches, the plainest first. Parts that `is_test` take no text.
pub(crate) fn samples(regex: &Hir, is_test: fn(&Hir) -> bool) -> Vec<String> {
    let mut texts = Vec::new();
    match regex.kind() {
        HirKind::Capture(group) if !is_test(regex) => return samples(&group.sub, is_test),
        HirKind::Capture(_) | HirKind::Empty | HirKind::Look(_) => texts.push(String::new()),
        HirKind::Literal(text) => texts.extend(String::from_utf8(text.0.to_vec())),
        HirKind::Class(class) => texts.extend(member(class).map(String::from)),
        HirKind::Alternation(choices) => {
            for choice in choices.iter().take(MAX_SAMPLES) {
                texts.extend(samples(choice, is_test));
            }
        }
        HirKind::Repetition(repetition) => {
            let (parts, least) = (samples(&repetition.sub, is_test), repetition.min as usize);
            let counts = least..=repetition.max.map_or(least + 1, |it| it as usize);
            for count in counts.take(2).filter(|&it| it <= MAX_BYTES) {
                texts.extend(parts.iter().map(|part| part.repeat(count)));
            }
        }
        // One part varies at a time.
        HirKind::Concat(parts) => {
            texts.push(String::new());
            for part in parts {
                let endings = samples(part, is_test);
                let (Some(start), [plainest, others @ ..]) = (texts.first().cloned(), &endings[..])
                else {
                    return Vec::new();
                };
                texts.iter_mut().for_each(|text| text.push_str(plainest));
                texts.extend(others.iter().map(|ending| start.clone() + ending));
                texts.truncate(MAX_SAMPLES);
                texts.retain(|text| text.len() <= MAX_BYTES);
            }
        }
    }
    texts.dedup();
    texts.truncate(MAX_SAMPLES);
    texts.retain(|text| text.len() <= MAX_BYTES);
    texts
}

fn member(class: &Class) -> Option<char> {
    let (has, first): (&dyn Fn(char) -> bool, _) = match class {
        Class::Unicode(class) => (
            &|it| {
                class
                    .iter()
                    .any(|range| (range.start()..=range.end()).contains(&it))
            },
            class.iter().next().map(|range| range.start()),
        ),
        Class::Bytes(class) => (
            &|it| {
                class
                    .iter()
                    .any(|range| (range.start()..=range.end()).contains(&(it as u8)))
            },
            class
                .iter()
                .next()
                .map(|range| range.start().into())
                .filter(char::is_ascii),
        ),
    };
    PLAINEST.chars().find(|&it| has(it)).or(first)
}
