//! Puts figures into `docs/performance.md`, each block between `<!-- NAME -->` and `<!-- end -->`.

use std::fs;

use crate::report::{self, MISSED, Report, TARGET_COLUMNS};
use crate::{Result, in_project, machine};

pub fn rewrite(part: &str, report: &Report) -> Result {
    let path = in_project("docs/performance.md");
    let mut page = fs::read_to_string(&path)?;
    replace(&mut page, part, &report.markdown())?;
    replace(&mut page, "machine", &(machine::description()? + "\n"))?;

    replace(&mut page, "missed", "")?;
    let missed = page
        .split_inclusive('\n')
        .filter(|row| row.contains(MISSED));
    let summary = match String::from_iter(missed) {
        rows if rows.is_empty() => "Every target on this page is met.\n".to_owned(),
        rows => report::heading(&TARGET_COLUMNS) + &rows,
    };
    replace(&mut page, "missed", &summary)?;

    if let Some(chart) = &report.chart {
        fs::write(path.with_extension("svg"), chart)?;
    }
    Ok(fs::write(path, page)?)
}

fn replace(page: &mut String, name: &str, block: &str) -> Result {
    let marker = format!("<!-- {name} -->\n");
    let absent = || format!("docs/performance.md has no block named `{name}`");
    let start = page.find(&marker).ok_or_else(absent)? + marker.len();
    let length = page[start..].find("<!-- end -->").ok_or_else(absent)?;
    page.replace_range(start..start + length, &format!("\n{block}\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parts::PARTS;

    #[test]
    fn the_page_has_a_block_for_every_part() {
        let mut page = fs::read_to_string(in_project("docs/performance.md")).unwrap();
        for part in PARTS {
            replace(&mut page, part.name, "new figures\n").unwrap();
        }
        assert_eq!(page.matches("new figures").count(), PARTS.len());
        assert!(replace(&mut page, "no such part", "").is_err());
    }
}
