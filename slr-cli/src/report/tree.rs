//! Draws parse trees, with their leaves on one line so that they read as the sentence.

use std::fmt::Write;

use slr_core::values::grammar::{RuleId, Symbol};

use super::text_width;
use crate::print::escape::html;
use crate::print::names::Names;

const LEVEL: usize = 44;
const BOX_HEIGHT: usize = 22;
const PADDING: usize = 7;
const GAP: usize = 8;

/// Trees in the making, built as an LR parser builds them: children first.
pub(super) struct Forest<'a> {
    names: &'a Names<'a>,
    nodes: Vec<Node<'a>>,
}

pub(super) struct Node<'a> {
    label: &'a str,
    shape: Shape,
    /// How many of the trees before it are its children.
    children: usize,
    /// The move of the parse that makes it.
    pub step: Option<usize>,
    /// Whether it stands out.
    pub is_chosen: bool,
}

#[derive(Clone, Copy)]
enum Shape {
    Terminal,
    Rule,
    Empty,
    Dot,
}

impl<'a> Forest<'a> {
    pub(super) fn new(names: &'a Names<'a>) -> Self {
        let nodes = Vec::new();
        Self { names, nodes }
    }

    pub(super) fn leaf(&mut self, symbol: Symbol) -> &mut Node<'a> {
        let shape = match symbol {
            Symbol::Terminal(_) => Shape::Terminal,
            Symbol::Rule(_) => Shape::Rule,
        };
        self.add(self.names.symbol(symbol), shape, 0)
    }

    /// Joins the last `children` trees under a new root.
    pub(super) fn rule(&mut self, rule: RuleId, children: usize) -> &mut Node<'a> {
        if children == 0 {
            self.add("ε", Shape::Empty, 0);
        }
        self.add(&self.names.rules[rule], Shape::Rule, children.max(1))
    }

    pub(super) fn dot(&mut self) {
        self.add("•", Shape::Dot, 0);
    }

    fn add(&mut self, label: &'a str, shape: Shape, children: usize) -> &mut Node<'a> {
        let (step, is_chosen) = (None, false);
        let at = self.nodes.len();
        self.nodes.push(Node {
            label,
            shape,
            children,
            step,
            is_chosen,
        });
        &mut self.nodes[at]
    }

    pub(super) fn draw(&self, description: &str) -> String {
        let strips = lay_out(&self.nodes);
        let whole = &strips[self.nodes.len()];
        let top = |strip: &Strip| (whole.height - 1 - strip.height) * LEVEL + 1;
        let (width, height) = (
            whole.width,
            whole.height.saturating_sub(1) * LEVEL + BOX_HEIGHT + 2,
        );
        let size = format!(r#"viewBox="0 0 {width} {height}" style="--width:{width}px""#);
        let mut svg = format!(r#"<svg class="tree" {size} role="img" aria-label="{description}">"#);
        for (at, (node, strip)) in self.nodes.iter().zip(&strips).enumerate() {
            // An `ε` appears together with its parent.
            let step = node.step.or_else(|| self.nodes.get(at + 1)?.step);
            let step = step
                .map(|it| format!(r#" data-step="{it}""#))
                .unwrap_or_default();
            let chosen = if node.is_chosen { " chosen" } else { "" };
            _ = write!(svg, r#"<g class="{}{chosen}"{step}>"#, node.shape.class());
            let (x, y) = (strip.middle(), top(strip));
            for child in strip.children.iter().map(|&it| &strips[it]) {
                let (bottom, fork) = (y + BOX_HEIGHT, (LEVEL - BOX_HEIGHT) / 2);
                let (to_x, to_y) = (child.middle(), top(child));
                _ = write!(svg, r#"<path d="M{x} {bottom}v{fork}H{to_x}V{to_y}"/>"#);
            }
            svg += &node.draw(x, y);
            svg += "</g>";
        }
        svg + "</svg>"
    }
}

impl Node<'_> {
    fn draw(&self, x: usize, y: usize) -> String {
        let text = format!(
            r#"<text x="{x}" y="{}">{}</text>"#,
            y + 15,
            html(self.label)
        );
        let radius = match self.shape {
            Shape::Terminal => BOX_HEIGHT / 2,
            Shape::Rule => 3,
            Shape::Empty | Shape::Dot => return text,
        };
        let (left, width) = (x - self.width() / 2, self.width());
        let size = format!(r#"width="{width}" height="{BOX_HEIGHT}""#);
        format!(r#"<rect x="{left}" y="{y}" {size} rx="{radius}"/>{text}"#)
    }

    fn width(&self) -> usize {
        text_width(self.label) + 2 * PADDING
    }
}

impl Shape {
    fn class(self) -> &'static str {
        match self {
            Self::Terminal => "terminal",
            Self::Rule => "nonterminal",
            Self::Empty => "empty",
            Self::Dot => "dot",
        }
    }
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

/// One strip for each node, and a last one for the whole forest.
fn lay_out(nodes: &[Node]) -> Vec<Strip> {
    let (mut strips, mut roots) = (Vec::new(), Vec::new());
    for node in nodes {
        let children = roots.split_off(roots.len() - node.children);
        roots.push(strips.len());
        strips.push(Strip::over(children, node.width() + GAP, &strips));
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

    fn middle(&self) -> usize {
        self.left + self.width / 2
    }
}

fn total_width(children: &[usize], strips: &[Strip]) -> usize {
    children.iter().map(|&it| strips[it].width).sum()
}
