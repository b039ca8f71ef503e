//! The Lua example's parser, and the real files that `SLR_LUA` leads to.

#[path = "../../examples/lua/syntax/mod.rs"]
#[allow(dead_code, reason = "the tree is built and never read")]
mod syntax;

use std::fs;

pub(crate) use syntax::ChunkParser;

use crate::report::Report;
use crate::{Result, files};

/// The files that both the example and full_moon accept. If there are none, `report` says why.
pub fn files(report: &mut Report) -> Result<Vec<String>> {
    let Some(paths) = files::find("SLR_LUA", &["lua", "nse"])? else {
        report.leave_out("the Lua files", "`SLR_LUA` is not set");
        return Ok(Vec::new());
    };
    let mut texts = Vec::new();
    for path in paths {
        texts.push(syntax::source_text(&fs::read(path)?).into_owned());
    }
    let accept = [
        |it: &str| ChunkParser::new().parse(it).is_ok(),
        |it: &str| peers::full_moon::parse(it).is_some(),
    ];
    files::accepted_by_both(report, "Lua", texts, "full_moon", accept)
}
