//! Writes the grammar for slr and for Bison, with actions that do the same work.

use super::grammar::{Alternative, Grammar, Symbol, VALUE_TYPES};
use super::sql::WITH_VALUE;

/// What the actions compute. Either way, the result depends on every action and on their order.
#[derive(Clone, Copy)]
pub enum Values {
    /// A hash of the alternative's number and its values, so that the time is the parser's.
    Hashes,
    /// A boxed node, with a list of its children.
    Trees,
}

/// A program that times its parser beside Bison's, which must be linked to it.
pub fn rust(grammar: &Grammar<'_>, values: Values) -> String {
    let (inner, digest) = match values {
        Values::Hashes => ("u64", "tree"),
        Values::Trees => ("Box<Node>", "tree.digest()"),
    };
    let types = each(0..VALUE_TYPES, |it| format!("pub struct V{it}({inner});\n"));
    let terminals = |write: &dyn Fn(usize, &str) -> String, field: &str| {
        each(0..grammar.terminals.len(), |it| {
            write(it, if has_value(grammar, it) { field } else { "" })
        })
    };
    let variants = terminals(&|it, field| format!("T{it}{field},\n"), "(u32)");
    let arms = terminals(&|it, field| format!("{it} => T{it}{field},\n"), "(value)");
    let tokens = each(0..grammar.terminals.len(), |it| {
        match has_value(grammar, it) {
            true => format!("%token T{it}: u32 = Token::T{it}($value);\n"),
            false => format!("%token T{it} = Token::T{it};\n"),
        }
    });
    let precedences = precedences(grammar, ";");
    let head = |id, value_type| format!("N{id}: V{value_type} ->");
    let rules = rules(grammar, head, |it, number, value_type| {
        let value = rust_value(grammar, it, number, values);
        let action = format!("=> {{ V{value_type}({value}) }}");
        alternative(grammar, it, |at| format!("$v{at}:"), &action)
    });
    format!(
        "#![allow(deprecated, unused_imports)]
        use harness::statements::{{Node, compare, mix}};
        {types}
        #[derive(Clone, Copy)]
        pub enum Token {{ {variants} }}
        fn token(terminal: u32, value: u32) -> Token {{
            use Token::*;
            match terminal {{ {arms} _ => unreachable!() }}
        }}
        slr::slr_grammar! {{
            %algorithm lalr;
            %extern Token;
            {tokens}{precedences}{rules}
        }}
        fn main() {{
            let parse = |tokens: &[Token]| Some(parse(tokens.iter().copied()).ok()?.0);
            compare(token, parse, |tree| {digest});
        }}"
    )
}

fn rust_value(grammar: &Grammar<'_>, it: &Alternative, number: usize, values: Values) -> String {
    let operands = operands(grammar, it).map(|(at, symbol)| match (symbol, values) {
        (Symbol::Rule(_), _) => format!("v{at}.0"),
        (Symbol::Terminal(_), Values::Hashes) => format!("v{at}.into()"),
        (Symbol::Terminal(_), Values::Trees) => format!("Node::leaf(v{at})"),
    });
    match values {
        Values::Hashes => hash(number, operands),
        Values::Trees => {
            let children = Vec::from_iter(operands).join(", ");
            format!("Box::new(Node {{ label: {number}, children: vec![{children}] }})")
        }
    }
}

/// The grammar for Bison, with the functions that `harness::statements` calls.
pub fn yacc(grammar: &Grammar<'_>, values: Values) -> String {
    let (defines, inner) = match values {
        Values::Hashes => ("", "uint64_t"),
        Values::Trees => ("#define TREES", "struct node *"),
    };
    let members = each(0..VALUE_TYPES, |it| format!("{inner} v{it}; "));
    let tokens = each(0..grammar.terminals.len(), |it| {
        let tag = if has_value(grammar, it) { "<leaf>" } else { "" };
        format!("%token {tag} T{it} {}\n", it + 258)
    });
    let types = each(grammar.rules.iter().enumerate(), |(id, rule)| {
        format!("%type <v{}> N{id}\n", rule.value_type)
    });
    let precedences = precedences(grammar, "");
    let head = |id, _| format!("N{id}:");
    let rules = rules(grammar, head, |it, number, _| {
        let action = c_action(grammar, it, number, values);
        alternative(grammar, it, |_| String::new(), &format!("{{ {action} }}"))
    });
    let (head, tail) = (include_str!("head.c"), include_str!("tail.c"));
    format!(
        "%code requires {{\n{defines}\n{head}}}
        %code {{ static int yylex(YYSTYPE *, struct input *); }}
        %define api.pure full
        %param {{struct input *input}}
        %union {{ uint32_t leaf; {members} }}
        {tokens}{types}{precedences}\n%%
        start: N0 {{ input->result = (uint64_t) $1; }};
        {rules}\n%%\n{tail}"
    )
}

fn c_action(grammar: &Grammar<'_>, it: &Alternative, number: usize, values: Values) -> String {
    let operands = operands(grammar, it).map(|(at, symbol)| match (symbol, values) {
        (Symbol::Terminal(_), Values::Trees) => format!("node(${}, 0)", at + 1),
        _ => format!("${}", at + 1),
    });
    match values {
        Values::Hashes => format!("$$ = {};", hash(number, operands)),
        Values::Trees => {
            let children = Vec::from_iter(operands);
            let stores = each(children.iter().enumerate(), |(at, child)| {
                format!(" $$->children[{at}] = {child};")
            });
            format!("$$ = node({number}, {});{stores}", children.len())
        }
    }
}

/// All the rules. `head` is given each one's number and type, and `write` each alternative, its
/// number and that type. Both parsers must number alike, or their results would differ.
fn rules(
    grammar: &Grammar<'_>,
    head: impl Fn(usize, usize) -> String,
    write: impl Fn(&Alternative, usize, usize) -> String,
) -> String {
    let mut numbers = 0..;
    each(grammar.rules.iter().enumerate(), |(id, rule)| {
        let numbered = rule.alternatives.iter().zip(&mut numbers);
        let alternatives = numbered.map(|(it, number)| write(it, number, rule.value_type));
        let alternatives = Vec::from_iter(alternatives).join("\n    | ");
        format!("{} {alternatives};\n", head(id, rule.value_type))
    })
}

fn alternative(
    grammar: &Grammar<'_>,
    it: &Alternative,
    binding: impl Fn(usize) -> String,
    action: &str,
) -> String {
    let precedence = each(it.precedence, |terminal| format!("%prec T{terminal} "));
    if let Some(rule) = it.passes_on() {
        return format!("N{rule} {precedence}");
    }
    let symbols = each(
        it.symbols.iter().enumerate(),
        |(at, &symbol)| match symbol {
            Symbol::Rule(rule) => format!("{}N{rule} ", binding(at)),
            Symbol::Terminal(it) if has_value(grammar, it) => format!("{}T{it} ", binding(at)),
            Symbol::Terminal(it) => format!("T{it} "),
        },
    );
    let empty = if it.symbols.is_empty() { "%empty " } else { "" };
    format!("{empty}{symbols}{precedence}{action}")
}

fn precedences(grammar: &Grammar<'_>, end: &str) -> String {
    each(&grammar.precedences, |(directive, terminals)| {
        let names = each(terminals, |it| format!(" T{it}"));
        format!("%{directive}{names}{end}\n")
    })
}

/// The symbols that have values, with their positions.
fn operands(grammar: &Grammar<'_>, it: &Alternative) -> impl Iterator<Item = (usize, Symbol)> {
    let symbols = it.symbols.iter().copied().enumerate();
    symbols.filter(|&(_, symbol)| match symbol {
        Symbol::Terminal(terminal) => has_value(grammar, terminal),
        Symbol::Rule(_) => true,
    })
}

fn hash(number: usize, operands: impl Iterator<Item = String>) -> String {
    operands.fold(number.to_string(), |hash, it| format!("mix({hash}, {it})"))
}

fn has_value(grammar: &Grammar<'_>, terminal: usize) -> bool {
    WITH_VALUE.contains(&grammar.terminals[terminal])
}

fn each<T>(items: impl IntoIterator<Item = T>, write: impl FnMut(T) -> String) -> String {
    items.into_iter().map(write).collect()
}
