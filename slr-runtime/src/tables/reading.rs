//! What the reader of tokens needs for `%contextual`, `%adjacent`, `%implied` and `%layout`.
//!
//! A grammar with none of them has an empty byte string here.

use core::ops::{BitOr, Range};

use super::{Numbers, Sections, Strings, Terminal};

/// The terminals whose reading depends on the parser or on lines.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    /// Whether literals match in any ASCII case.
    pub(crate) ignore_case: bool,
    /// How many candidates are contextual. They come first.
    contextual_count: usize,
    /// The terminal of each candidate.
    terminals: Numbers,
    /// Its place in the usual order, in which the least wins at equal length.
    ranks: Numbers,
    /// Its [`CandidateKind`] times two, and one more if it is adjacent.
    kinds: Numbers,
    /// Its own start state, if it is a regex.
    states: Numbers,
    /// Its text, if it is not.
    texts: Strings,
    /// For each byte, the [`Filter`] of the contextual candidates that can start with it.
    starting: Numbers,
    /// For each terminal, the [`Filter`] of those that can follow it. That of `$` is for the start.
    following: Numbers,
    /// For each byte, where in `rivals` the other candidates that can start with it are listed.
    rival_lists: Numbers,
    rivals: Numbers,
    /// The implied tokens.
    implied: Numbers,
    /// For each terminal and the invalid one, a bit for each implied token that may come before it on one line.
    implied_before: Numbers,
    pub(crate) layout: Option<Layout>,
}

/// The terminals of `%layout`.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) newline: Terminal,
    pub(crate) indent: Terminal,
    pub(crate) dedent: Terminal,
    /// For each terminal, 1 if it opens a bracket, 2 if it closes one, or else 0.
    brackets: Numbers,
    /// For each byte, 1 if skipped text or a line break can start with it.
    blank_starts: Numbers,
}

/// A pattern that can be tried by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Candidate(usize);

/// How a candidate is matched. It is encoded as its discriminant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CandidateKind {
    /// By its text.
    Literal = 0,
    /// By its name, which keeps its case.
    Placeholder = 1,
    /// By the automaton.
    Regex = 2,
}

/// Contextual candidates. Bit `n` stands for every 64th of them from the `n`th, so a filter may
/// hold too many but never too few.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Filter(u64);

impl Filter {
    pub(crate) const ALL: Self = Self(u64::MAX);

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for Filter {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Reading {
    /// That of a grammar with no such terminals.
    pub(crate) const NONE: Self = Self::decode(&[]);

    /// Cuts the table out of its byte string.
    pub(crate) const fn decode(bytes: &'static [u8]) -> Self {
        // Zeros read as empty sections.
        let mut sections = Sections(if bytes.is_empty() { &[0; 128] } else { bytes });
        let is_given = !bytes.is_empty();
        Self {
            ignore_case: is_given && sections.number() != 0,
            contextual_count: if is_given { sections.number() } else { 0 },
            terminals: sections.numbers(),
            ranks: sections.numbers(),
            kinds: sections.numbers(),
            states: sections.numbers(),
            texts: sections.strings(),
            starting: sections.numbers(),
            following: sections.numbers(),
            rival_lists: sections.numbers(),
            rivals: sections.numbers(),
            implied: sections.numbers(),
            implied_before: sections.numbers(),
            layout: match is_given && sections.number() != 0 {
                false => None,
                true => Some(Layout {
                    newline: Terminal::new(sections.number()),
                    indent: Terminal::new(sections.number()),
                    dedent: Terminal::new(sections.number()),
                    brackets: sections.numbers(),
                    blank_starts: sections.numbers(),
                }),
            },
        }
    }

    #[inline(always)]
    pub(crate) fn following(&self, terminal: Terminal) -> Filter {
        match self.contextual_count {
            0 => Filter(0),
            _ => Filter(self.following.wide(terminal.index())),
        }
    }

    /// Those of `filter` that can start at `at`.
    #[inline(always)]
    pub(crate) fn starting(&self, filter: Filter, text: &[u8], at: usize) -> Filter {
        if self.contextual_count == 0 || filter.is_empty() || at >= text.len() {
            return Filter(0);
        }
        Filter(filter.0 & self.starting.wide(text[at] as usize))
    }

    #[inline(always)]
    pub(crate) fn contextual(&self, filter: Filter) -> impl Iterator<Item = Candidate> + use<> {
        let (count, mut bits, mut base) = (self.contextual_count, filter.0, 0);
        core::iter::from_fn(move || {
            if count > 64 && bits == 0 {
                (bits, base) = (filter.0, base + 64);
            }
            let index = base + bits.trailing_zeros() as usize;
            (bits != 0 && index < count).then(|| {
                bits &= bits - 1;
                Candidate(index)
            })
        })
    }

    /// The positions, for [`Self::rival`], of the other candidates that can start with `byte`.
    #[inline(always)]
    pub(crate) fn rivals(&self, byte: u8) -> Range<usize> {
        self.rival_lists.get(byte as usize)..self.rival_lists.get(byte as usize + 1)
    }

    #[inline(always)]
    pub(crate) fn rival(&self, position: usize) -> Candidate {
        Candidate(self.rivals.get(position))
    }

    #[inline(always)]
    pub(crate) fn terminal(&self, candidate: Candidate) -> Terminal {
        Terminal::new(self.terminals.get(candidate.0))
    }

    #[inline(always)]
    pub(crate) fn rank(&self, candidate: Candidate) -> usize {
        self.ranks.get(candidate.0)
    }

    #[inline(always)]
    pub(crate) fn kind(&self, candidate: Candidate) -> CandidateKind {
        match self.kinds.get(candidate.0) / 2 {
            0 => CandidateKind::Literal,
            1 => CandidateKind::Placeholder,
            _ => CandidateKind::Regex,
        }
    }

    #[inline(always)]
    pub(crate) fn is_adjacent(&self, candidate: Candidate) -> bool {
        self.kinds.get(candidate.0) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn state(&self, candidate: Candidate) -> u32 {
        self.states.get(candidate.0) as u32
    }

    #[inline(always)]
    pub(crate) fn text(&self, candidate: Candidate) -> &'static [u8] {
        self.texts.bytes(candidate.0)
    }

    #[inline(always)]
    pub(crate) fn implied_count(&self) -> usize {
        self.implied.len()
    }

    #[inline(always)]
    pub(crate) fn implied(&self, number: usize) -> Terminal {
        Terminal::new(self.implied.get(number))
    }

    /// A bit for each implied token.
    #[inline(always)]
    pub(crate) fn all_implied(&self) -> u32 {
        ((1_u64 << self.implied_count()) - 1) as u32
    }

    /// The same for those that may come before `next` on one line.
    #[inline(always)]
    pub(crate) fn implied_before(&self, next: Terminal) -> u32 {
        match self.implied_count() {
            0 => 0,
            _ => self.implied_before.get(next.index()) as u32,
        }
    }
}

impl Layout {
    /// How many brackets are open after `terminal`, if `open` were before it.
    #[inline(always)]
    pub(crate) fn brackets_after(&self, open: u32, terminal: Terminal) -> u32 {
        let code = self.brackets.get(terminal.index()) as u32;
        open.saturating_add(code & 1).saturating_sub(code >> 1)
    }

    /// Whether skipped text or a line break can start with `byte`.
    #[inline(always)]
    pub(crate) fn may_be_blank(&self, byte: u8) -> bool {
        self.blank_starts.get(byte as usize) != 0
    }
}
