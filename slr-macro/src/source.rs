//! The macro's input, laid flat for `slr-core`, and the way back from there to Rust tokens.
//!
//! A `Span` of `slr-core` counts these flat tokens. Nothing here recurses on brackets.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use slr_core::values::diagnostic;
use slr_core::values::syntax::{Code, Name};
use slr_core::values::token::{Bracket, Token, TokenKind};

use crate::fragment::{Follower, unit};

pub(crate) struct Source {
    pub(crate) tokens: Vec<Token>,
    /// What each token was made from.
    pieces: Vec<Piece>,
    /// The fragments of a `macro_rules!` that are more than one tree, each before those inside it.
    /// As symbols they are just their tokens, but as Rust code each is one unit.
    fragments: Vec<Range<usize>>,
}

/// What is being laid flat.
#[derive(Clone, Copy)]
enum Opened {
    Grammar,
    /// With the position of its opening bracket.
    Bracket(usize, Bracket),
    /// With its number.
    Fragment(usize),
}

/// What is being put together again.
enum Unfinished<'a> {
    Group(&'a Group),
    Fragment(&'a Range<usize>),
}

enum Piece {
    Leaf(TokenTree),
    /// A whole group, and the position of its closing bracket.
    Open(Group, usize),
    Close(Span),
}

/// Tokens to stand in place of a run of whole trees. An empty run is an insertion.
pub(crate) type Edit = (Range<usize>, TokenStream);

impl Source {
    pub(crate) fn new(trees: proc_macro2::token_stream::IntoIter) -> Self {
        let mut source = Self {
            tokens: Vec::new(),
            pieces: Vec::new(),
            fragments: Vec::new(),
        };
        let mut open = vec![(trees.peekable(), Opened::Grammar)];
        let mut depth = 0;
        while let Some((trees, opened)) = open.last_mut() {
            let position = source.tokens.len();
            match trees.next() {
                Some(TokenTree::Group(mut group)) => {
                    if depth == 0 && is_function_type(&group, trees.peek()) {
                        let span = generated_at(group.span());
                        group = Group::new(Delimiter::Parenthesis, group.stream());
                        group.set_span(span);
                    }
                    let inside = group.stream().into_iter().peekable();
                    if let Some(bracket) = bracket(&group) {
                        depth += 1;
                        open.push((inside, Opened::Bracket(position, bracket)));
                        source.push(TokenKind::Open(bracket), Piece::Open(group, position));
                    } else {
                        open.push((inside, Opened::Fragment(source.fragments.len())));
                        source.fragments.push(position..position);
                    }
                }
                Some(leaf) => source.push(kind(&leaf), Piece::Leaf(leaf)),
                None => {
                    match *opened {
                        Opened::Grammar => {}
                        Opened::Bracket(opened_at, bracket) => {
                            depth -= 1;
                            source.close(opened_at, bracket);
                        }
                        Opened::Fragment(number) => source.fragments[number].end = position,
                    }
                    open.pop();
                }
            }
        }
        let mut fragments = std::mem::take(&mut source.fragments);
        let is_lifetime = |it: &Range<usize>| it.len() == 2 && source.lifetime(it.start).is_some();
        fragments.retain(|it| source.after_tree(it.start) < it.end && !is_lifetime(it));
        fragments.dedup();
        Self {
            fragments,
            ..source
        }
    }

    fn close(&mut self, opened_at: usize, bracket: Bracket) {
        if let Piece::Open(group, close) = &mut self.pieces[opened_at] {
            *close = self.tokens.len();
            let span = group.span_close();
            self.push(TokenKind::Close(bracket), Piece::Close(span));
        }
    }

    fn push(&mut self, kind: TokenKind, piece: Piece) {
        let start = self.tokens.len();
        self.tokens.push(Token {
            kind,
            span: diagnostic::Span {
                start,
                end: start + 1,
            },
            touches_previous: self.pieces.last().is_some_and(|last| last.touches(&piece)),
        });
        self.pieces.push(piece);
    }

    /// Where the token at `position` is. Past the end, that is the last token.
    pub(crate) fn span(&self, position: usize) -> Span {
        let piece = self.pieces.get(position).or(self.pieces.last());
        piece.map_or_else(Span::call_site, Piece::span)
    }

    /// The user's own identifier, which may have to be raw.
    pub(crate) fn identifier(&self, name: &Name) -> Ident {
        identifier(&name.text, self.span(name.span.start))
    }

    pub(crate) fn word(&self, position: usize) -> Option<&str> {
        match &self.tokens.get(position)?.kind {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    pub(crate) fn punct(&self, position: usize) -> Option<char> {
        match self.tokens.get(position)?.kind {
            TokenKind::Punct(character) => Some(character),
            _ => None,
        }
    }

    /// The name of the lifetime that starts at `position`.
    pub(crate) fn lifetime(&self, position: usize) -> Option<&str> {
        self.word(position + 1)
            .filter(|_| self.punct(position) == Some('\''))
    }

    /// Whether `::` starts at `position`.
    pub(crate) fn is_path_separator(&self, position: usize) -> bool {
        self.punct(position) == Some(':')
            && self.punct(position + 1) == Some(':')
            && self.tokens[position + 1].touches_previous
    }

    /// Whether the word at `position` is a later part of a path.
    pub(crate) fn continues_path(&self, position: usize) -> bool {
        position >= 2 && self.is_path_separator(position - 2)
    }

    pub(crate) fn opens(&self, position: usize) -> Option<Bracket> {
        match self.tokens.get(position)?.kind {
            TokenKind::Open(bracket) => Some(bracket),
            _ => None,
        }
    }

    pub(crate) fn closes(&self, position: usize) -> bool {
        matches!(self.pieces.get(position), Some(Piece::Close(_)))
    }

    /// The position after the tree that starts at `position`.
    pub(crate) fn after_tree(&self, position: usize) -> usize {
        match self.pieces.get(position) {
            Some(Piece::Open(_, close)) => close + 1,
            _ => position + 1,
        }
    }

    /// Where each outermost tree of `range` starts.
    pub(crate) fn trees(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(range.start), |&at| Some(self.after_tree(at)))
            .take_while(move |&at| at < range.end)
    }

    /// Where the type or generic parameter at the start of `code` ends: at the first comma or
    /// closing bracket that is not its own.
    pub(crate) fn end_of_item(&self, code: Range<usize>) -> usize {
        self.first_outside_brackets(code, ',')
    }

    /// The position of the first `wanted` that no bracket of any kind encloses, or else of the
    /// first bracket that closes too many.
    pub(crate) fn first_outside_brackets(&self, code: Range<usize>, wanted: char) -> usize {
        let mut angles = 0;
        let mut trees = self.trees(code.clone());
        let found = trees.find(|&at| {
            match self.punct(at) {
                Some('<') => angles += 1,
                Some('>') if self.punct(at - 1) != Some('-') => angles -= 1,
                _ => {}
            }
            angles < 0 || self.closes(at) || (angles == 0 && self.punct(at) == Some(wanted))
        });
        found.unwrap_or(code.end)
    }

    /// The user's tokens, untouched.
    pub(crate) fn code(&self, code: Code) -> TokenStream {
        self.edited(range(code), Vec::new())
    }

    /// Whether the token at `position` is part of a fragment of several trees.
    pub(crate) fn is_in_fragment(&self, position: usize) -> bool {
        self.fragments.iter().any(|it| it.contains(&position))
    }

    /// The trees of `range` with `edits`, which are in order. A group with none in it
    /// is kept whole.
    pub(crate) fn edited(&self, range: Range<usize>, edits: Vec<Edit>) -> TokenStream {
        let mut edits = edits.into_iter().peekable();
        let first = self.fragments.partition_point(|it| it.start < range.start);
        let fragments = self.fragments[first..].iter();
        let mut fragments = fragments
            .take_while(|it| it.start < range.end)
            .filter(|it| it.end <= range.end && **it != range)
            .peekable();
        // What is being put together, each with the trees that came before it.
        let (mut trees, mut enclosing) = (Vec::new(), Vec::<(Unfinished, _)>::new());
        let mut at = range.start;
        loop {
            while let Some((Unfinished::Fragment(done), before)) =
                enclosing.pop_if(|it| matches!(it.0, Unfinished::Fragment(open) if open.end <= at))
            {
                let (inside, span) = (std::mem::replace(&mut trees, before), self.span(done.start));
                trees.extend(unit(inside, generated_at(span), self.follower(done.end)));
            }
            if at >= range.end {
                return trees.into_iter().collect();
            }
            if let Some((_, tokens)) = edits.next_if(|edit| edit.0 == (at..at)) {
                trees.extend(tokens);
            }
            while let Some(fragment) = fragments.next_if(|it| it.start <= at) {
                if fragment.start == at {
                    enclosing.push((Unfinished::Fragment(fragment), std::mem::take(&mut trees)));
                }
            }
            if let Some((replaced, tokens)) = edits.next_if(|edit| edit.0.start <= at) {
                trees.extend(tokens);
                at = at.max(replaced.end);
                // Edits inside what was replaced go with it.
                while edits.next_if(|edit| edit.0.start < at).is_some() {}
                continue;
            }
            match &self.pieces[at] {
                Piece::Leaf(tree) => trees.push(tree.clone()),
                Piece::Open(group, close) => {
                    if edits.peek().is_some_and(|edit| edit.0.start <= *close) {
                        enclosing.push((Unfinished::Group(group), std::mem::take(&mut trees)));
                    } else {
                        trees.push(group.clone().into());
                        at = *close;
                    }
                }
                Piece::Close(_) => {
                    if let Some((Unfinished::Group(old), before)) = enclosing.pop() {
                        let inside = std::mem::replace(&mut trees, before);
                        let mut group = Group::new(old.delimiter(), inside.into_iter().collect());
                        group.set_span(old.span());
                        trees.push(group.into());
                    }
                }
            }
            at += 1;
        }
    }

    fn follower(&self, position: usize) -> Follower {
        match (self.punct(position), self.word(position)) {
            (Some('.'), _) if self.punct(position + 1) != Some('.') => Follower::Dot,
            (Some(';'), _) => Follower::Semicolon,
            (_, Some(word)) if !matches!(word, "as" | "else") => Follower::Word,
            _ => Follower::Other,
        }
    }
}

/// Whether `group` is a fragment with a `->` that would be taken for the `next` one, a rule's own.
fn is_function_type(group: &Group, next: Option<&TokenTree>) -> bool {
    group.delimiter() == Delimiter::None
        && matches!(next, Some(TokenTree::Punct(it)) if it.as_char() == '-')
        && group.stream().to_string().contains("->")
}

pub(crate) fn range(Code(span): Code) -> Range<usize> {
    span.start..span.end
}

/// `name` as an identifier in any edition. The few words that cannot be raw get an underscore.
pub(crate) fn identifier(name: &str, span: Span) -> Ident {
    match name {
        "_" => Ident::new(name, span),
        "self" | "Self" | "super" | "crate" | "$crate" => Ident::new("self_", span),
        _ => Ident::new_raw(name, span),
    }
}

/// The place of `span`, for a token that lints should know as generated.
pub(crate) fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The same for the outermost trees of `tokens`.
pub(crate) fn generated(tokens: TokenStream) -> TokenStream {
    let move_span = |mut tree: TokenTree| {
        tree.set_span(generated_at(tree.span()));
        tree
    };
    tokens.into_iter().map(move_span).collect()
}

impl Piece {
    fn span(&self) -> Span {
        match self {
            Self::Leaf(tree) => tree.span(),
            Self::Open(group, _) => group.span_open(),
            Self::Close(span) => *span,
        }
    }

    /// Columns decide. Spacing is lost in the body of a `macro_rules!`, and that of a `$x:tt` says
    /// what followed it at the call. Where there are no columns, as in generated code, spacing has
    /// to do, and `%` is taken to touch its word.
    fn touches(&self, next: &Self) -> bool {
        match (self, next) {
            (Self::Leaf(TokenTree::Punct(first)), Self::Leaf(TokenTree::Punct(second)))
                if adjacent(first.span(), second.span()) == Some(true) =>
            {
                !meet_at_metavariable(first, second)
            }
            (Self::Leaf(TokenTree::Punct(it)), _) => adjacent(self.span(), next.span())
                .unwrap_or_else(|| {
                    let is_word = matches!(next, Self::Leaf(TokenTree::Ident(_)));
                    let is_repeated = matches!(next, Self::Leaf(TokenTree::Punct(_)))
                        && self.span().source_text() == Some(it.as_char().into());
                    it.spacing() == Spacing::Joint && !is_repeated || it.as_char() == '%' && is_word
                }),
            (_, Self::Leaf(TokenTree::Punct(_)) | Self::Close(_)) | (Self::Open(..), _) => {
                adjacent(self.span(), next.span()) == Some(true)
            }
            _ => false,
        }
    }
}

/// Whether `second` starts where `first` ends, or `None` if they have no places of their own.
fn adjacent(first: Span, second: Span) -> Option<bool> {
    if !proc_macro::is_available() {
        return None;
    }
    let place = |span: proc_macro::Span| (span.line(), span.column());
    let (first, second) = (first.unwrap(), place(second.unwrap()));
    (place(first) != second).then(|| place(first.end()) == second)
}

/// The second use of a `$x:tt` has the place of that `$x`, so in `$a$b` two tokens seem to touch.
fn meet_at_metavariable(first: &Punct, second: &Punct) -> bool {
    let other_text = |it: &Punct| {
        it.span()
            .source_text()
            .filter(|text| *text != it.to_string())
    };
    match other_text(second) {
        Some(text) => text.starts_with('$'),
        None => other_text(first).is_some(),
    }
}

fn bracket(group: &Group) -> Option<Bracket> {
    match group.delimiter() {
        Delimiter::Parenthesis => Some(Bracket::Round),
        Delimiter::Bracket => Some(Bracket::Square),
        Delimiter::Brace => Some(Bracket::Curly),
        Delimiter::None => None,
    }
}

fn kind(leaf: &TokenTree) -> TokenKind {
    match leaf {
        TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char()),
        TokenTree::Literal(literal) => TokenKind::literal(literal.to_string()),
        word => TokenKind::word(&word.to_string()),
    }
}
