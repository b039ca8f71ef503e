//! Unicode, sorted into classes whose characters no pattern tells apart.

use std::ops::{Range, RangeInclusive};

use crate::util::index::{Id, IdVec, id};
use crate::util::sort;

id! {
    /// A class of characters.
    pub ClassId
}
id! {
    /// A set of characters that some pattern reads.
    pub(super) SetId
}

/// Inclusive ranges, in order.
pub(super) type Characters = Vec<(char, char)>;

/// The first code beyond ASCII. A run always starts there.
const BEYOND_ASCII: u32 = 0x80;

/// The class of every character.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first code of each run of characters, from 0, and the class of the run.
    runs: Vec<(u32, ClassId)>,
    classes: IdVec<ClassId, Class>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Class {
    /// A bit for each ASCII character in it.
    ascii: u128,
    goes_beyond_ascii: bool,
}

impl Alphabet {
    /// The coarsest alphabet in which each of `sets` is made of whole classes, and those classes.
    /// If that would take more than `max_steps`, the error is the set that takes the most.
    pub(super) fn new(
        sets: &[Characters],
        max_steps: usize,
    ) -> Result<(Self, IdVec<SetId, Vec<ClassId>>), SetId> {
        let mut starts = vec![0, BEYOND_ASCII];
        for &(first, last) in sets.iter().flatten() {
            starts.push(first.into());
            starts.extend(after(last));
        }
        sort::increasing(&mut starts);
        starts.dedup();

        let runs_of = |set: &Characters| -> Vec<Range<usize>> {
            let position = |code| starts.partition_point(|&start| start < code);
            let end = |last| after(last).map_or(starts.len(), position);
            set.iter()
                .map(|&(first, last)| position(first.into())..end(last))
                .collect()
        };
        let members: IdVec<SetId, _> = sets.iter().map(runs_of).collect();
        let steps = |&set: &SetId| members[set].iter().map(Range::len).sum::<usize>();
        if let Some(widest) = members.ids().max_by_key(steps)
            && members.ids().map(|set| steps(&set)).sum::<usize>() > max_steps
        {
            return Err(widest);
        }
        let (classes, class_count) = refine(starts.len(), &members);

        let classes_of = |runs: &Vec<Range<usize>>| {
            let mut seen = vec![false; class_count];
            let all = runs.iter().flat_map(|runs| &classes[runs.clone()]).copied();
            all.filter(|class| !std::mem::replace(&mut seen[class.index()], true))
                .collect()
        };
        let set_classes = members.iter().map(classes_of).collect();
        let runs = starts.iter().copied().zip(classes).collect();
        Ok((Self::from_runs(runs, class_count), set_classes))
    }

    fn from_runs(runs: Vec<(u32, ClassId)>, class_count: usize) -> Self {
        let mut classes = IdVec::filled(Class::default(), class_count);
        for (position, &(first, class)) in runs.iter().enumerate() {
            if first < BEYOND_ASCII {
                let length = runs[position + 1].0 - first;
                classes[class].ascii |= u128::MAX >> (BEYOND_ASCII - length) << first;
            } else {
                classes[class].goes_beyond_ascii = true;
            }
        }
        Self { runs, classes }
    }

    /// The class of `character`.
    pub fn class(&self, character: char) -> ClassId {
        let after = self.runs.partition_point(|run| run.0 <= character.into());
        self.runs[after - 1].1
    }

    /// How many classes there are.
    pub fn class_count(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn classes(&self) -> impl Iterator<Item = ClassId> {
        self.classes.ids()
    }

    /// A bit for each ASCII character of `class`.
    pub(super) fn ascii(&self, class: ClassId) -> u128 {
        self.classes[class].ascii
    }

    pub(super) fn goes_beyond_ascii(&self, class: ClassId) -> bool {
        self.classes[class].goes_beyond_ascii
    }

    /// The one character of `class`, if that is all it has, and is ASCII.
    pub(super) fn only_byte(&self, class: ClassId) -> Option<u8> {
        let ascii = self.ascii(class);
        let alone = ascii.is_power_of_two() && !self.goes_beyond_ascii(class);
        alone.then_some(ascii.trailing_zeros() as u8)
    }

    /// The characters and the class of each run beyond ASCII, in order.
    pub fn runs_beyond_ascii(&self) -> Vec<(RangeInclusive<char>, ClassId)> {
        let mut last = char::MAX;
        let mut runs = Vec::new();
        for &(first, class) in self
            .runs
            .iter()
            .rev()
            .take_while(|run| run.0 >= BEYOND_ASCII)
        {
            let first = char::from_u32(first).expect("a run starts at a character");
            runs.push((first..=last, class));
            last = ('\0'..first).next_back().unwrap_or_default();
        }
        runs.reverse();
        runs
    }
}

/// The code of the next character, skipping the surrogates.
fn after(character: char) -> Option<u32> {
    (character..=char::MAX).nth(1).map(u32::from)
}

/// Splits every class by each set in turn. Returns the class of each run, and how many there are.
/// Classes are numbered in the order of their first runs.
fn refine(run_count: usize, sets: &[Vec<Range<usize>>]) -> (Vec<ClassId>, usize) {
    let mut classes = vec![ClassId::new(0); run_count];
    // For each number given out, the one that last replaced it.
    let mut replacements = IdVec::filled(ClassId::new(0), 1);
    let mut renumber = |runs: &[Range<usize>]| {
        let first_new = replacements.len();
        for runs in runs {
            for class in &mut classes[runs.clone()] {
                if replacements[*class].index() < first_new {
                    replacements[*class] = replacements.push(ClassId::new(0));
                }
                *class = replacements[*class];
            }
        }
        first_new..replacements.len()
    };
    for set in sets {
        renumber(set);
    }
    // Classes that lay wholly in a set are now empty. One more round leaves no gaps.
    let numbers = renumber(std::slice::from_ref(&(0..run_count)));
    let from_zero = |class: &ClassId| ClassId::new(class.index() - numbers.start);
    (classes.iter().map(from_zero).collect(), numbers.len())
}
