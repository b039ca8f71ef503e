//! Stable sorts that compile to little.
//!
//! The standard sort is thousands of lines of code for each type and key, and every user builds
//! this crate. These sort positions, so they share one copy. Inner loops use the standard one,
//! which allocates nothing.

use std::cmp::Ordering;

/// Sorts `items` by `key`, which is called once for each.
pub(crate) fn by_key<T, Key: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> Key) {
    if items.len() < 2 {
        return;
    }
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let keys = keys.as_slice();
    for (a, b) in swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        items.swap(a, b);
    }
}

/// Sorts `items` in increasing order.
pub(crate) fn increasing<T: Ord + Copy>(items: &mut [T]) {
    by_key(items, |&item| item);
}

/// `items` in increasing order, each once.
pub(crate) fn distinct<T: Ord + Copy>(mut items: Vec<T>) -> Vec<T> {
    increasing(&mut items);
    items.dedup();
    items
}

/// The swaps that sort `len` items, which `compare` knows by their first positions.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..len {
        // The item from `start` is carried round its cycle, and each swap settles one place.
        let mut at = start;
        while sources[at] != start && sources[at] != at {
            let source = std::mem::replace(&mut sources[at], at);
            swaps.push((at, source));
            at = source;
        }
        sources[at] = at;
    }
    swaps
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_sorts_it() {
        const KEYS: usize = 4;
        for len in 0..=6 {
            for digits in 0..KEYS.pow(len) {
                let item = |place| (digits / KEYS.pow(place) % KEYS, place);
                let mut ours: Vec<_> = (0..len).map(item).collect();
                let mut theirs = ours.clone();
                super::by_key(&mut ours, |it| it.0);
                theirs.sort_by_key(|it| it.0);
                assert_eq!(ours, theirs);
            }
        }
    }
}
