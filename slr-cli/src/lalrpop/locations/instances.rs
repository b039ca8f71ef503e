//! The grammar as LALRPOP expands it: a nonterminal for each instance, group, repetition and
//! marker. What matters here is how each can be empty, and when it is inlined.

use std::collections::{BTreeMap, HashMap};

use slr_core::values::syntax::Count;

use crate::lalrpop::syntax::{Grammar, Item, Rule, Symbol, SymbolKind};

/// Past either, a macro is taken to be endless, and is left for lowering to report.
const MAX_NODES: usize = 20_000;
const MAX_NAME: usize = 2_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(usize);

#[derive(Default)]
pub(super) struct Node {
    pub name: String,
    is_inline: bool,
    alternatives: Vec<Vec<NodeId>>,
    /// Whether it can match no token.
    pub is_nullable: bool,
    /// Whether inlining can leave no symbol of it.
    pub can_vanish: bool,
    /// Whether it can match no token, and yet leave a symbol.
    pub can_be_empty: bool,
    /// Whether it can match a token.
    pub can_be_solid: bool,
    /// An empty nonterminal that can be the last of its symbols, or of their symbols.
    pub empty_end: Option<NodeId>,
    /// Its turn to be inlined.
    pub turn: usize,
}

/// An alternative or a group as it was written, in one instance.
pub(super) struct Sequence<'g> {
    pub items: &'g [Item],
    pub nodes: Vec<NodeId>,
    /// The rule that it is an alternative of.
    pub rule: Option<&'g Rule>,
}

#[derive(Default)]
pub(super) struct Instances<'g> {
    nodes: Vec<Node>,
    pub sequences: Vec<Sequence<'g>>,
    ids: BTreeMap<String, NodeId>,
    rules: HashMap<&'g str, &'g Rule>,
    pending: Vec<(NodeId, &'g Rule, Vec<NodeId>)>,
}

/// A macro's parameters and their arguments.
type Scope<'a> = (&'a [String], &'a [NodeId]);

impl<'g> Instances<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let mut instances = Self {
            rules: grammar
                .rules
                .iter()
                .map(|it| (&*it.name.text, it))
                .collect(),
            ..Self::default()
        };
        for rule in grammar.rules.iter().filter(|it| it.parameters.is_empty()) {
            instances.instance(rule.name.text.clone(), Some(rule), Vec::new());
        }
        while let Some((id, rule, arguments)) = instances.pending.pop() {
            for alternative in &rule.alternatives {
                let scope = (&rule.parameters[..], &arguments[..]);
                let nodes = instances.sequence(&alternative.items, Some(rule), scope);
                instances.nodes[id.0].alternatives.push(nodes);
            }
        }
        instances.find_emptiness();
        instances.take_turns();
        instances
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }

    fn sequence(&mut self, items: &'g [Item], rule: Option<&'g Rule>, scope: Scope) -> Vec<NodeId> {
        let nodes: Vec<_> = items
            .iter()
            .map(|it| self.symbol(&it.symbol, scope))
            .collect();
        let copy = nodes.clone();
        self.sequences.push(Sequence { items, nodes, rule });
        copy
    }

    fn symbol(&mut self, symbol: &'g Symbol, scope: Scope) -> NodeId {
        let inner = match &symbol.kind {
            SymbolKind::Name(name) => match scope.0.iter().position(|it| it == name) {
                Some(position) => return scope.1[position],
                None => Vec::new(),
            },
            SymbolKind::Macro(_, given) => given.iter().map(|it| self.symbol(it, scope)).collect(),
            SymbolKind::Group(items) => self.sequence(items, None, scope),
            SymbolKind::Repeat(symbol, _) => vec![self.symbol(symbol, scope)],
            _ => Vec::new(),
        };
        let mut names = inner.iter().map(|&it| self.node(it).name.clone());
        let name = symbol.spelled(&mut |_| names.next().unwrap_or_default());
        match symbol.kind {
            SymbolKind::Group(_) | SymbolKind::Marker(_) => self.add(name, true, vec![inner]),
            SymbolKind::Repeat(_, Count::AtMostOne) => {
                self.add(name, true, vec![inner, Vec::new()])
            }
            SymbolKind::Repeat(_, count) => {
                let list_name = format!("{}+", self.node(inner[0]).name);
                let list = self.add(list_name, false, vec![inner]);
                match count {
                    Count::Any => self.add(name, true, vec![Vec::new(), vec![list]]),
                    _ => list,
                }
            }
            _ => {
                let rule = symbol.name().and_then(|it| self.rules.get(it).copied());
                self.instance(name, rule, inner)
            }
        }
    }

    /// A terminal, if there is no `rule`.
    fn instance(&mut self, name: String, rule: Option<&'g Rule>, arguments: Vec<NodeId>) -> NodeId {
        let (count, is_sane) = (self.nodes.len(), name.len() < MAX_NAME);
        let id = self.add(name, rule.is_some_and(|it| it.is_inline), Vec::new());
        let is_wanted = id.0 == count && (arguments.is_empty() || is_sane && count < MAX_NODES);
        (self.pending).extend(rule.filter(|_| is_wanted).map(|it| (id, it, arguments)));
        id
    }

    fn add(&mut self, name: String, is_inline: bool, alternatives: Vec<Vec<NodeId>>) -> NodeId {
        *self.ids.entry(name.clone()).or_insert_with(|| {
            self.nodes.push(Node {
                name,
                is_inline,
                alternatives,
                ..Node::default()
            });
            NodeId(self.nodes.len() - 1)
        })
    }

    fn find_emptiness(&mut self) {
        let mut users = vec![Vec::new(); self.nodes.len()];
        for (user, node) in self.nodes.iter().enumerate() {
            (node.alternatives.iter().flatten()).for_each(|it| users[it.0].push(NodeId(user)));
        }
        let mut pending: Vec<_> = (0..self.nodes.len()).map(NodeId).collect();
        while let Some(id) = pending.pop() {
            if self.update(id) {
                pending.extend(&users[id.0]);
            }
        }
    }

    /// Works out a node's facts from those of its symbols, and says whether they changed.
    fn update(&mut self, id: NodeId) -> bool {
        let node = self.node(id);
        let (mut can_vanish, mut can_be_empty) = (false, false);
        let (mut can_be_solid, mut empty_end) = (node.alternatives.is_empty(), node.empty_end);
        for alternative in &node.alternatives {
            let symbols = || alternative.iter().map(|&it| self.node(it));
            let vanishes = symbols().all(|it| it.can_vanish);
            can_vanish |= vanishes && node.is_inline;
            can_be_empty |= symbols().all(|it| it.is_nullable)
                && (!node.is_inline || symbols().any(|it| it.can_be_empty));
            can_be_solid |= symbols().any(|it| it.can_be_solid);
            let vanishing = symbols().rev().take_while(|it| it.can_vanish).count();
            let last = symbols()
                .rev()
                .take(vanishing + 1)
                .find_map(|it| it.empty_end);
            empty_end = empty_end
                .or(last)
                .or((vanishes && !node.is_inline).then_some(id));
        }
        let new = (can_vanish, can_be_empty, can_be_solid, empty_end);
        let node = &mut self.nodes[id.0];
        let old = (
            node.can_vanish,
            node.can_be_empty,
            node.can_be_solid,
            node.empty_end,
        );
        (
            node.can_vanish,
            node.can_be_empty,
            node.can_be_solid,
            node.empty_end,
        ) = new;
        node.is_nullable = can_vanish || can_be_empty;
        old != new
    }

    /// LALRPOP inlines in the order of names, but first what each uses, from right to left.
    fn take_turns(&mut self) {
        let mut is_seen = vec![false; self.nodes.len()];
        let mut stack: Vec<_> = self.ids.values().rev().map(|&id| (id, false)).collect();
        let mut turn = 0;
        while let Some((id, is_ready)) = stack.pop() {
            let node = &mut self.nodes[id.0];
            if is_ready {
                turn += 1;
                node.turn = turn;
            } else if node.is_inline && !std::mem::replace(&mut is_seen[id.0], true) {
                stack.push((id, true));
                stack.extend(node.alternatives.iter().flatten().map(|&it| (it, false)));
            }
        }
    }
}
