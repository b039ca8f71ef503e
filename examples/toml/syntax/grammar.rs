//! The syntax of TOML 1.0. The patterns are those of its `toml.abnf`, under the same names.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::draft::{Draft, Header};
use super::scalars::{self, multiline, unescaped, unquoted};
use super::tree::{Entry, Key, Kind, Table, Value};

slr::slr_grammar! {
    %algorithm lalr;
    // Dotted keys recurse to the right, so this bounds the depth of the whole tree.
    %max_depth 1000;

    %pattern NonAscii = r"[^\x00-\x7F]";
    %pattern WsChar = r"[ \t]";
    %pattern LineEnd = r"\r?\n";

    %skip none;
    %skip r"(?&WsChar)+";
    // The ABNF lets DEL into a comment, but the specification's text forbids it.
    %skip r"#([\t\x20-\x7E]|(?&NonAscii))*";
    %token Newline = r"(?&LineEnd)";

    // Where a key can stand, `true` and `3.14` are keys. In a value, `[[` opens two arrays.
    %token UnquotedKey = r"[A-Za-z0-9_-]+";
    %contextual UnquotedKey "[[" "]]";

    %pattern Escaped = r#"\\(["\\bfnrt]|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})"#;
    %pattern BasicChar = r"(?&WsChar)|[\x21\x23-\x5B\x5D-\x7E]|(?&NonAscii)|(?&Escaped)";
    %pattern MlbEscapedNl = r"\\(?&WsChar)*(?&LineEnd)";
    %pattern MlbContent = r"(?&BasicChar)|(?&LineEnd)|(?&MlbEscapedNl)";
    %pattern LiteralChar = r"[\t\x20-\x26\x28-\x7E]|(?&NonAscii)";
    %pattern MllContent = r"(?&LiteralChar)|(?&LineEnd)";
    %token BasicString = r#""(?&BasicChar)*""#;
    %token MlBasicString = r#"(?x) """ ("{0,2} (?&MlbContent))* "{0,2} """ "#;
    %token LiteralString = r"'(?&LiteralChar)*'";
    %token MlLiteralString = r"(?x) ''' ('{0,2} (?&MllContent))* '{0,2} ''' ";

    %pattern DecInt = r"[+-]?(0|[1-9](_?[0-9])*)";
    %pattern HexInt = r"0x[[:xdigit:]](_?[[:xdigit:]])*";
    %pattern OctInt = r"0o[0-7](_?[0-7])*";
    %pattern BinInt = r"0b[01](_?[01])*";
    %token Integer = r"(?&DecInt)|(?&HexInt)|(?&OctInt)|(?&BinInt)";

    %pattern ZeroPrefixableInt = r"[0-9](_?[0-9])*";
    %pattern Frac = r"\.(?&ZeroPrefixableInt)";
    %pattern Exp = r"[eE][+-]?(?&ZeroPrefixableInt)";
    %token Float = r"(?&DecInt)((?&Exp)|(?&Frac)(?&Exp)?)|[+-]?(inf|nan)";

    %pattern FullDate = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    %pattern PartialTime = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";
    %pattern TimeOffset = r"[Zz]|[+-][0-9]{2}:[0-9]{2}";
    %token DateTime = r"(?&FullDate)([Tt ](?&PartialTime)(?&TimeOffset)?)?|(?&PartialTime)";

    %label Key UnquotedKey = "a key";
    %label Value = "a value";
    %label BasicString MlBasicString LiteralString MlLiteralString = "a string";
    %label Newline = "the end of the line";

    /// A whole file.
    pub(crate) Document: Table<'input> -> $draft:Lines => { draft.finish() };

    Lines: Box<Draft<'input>>
        -> Before
         | $mut draft:Before $entry:Entry => {
               draft.add(entry).inspect_err(|clash| span!(Err) = clash.span())?;
               draft
           }
         | $mut draft:Before $header:Header => {
               draft.open(header).inspect_err(|clash| span!(Err) = clash.span())?;
               draft
           };
    Before: Box<Draft<'input>> -> => { Box::default() } | $draft:Lines Newline;

    Header: Header<'input>
        -> [ $path:Path ] => { Header { path, is_array: false } }
         | "[[" $path:Path "]]" => { Header { path, is_array: true } };
    Path: VecDeque<Key<'input>>
        -> $key:Key => { [key].into() }
         | $key:Key . $mut rest:Path => { rest.push_front(key); rest };

    /// `a.b = 1` is the entry `a`, whose value is a table that other entries may add to.
    Entry: Entry<'input>
        -> $key:Key = $value:Value => { Entry { key, value } }
         | $key:Key . $inner:Entry => { Entry::dotted(key, inner) };

    Key: Key<'input>
        -> $name:UnquotedKey => { Key { name: name.into(), span: span!() } }
         | $name:OneLine => { Key { name, span: span!() } };

    Value: Value<'input> -> $kind:Kind => { Value { kind, span: span!() } };
    %inline Kind: Kind<'input>
        -> $text:OneLine => { Kind::String(text) }
         | $text:MlBasicString => { Kind::String(unescaped(multiline(text))?) }
         | $text:MlLiteralString => { Kind::String(multiline(text)) }
         | $text:Integer => { Kind::Integer(scalars::integer(text)?) }
         | $text:Float => { Kind::Float(scalars::float(text)?) }
         | $text:DateTime => { Kind::DateTime(scalars::date_time(text)?) }
         | true => { Kind::Boolean(true) }
         | false => { Kind::Boolean(false) }
         | [ Breaks ] => { Kind::Array(Vec::new()) }
         | [ Breaks $items:Items Breaks $(, Breaks)? ] => { Kind::Array(items) }
         | { $($entries:Entry),* } => {
               Kind::Table(Table::inline(entries).inspect_err(|clash| span!(Err) = clash.span())?)
           };
    %inline OneLine: Cow<'input, str>
        -> $text:BasicString => { unescaped(unquoted(text))? }
         | $text:LiteralString => { unquoted(text) };

    Items: Vec<Value<'input>>
        -> $first:Value => { vec![first] }
         | $mut items:Items Breaks , Breaks $next:Value => { items.push(next); items };
    %inline Breaks -> $(Newline)*;
}
