//! Chooses the start symbol, and what becomes of each rule.

use std::collections::{HashMap, HashSet};

use super::expression::{Definition, Form};
use super::lexical::{Regular, Regulars};

/// How many rules that nothing uses are tried as the start symbol.
const MAX_CANDIDATES: usize = 200;

pub(super) enum Role {
    Rule,
    Token(String),
    /// A token that is only described, and so matches its own name.
    Placeholder,
    /// It is written into the regexes of tokens, and no rule uses it.
    Fragment,
}

pub(super) struct Plan<'a> {
    pub start: &'a str,
    pub roles: HashMap<&'a str, Role>,
}

type Uses<'a> = HashMap<&'a str, Vec<&'a str>>;

impl<'a> Plan<'a> {
    /// `definitions` are at least one.
    pub(super) fn new(definitions: &[Definition<'a>], regulars: &mut Regulars<'_, 'a>) -> Self {
        let mut uses = Uses::new();
        for definition in definitions {
            uses.entry(definition.name)
                .or_default()
                .extend(definition.expression.names());
        }
        // W3C names its tokens `IN_CAPITALS`, and Go `in_lower_case`, beside rules `InCamelCase`.
        let is_capitals = |name: &str| name.len() > 1 && !name.contains(char::is_lowercase);
        let is_snake = |name: &str| name.contains('_') && !name.contains(char::is_uppercase);
        let camels = uses
            .keys()
            .filter(|it| it.starts_with(char::is_uppercase) && !is_capitals(it));
        let snakes_tell = camels.count() * 2 > uses.len();
        let capitals_tell = uses.keys().any(|it| it.contains(char::is_lowercase));
        let is_named_as_token =
            |name| capitals_tell && is_capitals(name) || snakes_tell && is_snake(name);
        let mut roles = HashMap::new();
        for Definition {
            name, expression, ..
        } in definitions
        {
            let is_token = |it: &Regular| {
                it.is_word() || is_named_as_token(name) && it.has_class && !it.is_nullable
            };
            let role = match regulars.rule(name).filter(is_token) {
                Some(regular) => Role::Token(regular.regex),
                None if matches!(expression.form, Form::Prose) && !roles.contains_key(name) => {
                    Role::Placeholder
                }
                None => Role::Rule,
            };
            roles.insert(*name, role);
        }
        let start = start_symbol(definitions, &uses, &roles);
        roles.insert(start, Role::Rule);
        let is_rule = |name: &str| matches!(roles.get(name), Some(Role::Rule));
        let tokens = uses.iter().filter(|it| !is_rule(it.0));
        let in_tokens = reached(tokens.flat_map(|it| it.1).copied(), &uses, |_| true);
        let roots = uses.keys().copied().filter(|it| !in_tokens.contains(it));
        let needed = reached(roots.chain([start]), &uses, is_rule);
        for (_, role) in roles.iter_mut().filter(|it| !needed.contains(it.0)) {
            *role = Role::Fragment;
        }
        Self { start, roles }
    }
}

/// The first rule, unless that is only a part of a later one, as where a specification starts
/// with its letters and digits.
fn start_symbol<'a>(
    definitions: &[Definition<'a>],
    uses: &Uses<'a>,
    roles: &HashMap<&str, Role>,
) -> &'a str {
    if let Some(public) = definitions.iter().find(|it| it.statement.head.len() > 1) {
        return public.name;
    }
    let first = definitions[0].name;
    let others = uses
        .iter()
        .flat_map(|(user, names)| names.iter().filter(move |it| *it != user));
    let used: HashSet<_> = others.copied().collect();
    let reach = |name| reached([name], uses, |_| true);
    let (own, is_token) = (reach(first).len(), !matches!(roles[first], Role::Rule));
    let unused = definitions
        .iter()
        .map(|it| it.name)
        .filter(|it| !used.contains(it));
    let candidates = unused.take(MAX_CANDIDATES).map(|it| (it, reach(it)));
    let is_larger = |all: &HashSet<&str>| {
        all.len() > own
            && (is_token || all.contains(first) && own * 2 <= all.len() + 1 || own * 4 < all.len())
    };
    let larger = candidates.filter(|it| is_larger(&it.1));
    larger
        .min_by_key(|it| std::cmp::Reverse(it.1.len()))
        .map_or(first, |it| it.0)
}

/// The names that `roots` lead to, through the rules that pass `is_entered`.
fn reached<'a>(
    roots: impl IntoIterator<Item = &'a str>,
    uses: &Uses<'a>,
    is_entered: impl Fn(&str) -> bool,
) -> HashSet<&'a str> {
    let (mut pending, mut seen) = (Vec::from_iter(roots), HashSet::new());
    while let Some(name) = pending.pop() {
        if let Some(names) = uses.get(name)
            && seen.insert(name)
            && is_entered(name)
        {
            pending.extend(names);
        }
    }
    seen
}
