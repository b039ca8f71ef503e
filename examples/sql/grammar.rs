//! The core of SQL's `SELECT`.

use bumpalo::Bump;

use crate::ast::*;

slr::slr_grammar! {
    %algorithm lalr;
    %param arena: &'input Bump;

    %ignore_case;
    %skip r"--[^\n]*";
    %token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    %token Number = r"[0-9]+(\.[0-9]+)?";
    %token Text = r"'([^']|'')*'";
    // These are keywords only where the grammar has a use for them, and names elsewhere.
    %fallback Name = by nulls first last;

    %left or;
    %left and;
    %precedence not;
    %precedence is;
    %nonassoc = <> < <= > >=;
    %left + -;
    %left * /;
    %precedence Negate;

    %label Column = "a column";
    %label Table = "a table";
    %label Expr = "an expression";
    %label Operator = "an operator";
    %label Name = "a name";
    %label Number = "a number";
    %label Text = "a string";

    pub(crate) Query: &'input Select<'input> -> Select $(";")?;

    Select: &'input Select<'input>
        -> select $($distinct:distinct)? $columns:List<Column> $from:From $filter:Where
           $groups:By<group, Expr> $order:By<order, SortKey> $limit:Limit
        => {
            let is_distinct = distinct.is_some();
            arena.alloc(Select { is_distinct, columns, from, filter, groups, order, limit })
        };

    // Each optional clause is a rule: as `$( )?` each would double the productions of `Select`.
    From: &'input [Aliased<'input, Table<'input>>] -> from List<Aliased<Table>> | => { &[] };
    Where: Option<Expr<'input>> -> $(where Expr)?;
    By<Keyword, X>: &'input [X] -> Keyword by List<X> | => { &[] };
    Limit: Option<u64> -> limit $count:Number => { Some(count.parse()?) } | => { None };

    Column: Aliased<'input, Expr<'input>>
        -> Aliased<Expr>
         | * => { Aliased { item: Expr::Everything, alias: None } };

    Table: Table<'input>
        -> $name:Name => { Table::Named(name) }
         | ( $query:Select ) => { Table::Query(query) };

    SortKey: SortKey<'input>
        -> $value:Expr $is_descending:Descending $(nulls $nulls:Nulls)?
        => { SortKey { value, is_descending, nulls } };
    Descending: bool -> $(asc)? => { false } | desc => { true };
    Nulls: Nulls -> first => { Nulls::First } | last => { Nulls::Last };

    Expr: Expr<'input>
        -> $a:Operand $operator:Operator $b:Operand => { Expr::Binary(a, operator, b) }
         | not $a:Operand => { Expr::Not(a) }
         | - $a:Operand %prec Negate => { Expr::Negate(a) }
         | $a:Operand is null => { Expr::IsNull(a) }
         | $a:Operand is not null => { Expr::Not(arena.alloc(Expr::IsNull(a))) }
         | $name:Name ( * ) => { Expr::Call(name, &[Expr::Everything]) }
         | $name:Name ( $($all:List<Expr>)? ) => { Expr::Call(name, all.unwrap_or_default()) }
         | $($path:Name).+ => { Expr::Column(arena.alloc_slice_copy(&path)) }
         | $digits:Number => { Expr::Number(digits) }
         | $text:Text => { Expr::Text(arena.alloc_str(&unquoted(text))) }
         | null => { Expr::Null }
         | ( $query:Select ) => { Expr::Query(query) }
         | ( Expr );

    %inline Operand: &'input Expr<'input> -> $expr:Expr => { arena.alloc(expr) };

    %inline Operator: Operator
        -> or => { Operator::Or }
         | and => { Operator::And }
         | = => { Operator::Equal }
         | <> => { Operator::NotEqual }
         | < => { Operator::Less }
         | <= => { Operator::LessOrEqual }
         | > => { Operator::Greater }
         | >= => { Operator::GreaterOrEqual }
         | + => { Operator::Add }
         | - => { Operator::Subtract }
         | * => { Operator::Multiply }
         | / => { Operator::Divide };

    Aliased<X>: Aliased<'input, X> -> $item:X $($(as)? $alias:Name)? => { Aliased { item, alias } };

    List<X>: &'input [X] -> $($items:X),+ => { arena.alloc_slice_copy(&items) };
}

fn unquoted(text: &str) -> String {
    text[1..text.len() - 1].replace("''", "'")
}
