//! Writes a plan's edits as changes to the text.

use slr_core::explain::written::Writer;
use slr_core::explain::{Edit, Kind, Speller, precedence_lines};
use slr_core::values::diagnostic::Span;
use slr_core::values::grammar::{Algorithm, Dialect, Grammar, Level};
use slr_core::values::syntax::{Directive, DirectiveKind, File, Rule};

use super::layout::Layout;

/// New text in place of a span, which may be empty.
pub(super) struct Splice {
    pub(super) span: Span,
    pub(super) text: String,
}

impl Splice {
    pub(super) fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::replace(Span { start: at, end: at }, text)
    }

    pub(super) fn replace(span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { span, text }
    }
}

/// `text` with `splices`, which are in order.
pub(super) fn spliced(text: &str, splices: &[&Splice]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for splice in splices {
        result += &text[copied..splice.span.start];
        result += &splice.text;
        copied = splice.span.end;
    }
    result + &text[copied..]
}

/// The splices of each fix. No two touch, so they can be made in any order. `None` if an edit
/// cannot be written.
pub(super) fn splices(text: &str, speller: &Speller) -> Option<Vec<Vec<Splice>>> {
    let &Speller {
        file,
        grammar,
        plan,
        ..
    } = speller;
    let editor = Editor {
        layout: Layout {
            text,
            dialect: file.dialect,
        },
        writer: Writer {
            grammar,
            with_bindings: true,
        },
        file,
        grammar,
        planned: &plan.file,
    };
    let mut all = Vec::new();
    for (number, fix) in plan.fixes.iter().enumerate() {
        for edit in &fix.edits {
            let splices = editor.edit(edit)?.into_iter();
            all.extend(splices.map(|splice| (splice, turn(edit), number)));
        }
    }
    all.sort_by_key(|(splice, turn, _)| (splice.span, *turn));
    let mut fixes: Vec<Vec<Splice>> = plan.fixes.iter().map(|_| Vec::new()).collect();
    let mut all = all.into_iter().peekable();
    while let Some((mut splice, _, number)) = all.next() {
        while let Some((next, ..)) = all.next_if(|it| it.0.span.start <= splice.span.end) {
            if next.span.start < splice.span.end {
                return None;
            }
            splice.span.end = next.span.end;
            let is_spaced = splice.text.ends_with(' ') && next.text.starts_with(' ');
            splice.text += &next.text[usize::from(is_spaced)..];
        }
        fixes[number].push(splice);
    }
    Some(fixes)
}

/// The order of edits that insert at one place.
fn turn(edit: &Edit) -> usize {
    match edit {
        Edit::Join(..) | Edit::Prec(..) => 0,
        Edit::Split(..) => 1,
        Edit::Algorithm(_) => 2,
        Edit::Inline(_) => 4,
        _ => 3,
    }
}

pub(super) struct Editor<'a> {
    pub(super) layout: Layout<'a>,
    pub(super) writer: Writer<'a>,
    pub(super) file: &'a File,
    grammar: &'a Grammar,
    /// The file as the plan leaves it.
    pub(super) planned: &'a File,
}

impl Editor<'_> {
    fn edit(&self, edit: &Edit) -> Option<Vec<Splice>> {
        let (layout, writer) = (self.layout, self.writer);
        let line = |level: Level| precedence_lines(self.file).get(level.0).map(|it| it.2);
        Some(vec![match edit {
            Edit::Algorithm(algorithm) => self.algorithm(*algorithm)?,
            Edit::Declare(associativity, symbols, level) => {
                let text = writer.precedence_line(*associativity, symbols);
                match (level.0.checked_sub(1), line(*level)) {
                    (Some(previous), _) => layout.after(line(Level(previous))?, &text),
                    (None, Some(next)) => layout.before(next.start, &text),
                    (None, None) => self.directive(&text)?,
                }
            }
            Edit::Join(level, symbols) => {
                Splice::insert(line(*level)?.end, format!(" {}", writer.symbols(symbols)))
            }
            Edit::Associate(level, associativity) => {
                let start = line(*level)?.start;
                let end = start + "%precedence".len();
                Splice::replace(Span { start, end }, Writer::keyword(*associativity))
            }
            Edit::Prec(alternative, name) => self.prec(*alternative, &writer.symbol(name)),
            Edit::Inline(name) => {
                let rule = self.file.rules.iter().find(|it| it.name.text == *name)?;
                Splice::insert(rule.name.span.start, "%inline ")
            }
            Edit::Rename(span, name) => layout.words(*span, name),
            Edit::Replace(span, elements) => {
                let old = layout.slice(*span);
                let has_comment = old.contains("//") || old.contains("/*");
                (!has_comment).then(|| layout.words(*span, &writer.elements(elements)))?
            }
            Edit::Split(name, layers) => return self.split(name, layers),
            Edit::Add(after, rule) => self.add(after, &rule.name.text)?,
            Edit::Expect(kind, count) => self.expect(*kind, *count)?,
        }])
    }

    fn algorithm(&self, algorithm: Algorithm) -> Option<Splice> {
        let keyword = match self.file.dialect {
            Dialect::Yacc => "%define lr.type",
            _ => "%algorithm",
        };
        match self.grammar.algorithm.span {
            Some(span) => Some(Splice::replace(
                span,
                format!("{keyword} {}", algorithm.keyword()),
            )),
            None => match self.leading_directives().first() {
                Some(first) => {
                    let text = self.writer.directive(keyword, algorithm.keyword());
                    Some(self.layout.before(first.start, &text))
                }
                None => self.directive(&self.writer.directive(keyword, algorithm.keyword())),
            },
        }
    }

    fn expect(&self, kind: Kind, count: usize) -> Option<Splice> {
        let span = kind.expectation(self.grammar).span?;
        Some(match count {
            0 => self.layout.remove(span),
            _ => Splice::replace(
                span,
                format!("{} {count}", kind.directive(self.file.dialect)),
            ),
        })
    }

    fn prec(&self, alternative: Span, name: &str) -> Splice {
        let (text, mut end) = (self.layout.text, alternative.end);
        // Bison lets a symbol have a name, as in `exp[right]`.
        let next = self.layout.skip_blanks(end);
        if self.file.dialect == Dialect::Yacc && text[next..].starts_with('[') {
            end = text[next..]
                .find(']')
                .map_or(end, |length| next + length + 1);
        }
        let is_apart = text[end..]
            .chars()
            .next()
            .is_none_or(|it| it.is_whitespace() || it == ';');
        Splice::insert(
            end,
            format!(" %prec {name}{}", if is_apart { "" } else { " " }),
        )
    }

    /// Adds a directive after those that precede the rules.
    fn directive(&self, text: &str) -> Option<Splice> {
        let first_rule = self.start_of_rules()?;
        if self.file.dialect == Dialect::Yacc {
            let marks = self.layout.text[..first_rule].match_indices("%%");
            // One that starts no line may be in a comment.
            let sections = (marks.map(|it| it.0)).max_by_key(|&it| self.layout.starts_line(it));
            return Some(self.layout.before(sections.unwrap_or(first_rule), text));
        }
        Some(match self.leading_directives().last() {
            Some(&last) => self.layout.after(last, text),
            None => self.layout.before(first_rule, text),
        })
    }

    /// The directives that are written before the first rule, and that a new one can stand beside.
    fn leading_directives(&self) -> Vec<Span> {
        let end = self.start_of_rules().unwrap_or(0);
        // The plan may be about to remove these.
        let stays = |it: &&Directive| {
            !matches!(
                it.kind,
                DirectiveKind::Expect(_) | DirectiveKind::ExpectReduceReduce(_)
            )
        };
        let spans = self.file.directives.iter().filter(stays).map(|it| it.span);
        let is_leading = |&it: &Span| it.end <= end && self.layout.slice(it).starts_with('%');
        let mut spans: Vec<Span> = spans.filter(is_leading).collect();
        spans.retain(|_| self.file.dialect != Dialect::Yacc);
        spans.sort();
        spans
    }

    fn start_of_rules(&self) -> Option<usize> {
        self.file.rules.iter().map(start_of).min()
    }
}

/// Where a rule starts, with its doc comments.
pub(super) fn start_of(rule: &Rule) -> usize {
    let before = [
        rule.docs.map(|it| it.0),
        rule.visibility.map(|it| it.0),
        rule.inline,
    ];
    before
        .into_iter()
        .flatten()
        .fold(rule.name.span, Span::to)
        .start
}
