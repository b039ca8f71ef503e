//! Reading several bytes after one comparison, where slicing makes two.

#![allow(unsafe_code)]

/// The `N` bytes from `at`, if `text` has them.
#[inline(always)]
pub(super) fn chunk_at<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    if at >= text.len().saturating_sub(const { N - 1 }) {
        return None;
    }
    // SAFETY: `at + N <= text.len()`, and an array of bytes needs no alignment.
    Some(unsafe { &*text.as_ptr().add(at).cast() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chunk_is_what_slicing_gives() {
        for length in 0..6 {
            let text = &b"abcde"[..length];
            for at in (0..8).chain([usize::MAX - 1, usize::MAX]) {
                let rest = text.get(at..).unwrap_or_default();
                assert_eq!(chunk_at::<1>(text, at), rest.first_chunk());
                assert_eq!(chunk_at::<3>(text, at), rest.first_chunk());
            }
        }
    }
}
