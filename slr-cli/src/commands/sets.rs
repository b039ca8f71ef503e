//! `slr sets`

use std::io::{self, Write};

use serde_json::Value;
use slr_core::lr::Sets;
use slr_core::util::index::IdVec;
use slr_core::values::grammar::{Grammar, RuleId, TerminalSet};
use unicode_width::UnicodeWidthStr;

use crate::arguments::Format;
use crate::job::{Job, Result};
use crate::print::grid::pad;
use crate::print::json::{self, Object};
use crate::print::names::{Names, own_rules};

pub(super) fn run(job: &mut Job, format: Format, out: &mut dyn Write) -> Result {
    let grammar = &job.load_to_show()?.grammar;
    let print = if format == Format::Json { json } else { text };
    Ok(print(grammar, &Sets::new(grammar), out)?)
}

fn text(grammar: &Grammar, sets: &Sets, out: &mut dyn Write) -> io::Result<()> {
    let names = Names::new(grammar);
    let nullable = own_rules(grammar).filter(|&it| sets.nullable.contains(it));
    writeln!(
        out,
        "nullable = {}",
        braced(nullable.map(|it| &*names.rules[it]).collect())
    )?;
    let longest = own_rules(grammar).map(|it| names.rules[it].width()).max();
    for (title, sets_by_rule) in [("FIRST", &sets.first), ("FOLLOW", &sets.follow)] {
        writeln!(out)?;
        for rule in own_rules(grammar) {
            let mut members = names.set(&sets_by_rule[rule]);
            if title == "FIRST" && sets.nullable.contains(rule) {
                members.push("ε");
            }
            let name = pad(&format!("{})", names.rules[rule]), longest.unwrap_or(0) + 1);
            writeln!(out, "{title}({name} = {}", braced(members))?;
        }
    }
    Ok(())
}

/// `{ a, b }`. A comma that is a member is quoted.
fn braced(members: Vec<&str>) -> String {
    let members = members
        .into_iter()
        .map(|it| if it == "," { "\",\"" } else { it });
    match members.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => "{ }".into(),
        some => format!("{{ {some} }}"),
    }
}

fn json(grammar: &Grammar, sets: &Sets, out: &mut dyn Write) -> io::Result<()> {
    let name = |rule: RuleId| grammar.rules[rule].name.as_str();
    let by_rule = |sets: &IdVec<RuleId, TerminalSet>| -> Value {
        own_rules(grammar)
            .map(|it| (name(it), json::set(grammar, &sets[it])))
            .collect()
    };
    let nullable = own_rules(grammar).filter(|&it| sets.nullable.contains(it));
    let mut nullable: Vec<_> = nullable.map(name).collect();
    nullable.sort_unstable();
    let mut object = Object::new(out);
    object.field("nullable", nullable)?;
    object.field("first", by_rule(&sets.first))?;
    object.field("follow", by_rule(&sets.follow))?;
    object.finish()
}
