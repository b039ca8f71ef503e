//! Writes the sections of a byte string.

use slr_runtime::private::PADDING;

#[derive(Default)]
pub(super) struct Sections(Vec<u8>);

impl Sections {
    /// A section of numbers, each as wide as the largest needs.
    pub(super) fn wide(&mut self, numbers: &[u64]) {
        let largest = numbers.iter().fold(0, |bits, number| bits | number);
        let bits = u64::BITS - largest.leading_zeros();
        let width = bits.div_ceil(8).next_power_of_two() as usize;
        self.header(width, numbers.len());
        for number in numbers {
            self.0.extend_from_slice(&number.to_le_bytes()[..width]);
        }
    }

    pub(super) fn numbers(&mut self, numbers: impl IntoIterator<Item = usize>) {
        self.wide(&Vec::from_iter(numbers.into_iter().map(|it| it as u64)));
    }

    pub(super) fn number(&mut self, number: usize) {
        self.numbers([number]);
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.header(1, bytes.len());
        self.0.extend_from_slice(bytes);
    }

    pub(super) fn strings<'a>(&mut self, strings: impl IntoIterator<Item = &'a str>) {
        let (mut starts, mut text) = (vec![0], String::new());
        for string in strings {
            text.push_str(string);
            starts.push(text.len());
        }
        self.numbers(starts);
        self.bytes(text.as_bytes());
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        self.0.extend(PADDING);
        self.0
    }

    fn header(&mut self, width: usize, count: usize) {
        self.0.push(width as u8);
        self.0.extend((count as u32).to_le_bytes());
    }
}
