//! Lexes SQL into the terminals of PostgreSQL's grammar, a statement at a time.

use std::collections::HashMap;

use super::grammar::{Grammar, Symbol};

/// The terminals that carry a value.
pub const WITH_VALUE: [&str; 6] = ["IDENT", "FCONST", "SCONST", "Op", "ICONST", "PARAM"];

const KEYWORD_RULES: [&str; 4] = [
    "unreserved_keyword",
    "col_name_keyword",
    "type_func_name_keyword",
    "reserved_keyword",
];

mod lexer {
    slr::slr_grammar! {
        // The second is a command of psql.
        %skip r"--[^\n]*";
        %skip r"\\[^\n]*";
        %skip r"/\*([^*]|\*+[^*/])*\*+/";
        %token Word = r"[A-Za-z_][A-Za-z0-9_$]*";
        %token Quoted = r#"("[^"]*")+"#;
        %token Text = r"('[^']*')+|[eE]('([^'\\]|\\.)*')+";
        %token Dollars = r"\$([A-Za-z_]\w*)?\$" => super::dollar_quoted;
        %token Integer = r"[0-9]+";
        %token Float = r"(?<intended>[0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?";
        %token Parameter = r"\$[0-9]+";
        %token Sign = r"[-+*/<>=~!@#%^&|`?]+|::|:=|[,()\[\].;:]";

        pub Tokens: Vec<(&'static str, &'input str)> -> $(Any)*;
        Any: (&'static str, &'input str)
            -> $text:Word => { ("word", text) }
             | $text:Sign => { ("sign", text) }
             | $text:Quoted => { ("IDENT", text) }
             | $text:Text => { ("SCONST", text) }
             | $text:Dollars => { ("SCONST", text) }
             | $text:Integer => { ("ICONST", text) }
             | $text:Float => { ("FCONST", text) }
             | $text:Parameter => { ("PARAM", text) };
    }
}

fn dollar_quoted(tag: &str, rest: &str) -> Option<usize> {
    Some(rest.find(tag)? + tag.len())
}

pub struct Lexer<'a> {
    terminals: &'a [&'a str],
    /// The terminal of each keyword, in capitals, and of each sign.
    spellings: HashMap<&'a str, &'a str>,
}

impl<'a> Lexer<'a> {
    pub fn new(grammar: &'a Grammar<'a>) -> Self {
        let mut spellings = HashMap::from([
            ("::", "TYPECAST"),
            (":=", "COLON_EQUALS"),
            ("=>", "EQUALS_GREATER"),
            ("<=", "LESS_EQUALS"),
            (">=", "GREATER_EQUALS"),
            ("<>", "NOT_EQUALS"),
            ("!=", "NOT_EQUALS"),
        ]);
        let signs = grammar.terminals.iter().filter(|it| it.starts_with('\''));
        spellings.extend(signs.map(|name| (name.trim_matches('\''), *name)));
        let rules = (grammar.rules.iter()).filter(|rule| KEYWORD_RULES.contains(&rule.name));
        for alternative in rules.flat_map(|rule| &rule.alternatives) {
            if let [Symbol::Terminal(terminal)] = alternative.symbols[..] {
                let name = grammar.terminals[terminal];
                spellings.insert(name.strip_suffix("_P").unwrap_or(name), name);
            }
        }
        Self {
            terminals: &grammar.terminals,
            spellings,
        }
    }

    /// The terminals of each statement, its `;` included.
    pub fn statements(&self, sql: &str) -> Result<Vec<Vec<usize>>, slr::Error> {
        let name = |(kind, text): (&'static str, &str)| {
            let known = self.spellings.get(&*text.to_uppercase()).copied();
            match kind {
                "word" => known.unwrap_or("IDENT"),
                "sign" => known.unwrap_or("Op"),
                name => name,
            }
        };
        let names = Vec::from_iter(lexer::parse(sql)?.into_iter().map(name));
        let (mut statements, mut statement, mut depth) = (Vec::new(), Vec::new(), 0);
        for (at, &name) in names.iter().enumerate() {
            let name = before(name, names.get(at + 1).unwrap_or(&""));
            statement.extend(self.terminals.iter().position(|it| *it == name));
            match name {
                "'('" | "CASE" | "ATOMIC" => depth += 1,
                "')'" | "END_P" if depth > 0 => depth -= 1,
                "';'" if depth == 0 => statements.push(std::mem::take(&mut statement)),
                _ => {}
            }
        }
        Ok(statements)
    }
}

/// The grammar needs a second token of lookahead after a few keywords, and has terminals for that.
fn before<'a>(name: &'a str, next: &str) -> &'a str {
    match (name, next) {
        ("NOT", "BETWEEN" | "IN_P" | "LIKE" | "ILIKE" | "SIMILAR") => "NOT_LA",
        ("NULLS_P", "FIRST_P" | "LAST_P") => "NULLS_LA",
        ("WITH", "TIME" | "ORDINALITY") => "WITH_LA",
        ("WITHOUT", "TIME") => "WITHOUT_LA",
        ("FORMAT", "JSON") => "FORMAT_LA",
        _ => name,
    }
}
