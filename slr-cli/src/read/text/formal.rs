//! Productions as a course in formal languages lists them: `P = { S → aA, A → b }`.

use super::heads::rule_head;
use super::piece::{Kind, Piece};
use super::statement::Statement;

/// Drops the `P = {` before the first rule, and the `}` that ends the file.
pub(super) fn unwrap_set(pieces: &mut Vec<Piece>) {
    let Some(arrow) = pieces.iter().position(|it| it.kind == Kind::Arrow) else {
        return;
    };
    let closer = pieces.len() - 1 - usize::from(pieces.last().is_some_and(|it| it.is_any(".;")));
    if let [.., name, sign, opener, _] = &pieces[..arrow]
        && name.word().is_some()
        && sign.is_any("=:")
        && (opener.text, pieces[closer].text) == ("{", "}")
        && rule_head(&pieces[arrow - 1..]).is_some()
    {
        pieces.truncate(closer);
        pieces[arrow - 1].indent.get_or_insert(0);
        pieces.drain(arrow - 4..arrow - 1);
    }
}

/// Drops the comma that ends any rule, in a file where one parts two rules on a line.
pub(super) fn drop_commas(statements: &mut [Statement]) {
    for statement in statements {
        if let Some(comma) = statement.body.pop_if(|last| last.is(',')) {
            statement.end = comma.span;
        }
    }
}
