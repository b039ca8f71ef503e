//! Prints a node and what is under it.

use core::fmt;

use super::Node;
use crate::printable::Printable;

/// Deeper levels are printed with their number, or a long list would take quadratic room.
const INDENTED_LEVELS: usize = 40;

impl fmt::Display for Node<'_> {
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

fn write_line(node: Node<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}", Printable(node.name()))?;
    if node.is_inserted() {
        return f.write_str(" (inserted)");
    }
    if node.is_token() && node.text() != node.name() {
        write!(f, " {:?}", node.text())?;
    } else if !node.is_token() && node.children().len() == 0 {
        f.write_str(" ε")?;
    }
    f.write_str(if node.is_deleted() { " (deleted)" } else { "" })
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}@{:?}", Printable(self.name()), self.span())
    }
}
