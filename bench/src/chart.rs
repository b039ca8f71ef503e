//! Draws the speeds as bars, in colours that read on a light page and on a dark one.

use harness::{Contender, Family};

pub struct Panel {
    pub title: &'static str,
    /// In MB/s, for each contender.
    pub speeds: Vec<Option<f64>>,
}

const COLUMNS: usize = 4;
const LABEL_WIDTH: usize = 176;
const PANEL_WIDTH: usize = 170;
const LONGEST_BAR: f64 = 122.0;
const ROW_HEIGHT: usize = 19;
/// Of the greys, this one has the most contrast with both white and near-black.
const INK: &str = "#787f88";

const LEGEND: [(Family, &str, &str); 4] = [
    (Family::Slr, "slr", "#e8710a"),
    (Family::Lr, "other LR generators", "#4c8dd6"),
    (Family::TopDown, "top-down", "#3aa38b"),
    (Family::Hand, "hand-written", "#9097a1"),
];

pub fn draw(contenders: &[Contender], panels: &[Panel]) -> String {
    let band_height = (contenders.len() + 2) * ROW_HEIGHT;
    let width = LABEL_WIDTH + COLUMNS * PANEL_WIDTH;
    let height = panels.len().div_ceil(COLUMNS) * band_height + ROW_HEIGHT;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
         font-family='system-ui, sans-serif' font-size='13' fill='{INK}' role='img'>\n\
         <title>Parsing speed in MB/s</title>\n"
    );
    for (index, panel) in panels.iter().enumerate() {
        let x = LABEL_WIDTH + index % COLUMNS * PANEL_WIDTH;
        let y = index / COLUMNS * band_height + ROW_HEIGHT;
        let mut shapes = bars(contenders, panel);
        if index % COLUMNS == 0 {
            shapes += &labels(contenders);
        }
        svg += &format!("<g transform='translate({x} {y})'>\n{shapes}</g>\n");
    }
    svg + &legend(height - ROW_HEIGHT / 2) + "</svg>\n"
}

fn labels(contenders: &[Contender]) -> String {
    let label = |(row, contender): (usize, &Contender)| {
        let (y, name, weight) = ((row + 1) * ROW_HEIGHT, contender.name, weight(contender));
        format!("<text x='-10' y='{y}' text-anchor='end' font-weight='{weight}'>{name}</text>\n")
    };
    contenders.iter().enumerate().map(label).collect()
}

fn bars(contenders: &[Contender], panel: &Panel) -> String {
    let best = panel.speeds.iter().flatten().copied().fold(0.0, f64::max);
    let mut shapes = format!("<text font-weight='bold'>{}</text>\n", panel.title);
    for (row, (contender, speed)) in contenders.iter().zip(&panel.speeds).enumerate() {
        let Some(speed) = speed else { continue };
        let (y, length) = ((row + 1) * ROW_HEIGHT, speed / best * LONGEST_BAR);
        let (x, weight) = (length + 5.0, weight(contender));
        shapes += &swatch(0, y, length, contender.family);
        shapes += &format!("<text x='{x:.0}' y='{y}' font-weight='{weight}'>{speed:.0}</text>\n");
    }
    shapes
}

fn legend(y: usize) -> String {
    let mut shapes = format!("<text x='8' y='{y}'>MB/s: longer is faster</text>\n");
    for (column, (family, name, _)) in LEGEND.into_iter().enumerate() {
        let x = LABEL_WIDTH + column * PANEL_WIDTH;
        shapes += &swatch(x, y, 13.0, family);
        shapes += &format!("<text x='{}' y='{y}'>{name}</text>\n", x + 19);
    }
    shapes
}

/// A bar beside text whose baseline is `y`.
fn swatch(x: usize, y: usize, length: f64, family: Family) -> String {
    let entry = LEGEND.iter().find(|(it, ..)| *it == family);
    let (top, colour) = (y - 11, entry.map_or(INK, |(.., colour)| colour));
    format!("<rect x='{x}' y='{top}' width='{length:.1}' height='13' rx='2' fill='{colour}'/>\n")
}

fn weight(contender: &Contender) -> &'static str {
    match contender.family {
        Family::Slr => "bold",
        _ => "normal",
    }
}
