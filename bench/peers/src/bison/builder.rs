//! The actions of `json.y`, which build a tree on a stack of values.

use harness::actions::Json;

pub struct Builder<'a> {
    pub text: &'a str,
    pub values: Vec<Json<'a>>,
}

#[repr(C)]
struct Span {
    start: u32,
    end: u32,
}

impl<'a> Builder<'a> {
    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }
}

#[unsafe(no_mangle)]
extern "C" fn push_object(tree: &mut Builder<'_>) {
    tree.values.push(Json::Obj(Vec::new()));
}

#[unsafe(no_mangle)]
extern "C" fn push_array(tree: &mut Builder<'_>) {
    tree.values.push(Json::Arr(Vec::new()));
}

#[unsafe(no_mangle)]
extern "C" fn push_string(tree: &mut Builder<'_>, span: Span) {
    tree.values.push(Json::Str(tree.slice(span)));
}

#[unsafe(no_mangle)]
extern "C" fn push_number(tree: &mut Builder<'_>, span: Span) {
    tree.values.push(Json::Num(tree.slice(span)));
}

#[unsafe(no_mangle)]
extern "C" fn push_bool(tree: &mut Builder<'_>, value: bool) {
    tree.values.push(Json::Bool(value));
}

#[unsafe(no_mangle)]
extern "C" fn push_null(tree: &mut Builder<'_>) {
    tree.values.push(Json::Null);
}

#[unsafe(no_mangle)]
extern "C" fn add_item(tree: &mut Builder<'_>) {
    if let (Some(item), Some(Json::Arr(items))) = (tree.values.pop(), tree.values.last_mut()) {
        items.push(item);
    }
}

#[unsafe(no_mangle)]
extern "C" fn add_member(tree: &mut Builder<'_>, key: Span) {
    let key = tree.slice(key);
    if let (Some(value), Some(Json::Obj(members))) = (tree.values.pop(), tree.values.last_mut()) {
        members.push((key, value));
    }
}
