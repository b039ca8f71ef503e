//! The syntax of Lua 5.4, after sections 3 and 9 of its reference manual.

use super::ast::*;
use super::tokens::{long_bracket, sound_escapes, sound_numeral};

slr::slr_grammar! {
    // SLR cannot tell the `x` of `{ x = 1 }` from a variable that is being assigned to.
    %algorithm lalr;
    // Enough for the 200 levels of nesting that Lua allows, and safe to recurse over.
    %max_depth 3000;

    // Lua's white space is ASCII. A comment ends with its line, unless a long bracket opens it.
    %skip none;
    %skip r"[[:space:]]+";
    %skip LongComment = r"--\[=*\[" => long_bracket;
    %skip Comment = r"(?x) -- ( \[=* | ( \[=*[^=\[\r\n] | [^\[\r\n] ) [^\r\n]* )?";

    %token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    %token LongString = r"\[=*\[" => long_bracket;

    // These find where the token ends and then check it, so that a malformed one is one error.
    %token Numeral = r"(?x)
        ( \.? [0-9] [0-9.]* ([eE][+-])? | 0[xX] [[:xdigit:].]* ([pP][+-])? ) [[:word:].]*
    " => sound_numeral;
    %token String = r#"(?xs)
          " ( [^"\\\r\n] | \\ ( . | \r\n | \n\r | z[[:space:]]* ) )* "
        | ' ( [^'\\\r\n] | \\ ( . | \r\n | \n\r | z[[:space:]]* ) )* '
    "# => sound_escapes;

    %left or;
    %left and;
    %left < > <= >= ~= ==;
    %left "|";
    %left ~;
    %left &;
    %left << >>;
    %right ..;
    %left + -;
    %left * / "//" %;
    %precedence Unary;
    %right ^;

    // A `(` after something callable calls it, even from the next line, and starts no statement.
    %precedence Callable;
    %precedence "(";

    %label Statement Return = "a statement";
    %label Expr = "an expression";
    %label BinaryOperator = "an operator";
    %label Arguments = "function arguments";
    %label Field = "a field";
    %label Name = "a name";
    %label Numeral = "a number";
    %label String = "a string";
    %label LongString = "a long string";

    /// A whole file.
    pub(crate) Chunk: Block<'input> -> Block;

    Block: Block<'input>
        -> $($mut all:At<Statement>)* $($last:At<Return>)? => { all.extend(last); all };

    Statement: StatementKind<'input>
        -> ";" => { StatementKind::Empty }
         | $($targets:At<Variable>),+ = $values:Exprs => { StatementKind::Assign(targets, values) }
         | $call:Call %prec Callable => { StatementKind::Call(call) }
         | :: $label:At<Name> :: => { StatementKind::Label(label) }
         | break => { StatementKind::Break }
         | goto $label:At<Name> => { StatementKind::Goto(label) }
         | do $body:Block end => { StatementKind::Do(body) }
         | while $condition:Expr do $body:Block end
           => { StatementKind::While(Box::new(Guarded { condition, body })) }
         | repeat $body:Block until $condition:Expr
           => { StatementKind::Repeat(Box::new(Guarded { condition, body })) }
         | if $($branches:Branch)"elseif"+ $(else $otherwise:Block)? end
           => { StatementKind::If(branches, otherwise) }
         | for $name:At<Name> = $start:Expr , $limit:Expr $(, $step:Expr)? do $body:Block end
           => { StatementKind::NumericFor(Box::new(NumericFor { name, start, limit, step, body })) }
         | for $($names:At<Name>),+ in $values:Exprs do $body:Block end
           => { StatementKind::GenericFor(Box::new(GenericFor { names, values, body })) }
         | function $($path:At<Name>).+ $(: $method:At<Name>)? $function:Function
           => { StatementKind::Function(Box::new(FunctionName { path, method }), function) }
         | local function $name:At<Name> $function:Function
           => { StatementKind::LocalFunction(name, function) }
         | local $($names:Local),+ $(= $values:Exprs)?
           => { StatementKind::Local(names, values.unwrap_or_default()) };

    Return: StatementKind<'input>
        -> return $($values:Expr),* $(";")? => { StatementKind::Return(values) };

    Branch: Guarded<'input> -> $condition:Expr then $body:Block => { Guarded { condition, body } };

    Local: Local<'input>
        -> $name:At<Name> $(< $attribute:At<Name> >)? => { Local { name, attribute } };

    Exprs: Vec<Expr<'input>> -> $(Expr),+;

    Expr: Expr<'input> -> At<Literal> | At<Operation> | Prefix %prec Callable;

    %inline Literal: ExprKind<'input>
        -> nil => { ExprKind::Nil }
         | false => { ExprKind::Boolean(false) }
         | true => { ExprKind::Boolean(true) }
         | $text:Numeral => { ExprKind::Numeral(text) }
         | ... => { ExprKind::Varargs }
         | function $function:Function => { ExprKind::Function(function) }
         | StringOrTable;

    Operation: ExprKind<'input>
        -> $left:Expr $operator:BinaryOperator $right:Expr
           => { ExprKind::Binary(Box::new(Binary { left: Head(left), operator, right })) }
         | $operator:UnaryOperator $operand:Expr %prec Unary
           => { ExprKind::Unary(operator, Box::new(operand)) };

    /// What can be indexed or called. Inlined, so that a call need not be reduced to a prefix or
    /// to a statement before the parser knows which it is.
    %inline Prefix: Expr<'input> -> At<PrefixKind>;
    %inline PrefixKind: ExprKind<'input>
        -> $variable:Variable => { ExprKind::Variable(variable) }
         | $call:Call => { ExprKind::Call(call) }
         | ( $inner:Expr ) => { ExprKind::Parenthesized(Box::new(inner)) };

    Variable: Variable<'input>
        -> $name:Name => { Variable::Name(name) }
         | $table:Prefix [ $key:Expr ] => { Variable::Index(Box::new((Head(table), key))) }
         | $table:Prefix . $name:At<Name> => { Variable::Member(Box::new((Head(table), name))) };

    Call: Box<Call<'input>>
        -> $callee:Prefix $(: $method:At<Name>)? $arguments:Arguments
           => { Box::new(Call { callee: Head(callee), method, arguments }) };

    Arguments: Vec<Expr<'input>> -> ( $(Expr),* ) | $only:At<StringOrTable> => { vec![only] };

    StringOrTable: ExprKind<'input>
        -> $text:String => { ExprKind::String(text) }
         | $text:LongString => { ExprKind::String(text) }
         | { $($fields:Fields $(Separator)?)? } => { ExprKind::Table(fields.unwrap_or_default()) };

    Fields: Vec<Spanned<Field<'input>>>
        -> $first:At<Field> => { vec![first] }
         | $mut all:Fields Separator $next:At<Field> => { all.push(next); all };
    Separator -> , | ";";

    Field: Field<'input>
        -> [ $key:Expr ] = $value:Expr => { Field::Keyed(key, value) }
         | $name:At<Name> = $value:Expr => { Field::Named(name, value) }
         | $value:Expr => { Field::Positional(value) };

    Function: Box<Function<'input>>
        -> ( $($parameters:At<Name>),* ) $body:Block end
           => { Box::new(Function { parameters, is_variadic: false, body }) }
         | ( $($($parameters:At<Name>),+ ,)? ... ) $body:Block end => {
               let parameters = parameters.unwrap_or_default();
               Box::new(Function { parameters, is_variadic: true, body })
           };

    UnaryOperator: UnaryOperator
        -> - => { UnaryOperator::Negate }
         | not => { UnaryOperator::Not }
         | "#" => { UnaryOperator::Length }
         | ~ => { UnaryOperator::BitNot };

    /// Inlined, so that each operator lends the operation its own precedence.
    %inline BinaryOperator: BinaryOperator
        -> or => { BinaryOperator::Or }
         | and => { BinaryOperator::And }
         | < => { BinaryOperator::Less }
         | > => { BinaryOperator::Greater }
         | <= => { BinaryOperator::LessOrEqual }
         | >= => { BinaryOperator::GreaterOrEqual }
         | ~= => { BinaryOperator::NotEqual }
         | == => { BinaryOperator::Equal }
         | "|" => { BinaryOperator::BitOr }
         | ~ => { BinaryOperator::BitXor }
         | & => { BinaryOperator::BitAnd }
         | << => { BinaryOperator::ShiftLeft }
         | >> => { BinaryOperator::ShiftRight }
         | .. => { BinaryOperator::Concatenate }
         | + => { BinaryOperator::Add }
         | - => { BinaryOperator::Subtract }
         | * => { BinaryOperator::Multiply }
         | / => { BinaryOperator::Divide }
         | "//" => { BinaryOperator::FloorDivide }
         | % => { BinaryOperator::Modulo }
         | ^ => { BinaryOperator::Power };

    /// Any symbol, with its span.
    %inline At<X>: Spanned<X> -> $node:X => { Spanned { node, span: span!() } };
}
