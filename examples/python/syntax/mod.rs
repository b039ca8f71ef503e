//! A parser for Python 3.12: [`source_text`] turns a file into text, and [`ModuleParser`] that
//! into an [`ast::Block`] in an [`Arena`]. [`outline`] prints the tree.
//!
//! It checks what `ast.parse` checks. Whether a `return` has its function or a `nonlocal` its
//! variable is for a later pass to say. It differs from CPython in these corners:
//!
//! - The name in a `\N{...}` escape is not looked up, and nesting is not held to 200 brackets.
//! - A number may touch any keyword, as in `with 1as x`.
//! - The text that an f-string's `{x = }` repeats keeps any comment in it.
//! - A `coding:` comment can name only the encodings of the web, ASCII and Latin-1.

mod arena;
pub(crate) mod ast;
mod checks;
pub(crate) mod grammar;
mod literals;
pub(crate) mod outline;
mod source;
mod tabs;

pub(crate) use arena::Arena;
pub(crate) use grammar::ModuleParser;
pub(crate) use outline::outline;
pub(crate) use source::source_text;

use slr::{Error, ErrorKind};

/// The tree of `text` and its errors. A repair is only a guess, so whatever an action has against a
/// repaired line is left out: `[a, , b] = c` has one error, though it is read as `[a, ..., b] = c`.
pub(crate) fn recover<'a>(text: &'a str, arena: &'a Arena) -> (Option<ast::Block<'a>>, Vec<Error>) {
    let (module, mut errors) = ModuleParser::new().recover(text, arena);
    if let Some(index) = errors.iter().position(|it| it.kind() == ErrorKind::Action) {
        let span = errors[index].span();
        let start = text[..span.start].rfind('\n').map_or(0, |it| it + 1);
        let end = text[span.end..]
            .find('\n')
            .map_or(text.len(), |it| span.end + it);
        let mut repairs = errors.iter().flat_map(Error::repairs);
        if repairs.any(|it| (start..=end).contains(&it.span().start)) {
            errors.remove(index);
        }
    }
    (module, errors)
}
