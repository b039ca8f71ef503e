//! Prints a node and what is under it.

use core::fmt;

use super::Node;
use crate::printable::Printable;
use crate::text::{Input, Text};

/// Deeper levels are printed with their number, or a long list would take quadratic room.
const INDENTED_LEVELS: usize = 40;

impl<I: Input + ?Sized> fmt::Display for Node<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut guides = [""; INDENTED_LEVELS];
        let mut pending = alloc::vec![(*self, 0usize)];
        while let Some((node, depth)) = pending.pop() {
            pending.extend(node.children().rev().map(|child| (child, depth + 1)));
            if let Some(level) = depth.checked_sub(1) {
                f.write_str("\n")?;
                let mut above = guides.iter().take(level);
                above.try_for_each(|guide| f.write_str(guide))?;
                let (branch, guide) = match node.next_sibling() {
                    None => ("└─ ", "   "),
                    Some(_) => ("├─ ", "│  "),
                };
                if level < INDENTED_LEVELS {
                    guides[level] = guide;
                    f.write_str(branch)?;
                } else {
                    write!(f, "({depth}) ")?;
                }
            }
            write_line(node, f)?;
        }
        Ok(())
    }
}

fn write_line<I: Input + ?Sized>(node: Node<'_, I>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}", Printable(node.name()))?;
    if node.is_inserted() {
        return f.write_str(" (inserted)");
    }
    let text = node.text().as_text();
    if node.is_token() && text.as_bytes() != node.name().as_bytes() {
        match text {
            Text::Utf8(text) => write!(f, " {text:?}")?,
            Text::Bytes(bytes) => write!(f, " \"{}\"", bytes.escape_ascii())?,
        }
    } else if !node.is_token() && node.children().len() == 0 {
        f.write_str(" ε")?;
    }
    f.write_str(if node.is_deleted() { " (deleted)" } else { "" })
}

impl<I: Input + ?Sized> fmt::Debug for Node<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", Printable(self.name()), self.span())
    }
}
