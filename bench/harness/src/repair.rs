//! What a tool's recovery did to an input, in terms that all tools share.

use std::ops::Range;

/// The edits for each error that was reported. An error that was not repaired has none.
pub type Repairs<T> = Vec<Vec<Edit<T>>>;

/// Replaces `span` of the input, which is empty for an insertion.
pub struct Edit<T> {
    pub span: Range<usize>,
    pub with: Vec<T>,
}

/// `input` after `edits`, if they are in order and do not overlap.
pub fn apply<'a, T: Clone + 'a>(
    input: &[T],
    edits: impl IntoIterator<Item = &'a Edit<T>>,
) -> Option<Vec<T>> {
    let (mut output, mut done) = (Vec::new(), 0);
    for edit in edits {
        output.extend_from_slice(input.get(done..edit.span.start)?);
        output.extend_from_slice(&edit.with);
        done = edit.span.end;
    }
    output.extend_from_slice(input.get(done..)?);
    Some(output)
}
