//! Reads a regex, with the two things that the `regex` crate lacks: `(?&Name)` and look-ahead.
//!
//! That crate's parser stops at each of them, and so tells them from the same characters in a class
//! or a comment. Each is then respelled `(?:`, which moves no other character, and the group at its
//! place in the syntax tree is given its meaning.

use std::mem;

use regex_syntax::ast::{
    self, AssertionKind, Ast, CaptureName, ClassPerl, ClassPerlKind, ErrorKind, Group, GroupKind,
    RepetitionKind,
};
use regex_syntax::hir::{self, Hir, HirKind, translate::TranslatorBuilder};

use super::bytes;
use super::look_ahead::{self, Test};
use crate::util::index::{IdVec, id};
use crate::util::suggest::closest;
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::lexicon::Lexicon;
use crate::values::syntax::Name;

/// How deep a regex may nest, with the pieces that it uses. The passes over it recurse.
const MAX_NESTING: u32 = 100;
/// How many bytes its pieces may add to a regex. Each level of them can double it.
const MAX_ADDED_BYTES: usize = 100_000;
/// How many bytes may be read again for one regex, which is parsed anew after each respelling.
const MAX_REREAD_BYTES: usize = 4_000_000;
/// How many characters of a regex are quoted before a fault, and from it on.
const SHOWN_EACH_SIDE: usize = 60;

id! {
    /// A `%pattern`.
    PieceId
}

/// Reads the regexes of one grammar.
pub(super) struct RegexReader<'a, 'd> {
    pieces: &'a [(Name, Name)],
    is_bytes: bool,
    progress: IdVec<PieceId, Progress>,
    /// The pieces that are being read, outermost first.
    open: Vec<PieceId>,
    /// How many groups have been marked.
    marks: u32,
    diagnostics: &'d mut Vec<Diagnostic>,
}

#[derive(Clone)]
enum Progress {
    Unread,
    /// It has an error, or is still being read.
    Unusable,
    Read(Expanded),
}

/// A regex with its pieces written in.
#[derive(Clone)]
struct Expanded {
    tree: Ast,
    /// The length of its text and of theirs.
    bytes: usize,
    depth: u32,
    has_test: bool,
    takes_text: bool,
}

/// The regex being read.
struct Reading<'s> {
    text: &'s str,
    span: Span,
    /// The offset of the `&`, `=` or `!` of each respelled group.
    respelled: Vec<usize>,
    added_bytes: usize,
    depth: u32,
    has_test: bool,
}

/// An error has been reported, here or in a piece.
pub(super) struct Reported;

impl<'a, 'd> RegexReader<'a, 'd> {
    pub(super) fn new(lexicon: &'a Lexicon, diagnostics: &'d mut Vec<Diagnostic>) -> Self {
        Self {
            pieces: &lexicon.pieces,
            is_bytes: lexicon.is_bytes,
            progress: IdVec::filled(Progress::Unread, lexicon.pieces.len()),
            open: Vec::new(),
            marks: 0,
            diagnostics,
        }
    }

    /// The regex `text` of the token or `%skip` that messages call `name`.
    pub(super) fn read(&mut self, text: &str, span: Span, name: &str) -> Result<Hir, Reported> {
        let reported = self.diagnostics.len();
        let regex = self.read_regex(text, span, name);
        // Something like `+` or `||` was meant as it stands.
        if let [error] = &mut self.diagnostics[reported..]
            && (1..4).contains(&text.len())
            && text
                .chars()
                .all(|it| it.is_ascii_punctuation() && it != '\\')
            && text != ".*"
        {
            let escaped = regex_syntax::escape(text);
            error.help = Some(format!(
                "for the text itself write `r\"{escaped}\"`, or {text:?} in a rule"
            ));
        }
        regex
    }

    fn read_regex(&mut self, text: &str, span: Span, name: &str) -> Result<Hir, Reported> {
        let (_, regex) = self.expand(text, span, name)?;
        if look_ahead::matches_empty(&regex) {
            let help = "make it take at least one character, for instance with `+` in place of `*`";
            let message = format!("{name} can match the empty string");
            return self.fail(Diagnostic::error(span, message).help(help));
        }
        Ok(regex)
    }

    /// Checks the pieces that no regex has used.
    pub(super) fn finish(mut self, all_were_read: bool) {
        let is_unread = |&piece: &PieceId| matches!(self.progress[piece], Progress::Unread);
        for piece in Vec::from_iter(self.progress.ids().filter(is_unread)) {
            let name = &self.definition(piece).0;
            let is_first = self.find(&name.text) == Some(piece);
            if self.piece(piece).is_ok() && is_first && all_were_read {
                let message = format!("the pattern `{}` is unused", name.text);
                let help = format!("use it in a token as `(?&{})`, or remove it", name.text);
                (self.diagnostics).push(Diagnostic::warning(name.span, message).help(help));
            }
        }
    }

    fn expand(&mut self, text: &str, span: Span, name: &str) -> Result<(Expanded, Hir), Reported> {
        let mut reading = Reading {
            text,
            span,
            respelled: Vec::new(),
            added_bytes: 0,
            depth: 0,
            has_test: false,
        };
        let mut tree = reading.parse().or_else(|error| self.fail(error))?;
        let as_written = (!reading.respelled.is_empty()).then(|| tree.clone());
        let takes_text = self.interpret(&mut tree, &mut reading, true, 0)?;
        let mut translator = TranslatorBuilder::new();
        translator.unicode(!self.is_bytes).utf8(!self.is_bytes);
        let translate = |tree| translator.build().translate(text, tree);
        let mut regex = translate(&tree).or_else(|error| {
            // A fault that only shows in a piece, under this regex's flags, has no place here.
            let is_here = as_written.as_ref().is_none_or(|it| translate(it).is_err());
            let message = format!("invalid regex: {}", error.kind());
            let mut diagnostic = match is_here {
                true => reading.fault(message, error.span()),
                false => Diagnostic::error(span, message + ", in a `%pattern` that it uses"),
            };
            diagnostic.help = match error.kind() {
                hir::ErrorKind::InvalidUtf8 => Some("to read any bytes, write `%bytes;`".into()),
                hir::ErrorKind::UnicodeNotAllowed if self.is_bytes => Some(
                    r"with `%bytes` a class holds bytes, such as `\xe9`. `(?u:...)` matches UTF-8"
                        .into(),
                ),
                _ => None,
            };
            self.fail(diagnostic)
        })?;
        if self.is_bytes {
            regex = bytes::respell(&regex);
        }
        check_tests(&regex, span, name, self.is_bytes).or_else(|error| self.fail(error))?;
        let expanded = Expanded {
            tree,
            bytes: text.len() + reading.added_bytes,
            depth: reading.depth,
            has_test: reading.has_test,
            takes_text,
        };
        Ok((expanded, regex))
    }

    /// Writes in the pieces and marks the tests. Returns whether `tree` may take any text.
    fn interpret(
        &mut self,
        tree: &mut Ast,
        reading: &mut Reading,
        is_last: bool,
        depth: u32,
    ) -> Result<bool, Reported> {
        reading.depth = reading.depth.max(depth);
        let depth = depth + 1;
        if let Some(boundary) = self.word_boundary(tree) {
            *tree = boundary;
        }
        match tree {
            Ast::Empty(_) | Ast::Flags(_) => return Ok(false),
            Ast::Concat(concat) => {
                let mut takes_text = false;
                for part in concat.asts.iter_mut().rev() {
                    takes_text |= self.interpret(part, reading, is_last && !takes_text, depth)?;
                }
                return Ok(takes_text);
            }
            Ast::Alternation(alternation) => {
                for choice in &mut alternation.asts {
                    self.interpret(choice, reading, is_last, depth)?;
                }
            }
            Ast::Repetition(repetition) => {
                let is_last = is_last && repetition.op.kind == RepetitionKind::ZeroOrOne;
                self.interpret(&mut repetition.ast, reading, is_last, depth)?;
                if !repetition.greedy {
                    let span = repetition.span;
                    let ast = mem::replace(&mut repetition.ast, Box::new(Ast::empty(span)));
                    let kind = self.marked("", span);
                    *repetition.ast = Ast::group(Group { span, kind, ast });
                }
            }
            Ast::Group(group) => return self.group(group, reading, is_last, depth),
            Ast::ClassBracketed(class) => self.check_class(&class.span, reading)?,
            _ => {}
        }
        Ok(true)
    }

    /// In a class, `(?&Name)` would stand for each of its own characters.
    fn check_class(&mut self, class: &ast::Span, reading: &Reading) -> Result<(), Reported> {
        let uses = reading.text[class.start.offset..class.end.offset].split("(?&");
        let mut names = uses.skip(1).filter_map(|it| Some(it.split_once(')')?.0));
        let Some(name) = names.find(|it| self.find(it).is_some()) else {
            return Ok(());
        };
        let message = "a `%pattern` cannot be used inside a class".into();
        let help = format!("make it an alternative of the class: `((?&{name})|[...])`");
        self.fail(reading.fault(message, class).help(help))
    }

    fn group(
        &mut self,
        group: &mut Group,
        reading: &mut Reading,
        is_last: bool,
        depth: u32,
    ) -> Result<bool, Reported> {
        let at = group.flags().map(|flags| flags.span.start.offset);
        let sign = at.filter(|at| reading.respelled.binary_search(at).is_ok());
        let mark = match (sign.map(|at| reading.text[at..].split_at(1)), &group.kind) {
            (Some(("&", rest)), _) => {
                let name = rest.split(')').next().unwrap_or(rest);
                return self.write_in(name, group, reading, is_last, depth);
            }
            (Some(("=", _)), _) => look_ahead::FOLLOWED,
            (Some(_), _) => look_ahead::NOT_FOLLOWED,
            (_, GroupKind::CaptureName { name, .. }) if name.name == look_ahead::BOUNDARY => {
                look_ahead::BOUNDARY
            }
            _ => return self.interpret(&mut group.ast, reading, is_last, depth),
        };
        if !is_last {
            return self.fail(reading.misplaced_test(&group.span));
        }
        reading.has_test = true;
        group.kind = self.marked(mark, group.span);
        self.interpret(&mut group.ast, reading, false, depth)?;
        Ok(false)
    }

    /// Makes the piece called `name` the content of `group`.
    fn write_in(
        &mut self,
        name: &str,
        group: &mut Group,
        reading: &mut Reading,
        is_last: bool,
        depth: u32,
    ) -> Result<bool, Reported> {
        let Some(piece) = self.find(name) else {
            let help = match closest(name, self.pieces.iter().map(|it| it.0.text.as_str())) {
                Some(meant) => format!("did you mean `(?&{meant})`?"),
                None => format!("declare it: `%pattern {name} = r\"regex\";`"),
            };
            let message = format!("there is no `%pattern {name}`");
            return self.fail(reading.fault(message, &group.span).help(help));
        };
        if let Some(first) = self.open.iter().position(|&it| it == piece) {
            let names = self.open[first..]
                .iter()
                .map(|&it| &*self.definition(it).0.text);
            let circle = Vec::from_iter(names).join("` uses `");
            let message = format!("a `%pattern` cannot be recursive: `{circle}` uses `{name}`");
            let help = "repeat with `*`. What nests needs rules, or a function: `=> path`";
            return self.fail(reading.fault(message, &group.span).help(help));
        }
        let too_deep = format!("with its patterns, this regex nests more than {MAX_NESTING} deep");
        if self.open.len() > MAX_NESTING as usize {
            return self.fail(reading.fault(too_deep, &group.span));
        }
        let piece = self.piece(piece)?;
        reading.added_bytes += piece.bytes;
        reading.depth = reading.depth.max(depth + piece.depth);
        reading.has_test |= piece.has_test;
        if piece.has_test && !is_last {
            return self.fail(reading.misplaced_test(&group.span));
        } else if reading.depth > MAX_NESTING {
            return self.fail(reading.fault(too_deep, &group.span));
        } else if reading.added_bytes > MAX_ADDED_BYTES {
            let message = format!("patterns add more than {MAX_ADDED_BYTES} bytes to this regex");
            return self.fail(reading.fault(message, &group.span));
        }
        group.kind = self.marked("", group.span);
        *group.ast = piece.tree;
        Ok(piece.takes_text)
    }

    fn piece(&mut self, piece: PieceId) -> Result<Expanded, Reported> {
        if let Progress::Unread = self.progress[piece] {
            let (name, regex) = self.definition(piece);
            self.progress[piece] = Progress::Unusable;
            self.open.push(piece);
            let expanded = self.expand(&regex.text, regex.span, &format!("`{}`", name.text));
            self.open.pop();
            self.progress[piece] = Progress::Read(expanded?.0);
        }
        match &self.progress[piece] {
            Progress::Read(expanded) => Ok(expanded.clone()),
            _ => Err(Reported),
        }
    }

    /// `\b` as a marked group around `\w`, which the flags then make ASCII or Unicode.
    fn word_boundary(&mut self, tree: &Ast) -> Option<Ast> {
        let span = match tree {
            Ast::Assertion(it) if it.kind == AssertionKind::WordBoundary => it.span,
            _ => return None,
        };
        let word = ClassPerl {
            span,
            kind: ClassPerlKind::Word,
            negated: false,
        };
        Some(Ast::group(Group {
            span,
            kind: self.marked(look_ahead::BOUNDARY, span),
            ast: Box::new(Ast::class_perl(word)),
        }))
    }

    /// A group that is like no other. Translation factors out what alternatives start with alike,
    /// which would take a test from the end, or change where a lazy repetition stops.
    fn marked(&mut self, mark: &str, span: ast::Span) -> GroupKind {
        self.marks += 1;
        let (name, index) = (mark.to_owned(), self.marks);
        GroupKind::CaptureName {
            starts_with_p: false,
            name: CaptureName { span, name, index },
        }
    }

    fn find(&self, name: &str) -> Option<PieceId> {
        let mut pieces = self.progress.ids();
        pieces.find(|&piece| self.definition(piece).0.text == name)
    }

    fn definition(&self, piece: PieceId) -> &'a (Name, Name) {
        &self.pieces[piece.0 as usize]
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Result<T, Reported> {
        self.diagnostics.push(error);
        Err(Reported)
    }
}

impl Reading<'_> {
    fn parse(&mut self) -> Result<Ast, Diagnostic> {
        let mut text = self.text.to_owned();
        loop {
            let mut parser = ast::parse::ParserBuilder::new();
            let error = match parser.nest_limit(MAX_NESTING).build().parse(&text) {
                Ok(tree) => return Ok(tree),
                Err(error) => error,
            };
            let (before, _) = text.split_at(error.span().end.offset);
            let is_ours = match error.kind() {
                ErrorKind::UnsupportedLookAround => {
                    !before.ends_with("<=") && !before.ends_with("<!")
                }
                ErrorKind::FlagUnrecognized => before.ends_with("?&"),
                _ => false,
            };
            if !is_ours {
                return Err(self.syntax_error(&error));
            }
            let sign = before.len() - 1;
            text.replace_range(sign..=sign, ":");
            self.respelled.push(sign);
            if self.respelled.len() * text.len() > MAX_REREAD_BYTES {
                let message = "this regex is too long to have so many patterns and tests".into();
                let help = "move a part of it to a `%pattern`";
                return Err(self.fault(message, error.span()).help(help));
            }
        }
    }

    fn syntax_error(&self, error: &ast::Error) -> Diagnostic {
        let invalid = || self.fault(format!("invalid regex: {}", error.kind()), error.span());
        match error.kind() {
            ErrorKind::UnsupportedLookAround => self
                .fault("a regex cannot look behind".into(), error.span())
                .help(
                    "let the parser decide: a `%contextual` token is read only where it would be \
                     shifted, and an `%adjacent` one only if it also touches the token before",
                ),
            ErrorKind::UnsupportedBackreference => invalid()
                .help("match the start of the token, and the rest in a function: `=> path`"),
            _ => invalid(),
        }
    }

    fn misplaced_test(&self, place: &ast::Span) -> Diagnostic {
        let message = "a test of the next character can stand only at the end of a regex";
        let help = match &self.text[place.start.offset..place.end.offset] {
            r"\b" if place.start.offset == 0 => {
                "remove it: a token starts where the last one ended"
            }
            _ => {
                "end an alternative with it, as `[^$]+|\\$(?!\\{)` does, and repeat the token in a \
                 rule. To stop at a closing text, repeat lazily: `/\\*.*?\\*/`"
            }
        };
        self.fault(message.into(), place).help(help)
    }

    /// An error that quotes the regex, and underlines `place` in it.
    fn fault(&self, message: String, place: &ast::Span) -> Diagnostic {
        let line = self.text.split('\n').nth(place.start.line - 1);
        let width = match place.is_one_line() {
            true => place.end.column - place.start.column,
            false => 1,
        };
        let before = (place.start.column - 1).min(SHOWN_EACH_SIDE);
        let shown = line.unwrap_or_default().chars();
        let shown = shown.skip(place.start.column - 1 - before);
        let shown = String::from_iter(shown.take(before + SHOWN_EACH_SIDE));
        Diagnostic::error(self.span, message)
            .note(shown.replace(char::is_control, " "))
            .note(" ".repeat(before) + &"^".repeat(width.clamp(1, SHOWN_EACH_SIDE)))
    }
}

/// Checks that each test is of one character, and that there is no other kind of assertion.
fn check_tests(regex: &Hir, span: Span, name: &str, is_bytes: bool) -> Result<(), Diagnostic> {
    match (Test::of(regex), regex.kind()) {
        (Some(Test::TooLong), _) if is_bytes => {
            let message = format!("{name} looks ahead at something other than one byte");
            let help = r"test a byte or a class of bytes, as in `(?![a-z\x80-\xff])`";
            Err(Diagnostic::error(span, message).help(help))
        }
        (Some(Test::TooLong), _) => {
            let message = format!("{name} looks ahead at something other than one character");
            Err(Diagnostic::error(span, message).help(
                "test a character or a class, as in `(?![0-9.])`. To look further, make the token \
                 `%contextual` and let a function decline it: `=> path`",
            ))
        }
        (Some(_), _) => Ok(()),
        (None, HirKind::Look(_)) => {
            let message = format!("{name} has an anchor, which a token cannot have");
            Err(Diagnostic::error(span, message)
                .note(r"a token starts where the last one ended, and may end with `\b`, `(?=..)` or `(?!..)`")
                .help(r"remove it, write `(?=\n|$)` for the end of a line, or `\^` and `\$` for the characters themselves"))
        }
        (None, kind) => {
            (kind.subs().iter()).try_for_each(|part| check_tests(part, span, name, is_bytes))
        }
    }
}
