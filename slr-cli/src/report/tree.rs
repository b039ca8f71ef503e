//! Draws parse trees, with their leaves on one line so that they read as the sentence.

use std::fmt::Write;

use super::text_width;
use crate::print::escape::html;

const LEVEL: usize = 44;
const BOX_HEIGHT: usize = 22;
const PADDING: usize = 7;
const GAP: usize = 8;

/// A node of a forest that is listed children first.
pub(super) struct Node {
    pub label: String,
    /// Its class in the style sheet.
    pub class: &'static str,
    /// How many of the trees before it are its children.
    pub children: usize,
    /// The move of the parse that makes it.
    pub step: Option<usize>,
}

/// A subtree has a strip of the page to itself, so no lines cross.
#[derive(Default)]
struct Strip {
    children: Vec<usize>,
    left: usize,
    width: usize,
    /// How many levels lie below its root.
    height: usize,
}

pub(super) fn draw(nodes: &[Node], description: &str) -> String {
    let strips = lay_out(nodes);
    let whole = &strips[nodes.len()];
    let (width, height) = (whole.width, whole.height.saturating_sub(1) * LEVEL + BOX_HEIGHT + 2);
    let top = |strip: &Strip| (whole.height - 1 - strip.height) * LEVEL + 1;
    let middle = |strip: &Strip| strip.left + strip.width / 2;
    let mut svg = format!(
        r#"<svg class="tree" width="{width}" height="{height}" role="img" aria-label="{}">"#,
        html(description)
    );
    for (node, strip) in nodes.iter().zip(&strips) {
        let (x, y, width) = (middle(strip), top(strip), box_width(node));
        let step = node.step.map(|it| format!(r#" data-step="{it}""#));
        _ = write!(svg, r#"<g class="{}"{}>"#, node.class, step.unwrap_or_default());
        for child in strip.children.iter().map(|&it| &strips[it]) {
            let (bottom, fork) = (y + BOX_HEIGHT, (LEVEL - BOX_HEIGHT) / 2);
            let (to_x, to_y) = (middle(child), top(child));
            _ = write!(svg, r#"<path d="M{x} {bottom}v{fork}H{to_x}V{to_y}"/>"#);
        }
        if !matches!(node.class, "dot" | "empty") {
            let (left, radius) = (x - width / 2, if node.class == "terminal" { 11 } else { 3 });
            _ = write!(
                svg,
                r#"<rect x="{left}" y="{y}" width="{width}" height="{BOX_HEIGHT}" rx="{radius}"/>"#
            );
        }
        _ = write!(svg, r#"<text x="{x}" y="{}">{}</text></g>"#, y + 15, html(&node.label));
    }
    svg + "</svg>"
}

/// One strip for each node, and a last one for the whole forest.
fn lay_out(nodes: &[Node]) -> Vec<Strip> {
    let (mut strips, mut roots) = (Vec::new(), Vec::new());
    for node in nodes {
        let children = roots.split_off(roots.len() - node.children);
        roots.push(strips.len());
        strips.push(Strip::over(children, box_width(node) + GAP, &strips));
    }
    strips.push(Strip::over(roots, 0, &strips));
    for parent in (0..strips.len()).rev() {
        let (earlier, [strip, ..]) = strips.split_at_mut(parent) else {
            continue;
        };
        let mut left = strip.left + (strip.width - total_width(&strip.children, earlier)) / 2;
        for &child in &strip.children {
            earlier[child].left = left;
            left += earlier[child].width;
        }
    }
    strips
}

impl Strip {
    fn over(children: Vec<usize>, own_width: usize, strips: &[Strip]) -> Self {
        let heights = children.iter().map(|&it| strips[it].height + 1);
        Self {
            height: heights.max().unwrap_or(0),
            width: total_width(&children, strips).max(own_width),
            left: 0,
            children,
        }
    }
}

fn total_width(children: &[usize], strips: &[Strip]) -> usize {
    children.iter().map(|&it| strips[it].width).sum()
}

fn box_width(node: &Node) -> usize {
    text_width(&node.label) + 2 * PADDING
}
