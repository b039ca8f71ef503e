//! The Lua example's parser, and the real files that `SLR_LUA` leads to.

#[path = "../../examples/lua/syntax/mod.rs"]
#[allow(dead_code, reason = "the tree is built and never read")]
mod syntax;

use std::fs;

pub(crate) use syntax::ChunkParser;

use crate::report::{self, Report};
use crate::{Result, files};

/// The files that both the example and full_moon accept. If there are none, `report` says why.
pub fn files(report: &mut Report) -> Result<Vec<String>> {
    let Some(paths) = files::find("SLR_LUA", &["lua", "nse"])? else {
        report.leave_out("the Lua files", "`SLR_LUA` is not set");
        return Ok(Vec::new());
    };
    let (mut files, mut refused_by_us, mut refused_by_peer) = (Vec::new(), 0, 0);
    for path in paths {
        let text = syntax::source_text(&fs::read(path)?).into_owned();
        let we_accept = ChunkParser::new().parse(&text).is_ok();
        let peer_accepts = peers::full_moon::parse(&text).is_some();
        refused_by_us += usize::from(!we_accept);
        refused_by_peer += usize::from(!peer_accepts);
        if we_accept && peer_accepts {
            files.push(text);
        }
    }
    if files.is_empty() {
        return Err("SLR_LUA leads to no valid Lua files".into());
    }
    report.paragraph(format!(
        "{} Lua files, of {} in all. Refused, and so not counted: {refused_by_us} by slr, \
         {refused_by_peer} by full_moon.",
        files.len(),
        report::size(files.iter().map(String::len).sum()),
    ));
    Ok(files)
}
