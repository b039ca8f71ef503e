//! Collecting that compiles to little.

/// `collect` into a `Vec` is several hundred lines of code for each type of iterator, and every user
/// builds this crate.
pub trait ToList: Iterator + Sized {
    /// The items, in order.
    fn to_list(self) -> Vec<Self::Item> {
        let mut list = Vec::new();
        for item in self {
            list.push(item);
        }
        list
    }
}

impl<Items: Iterator> ToList for Items {}
