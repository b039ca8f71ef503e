//! What the standard library gained after Rust 1.88, the oldest that slr supports.

/// `core::hint::cold_path`. The compiler weighs a branch that calls a cold function the same way.
#[cold]
#[inline(always)]
pub(crate) fn cold_path() {}

/// `str::floor_char_boundary`: the last boundary that is not after `at`.
#[inline]
pub fn floor_char_boundary(text: &str, at: usize) -> usize {
    let mut earlier = 0..=at.min(text.len());
    earlier.rfind(|&it| text.is_char_boundary(it)).unwrap_or(0)
}

/// `str::ceil_char_boundary`: the first boundary that is not before `at`, or else the end.
#[inline]
pub(crate) fn ceil_char_boundary(text: &str, at: usize) -> usize {
    let mut later = at..text.len();
    later
        .find(|&it| text.is_char_boundary(it))
        .unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_position_moves_to_the_nearest_boundary() {
        let (text, positions) = ("a€b", [0, 1, 2, 3, 4, 5, 6, usize::MAX]);
        let floors = positions.map(|at| floor_char_boundary(text, at));
        assert_eq!(floors, [0, 1, 1, 1, 4, 5, 5, 5]);
        let ceilings = positions.map(|at| ceil_char_boundary(text, at));
        assert_eq!(ceilings, [0, 1, 4, 4, 4, 5, 5, 5]);
    }
}
