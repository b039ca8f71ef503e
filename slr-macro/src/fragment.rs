//! Keeps a fragment of a `macro_rules!`, such as `$e:expr`, one unit in code that is put together
//! again.
//!
//! A fragment arrives in invisible brackets, which rustc ignores in what a procedural macro gives
//! back. So it gets real ones, wherever Rust allows them. Its kind is not known, only its tokens.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenTree};
use quote::quote_spanned;

/// The words that start a statement or an item, and no expression, pattern or type.
const STATEMENT_WORDS: [&str; 10] = [
    "let",
    "pub",
    "use",
    "mod",
    "struct",
    "enum",
    "trait",
    "type",
    "static",
    "macro_rules",
];

/// The words that start an item if it ends in braces.
const ITEM_WORDS: [&str; 3] = ["fn", "impl", "extern"];

/// What comes after a fragment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Follower {
    /// The `.` of a method or a field.
    Dot,
    /// A word other than `as` and `else`, which may start a new statement.
    Word,
    Semicolon,
    Other,
}

/// `trees`, as they can stand among other tokens. Any new token gets the span of `brackets`.
pub(crate) fn unit(trees: Vec<TokenTree>, brackets: Span, next: Follower) -> Vec<TokenTree> {
    if let Some(path) = path(&trees, brackets) {
        return path;
    }
    // As a fragment, a `let` is a whole statement without its `;`.
    if matches!(trees.first(), Some(TokenTree::Ident(it)) if it == "let")
        && next != Follower::Semicolon
    {
        return trees
            .into_iter()
            .chain(quote_spanned!(brackets=> ;))
            .collect();
    }
    let is_bare = match &trees[..] {
        // A negative number may end a range in a pattern.
        [sign, TokenTree::Literal(_)] if is_punct(sign, '-') => next != Follower::Dot,
        _ => is_rest(&trees) || is_statement(&trees, next),
    };
    if is_bare {
        return trees;
    }
    let mut group = Group::new(Delimiter::Parenthesis, trees.into_iter().collect());
    group.set_span(brackets);
    vec![group.into()]
}

/// A path or a macro call, spelled so that it suits a type, an expression and a pattern alike.
fn path(trees: &[TokenTree], span: Span) -> Option<Vec<TokenTree>> {
    let (mut path, mut angles) = (Vec::<TokenTree>::new(), 0);
    for tree in trees {
        let follows = |character| path.last().is_some_and(|it| is_punct(it, character));
        match tree {
            _ if is_punct(tree, '<') => {
                if angles == 0 && matches!(path.last(), Some(TokenTree::Ident(_))) {
                    path.extend(quote_spanned!(span=> ::));
                }
                angles += 1;
            }
            _ if is_punct(tree, '>') && angles > 0 => angles -= usize::from(!follows('-')),
            _ if angles > 0 || is_punct(tree, ':') => {}
            TokenTree::Ident(_) if path.is_empty() || follows(':') => {}
            TokenTree::Punct(it) if it.as_char() == '!' && !path.is_empty() => {}
            TokenTree::Group(_) if follows('!') => {}
            _ => return None,
        }
        path.push(tree.clone());
    }
    (angles == 0).then_some(path)
}

/// Whether it is the pattern for the rest of a slice, with or without a name.
fn is_rest(trees: &[TokenTree]) -> bool {
    match trees {
        [TokenTree::Punct(first), second] => {
            first.as_char() == '.' && first.spacing() == Spacing::Joint && is_punct(second, '.')
        }
        _ => (trees.iter().position(|it| is_punct(it, '@')))
            .is_some_and(|at| is_rest(&trees[at + 1..])),
    }
}

fn is_statement(trees: &[TokenTree], next: Follower) -> bool {
    let (Some(first), Some(last)) = (trees.first(), trees.last()) else {
        return true;
    };
    let is_any = |tree: &TokenTree, words: &[&str]| matches!(tree, TokenTree::Ident(word) if words.iter().any(|it| word == it));
    let ends_in_braces = matches!(last, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    // `const unsafe fn` is the longest way to start an item.
    let is_item = || trees.iter().take(3).any(|it| is_any(it, &ITEM_WORDS));
    is_any(first, &STATEMENT_WORDS)
        || is_punct(first, '#')
        || is_punct(last, ';')
        || ends_in_braces && (next == Follower::Word || is_item())
}

fn is_punct(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(it) if it.as_char() == character)
}
