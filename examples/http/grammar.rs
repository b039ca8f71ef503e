//! The head of an HTTP/1.1 request, as RFC 9112 gives it, with none of the leniency that it allows.

/// A request line and its fields. All of it borrows from the input.
#[derive(Debug, PartialEq)]
pub(crate) struct Head<'input> {
    pub(crate) method: &'input [u8],
    pub(crate) target: &'input [u8],
    /// The major and the minor number.
    pub(crate) version: (u8, u8),
    pub(crate) fields: Vec<Field<'input>>,
}

/// A header. Its value has no blanks at either end, and need not be UTF-8.
#[derive(Debug, PartialEq)]
pub(crate) struct Field<'input> {
    pub(crate) name: &'input [u8],
    pub(crate) value: &'input [u8],
}

slr::slr_grammar! {
    %bytes;
    %skip none;

    %pattern Visible = r"[!-~\x80-\xff]";
    %token Word = r"[!#$%&'*+.^_`|~0-9A-Za-z-]+";
    %token Target = r"[!-~]+";
    %token Version = r"HTTP/[0-9]\.[0-9]";
    %token Value = r"(?&Visible)([ \t]*(?&Visible))*";
    %token Blanks = r"[ \t]+";
    // These overlap, and only the place tells them apart.
    %contextual Word Target Version Value Blanks;

    %label Method = "a method";
    %label Target = "a request target";
    %label Version = "a version";
    %label Field = "a header";
    %label Value = "a value";
    %label " " Blanks = "a space";
    %label "\r\n" = "CRLF";

    /// All up to the empty line.
    pub(crate) Head: Head<'input>
        -> $method:Method " " $target:Target " " $version:Version "\r\n" $($fields:Field)* "\r\n"
        => {
            let version = (version[5] - b'0', version[7] - b'0');
            Head { method, target, version, fields }
        };

    Method: &'input [u8] -> Word;

    Field: Field<'input>
        -> $name:Word : $(Blanks)? $($value:Value $(Blanks)?)? "\r\n"
        => { Field { name, value: value.unwrap_or_default() } };
}
