//! Sorts that compile to little.
//!
//! The standard sort is thousands of lines of code for each type and key, and every user builds
//! these. The stable ones here sort positions, so they share one copy.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts `items` by `key`, which is called once for each. It is stable.
pub fn by_key<T, Key: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> Key) {
    if items.len() < 2 {
        return;
    }
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let keys = keys.as_slice();
    permute(items, &swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
}

/// The same by a comparison.
pub fn by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(items, &swaps);
}

fn permute<T>(items: &mut [T], swaps: &[(usize, usize)]) {
    for &(a, b) in swaps {
        items.swap(a, b);
    }
}

/// Sorts `items` in increasing order.
pub fn increasing<T: Ord + Copy>(items: &mut [T]) {
    in_place(items, T::lt);
}

/// Shell's sort, which allocates nothing, and is not stable.
pub fn in_place<T: Copy>(items: &mut [T], is_before: impl Fn(&T, &T) -> bool) {
    let mut gap = 1;
    while gap < items.len() / 9 {
        gap = 3 * gap + 1;
    }
    while gap > 0 {
        let mut next = gap;
        while next < items.len() {
            let (item, mut at) = (items[next], next);
            while at >= gap && is_before(&item, &items[at - gap]) {
                items[at] = items[at - gap];
                at -= gap;
            }
            items[at] = item;
            next += 1;
        }
        gap /= 3;
    }
}

/// `items` in increasing order, each once.
pub fn distinct<T: Ord + Copy>(mut items: Vec<T>) -> Vec<T> {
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
            let source = core::mem::replace(&mut sources[at], at);
            swaps.push((at, source));
            at = source;
        }
        sources[at] = at;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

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

    #[test]
    fn a_list_of_any_length_is_put_in_increasing_order() {
        for len in 0..300_usize {
            let mut ours = Vec::from_iter((0..len).map(|it| it * it * len % 101));
            let mut theirs = ours.clone();
            super::increasing(&mut ours);
            theirs.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}
