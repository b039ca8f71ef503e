//! What each algorithm makes of the grammar, a line each.

use std::fmt::Write;

use slr_core::lr::Analysis;
use slr_core::values::grammar::{Algorithm, Grammar};

/// With more states than this, canonical LR(1) would keep the reader waiting.
const MAX_STATES_TO_SPLIT: usize = 1500;

pub(super) fn section(grammar: &Grammar, analysis: &Analysis) -> String {
    let mut page = String::from(
        "<div class=\"scroll framed\"><table><thead><tr><th>Algorithm</th><th>States</th>\
         <th>Shift/reduce</th><th>Reduce/reduce</th><th></th></tr></thead><tbody>",
    );
    for algorithm in Algorithm::ALL {
        let is_slow =
            analysis.automaton.states.len() > MAX_STATES_TO_SPLIT && algorithm == Algorithm::Lr1;
        let cells = if algorithm == analysis.algorithm {
            figures(analysis, "this page")
        } else if is_slow {
            remark("not built, to save time: <code>slr check --algorithm lr1</code> tries it")
        } else {
            match analysis.with_algorithm(grammar, algorithm) {
                Ok(other) => figures(&other, ""),
                Err(_) => remark("too large to build"),
            }
        };
        _ = writeln!(page, "<tr><th>{algorithm}</th>{cells}</tr>");
    }
    page + "</tbody></table></div>"
}

fn figures(analysis: &Analysis, note: &str) -> String {
    let counts = analysis.table.conflict_counts();
    let [shift_reduce, reduce_reduce] = [counts.shift_reduce, counts.reduce_reduce].map(|count| {
        let class = if count > 0 { "number bad" } else { "number" };
        format!(r#"<td class="{class}">{count}</td>"#)
    });
    let states = analysis.automaton.states.len();
    format!(
        r#"<td class="number">{states}</td>{shift_reduce}{reduce_reduce}<td class="faint">{note}</td>"#
    )
}

fn remark(text: &str) -> String {
    format!(r#"<td class="faint" colspan="4">{text}</td>"#)
}
