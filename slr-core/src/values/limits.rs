//! The limits on a grammar's notation. Each is far above what real grammars need, and keeps
//! time, memory and recursion bounded whatever the input.

/// How deep repetitions, template arguments and `%inline` rules may nest.
pub const MAX_NESTING: usize = 64;

/// How many productions one alternative may expand to.
pub const MAX_EXPANSIONS: usize = 4096;

/// How many symbols may name one instance of a template: `Pair<Key, List<Value>>` has four.
pub const MAX_INSTANCE_SYMBOLS: usize = 256;

/// How many types one instance's type may be made of. `P<X>: (X, X)` doubles them at each level.
pub const MAX_TYPE_PARTS: usize = 4096;

/// How many symbols, productions and bindings a grammar may have once it is expanded.
pub const MAX_GRAMMAR_SIZE: usize = 1_000_000;

/// How many tokens `%implied` may declare. The reader keeps a bit for each.
pub const MAX_IMPLIED: usize = 32;
