//! Hash tables and sorts that compile to little, for recovery and for `slr-core`.

pub mod hash;
pub mod sort;
