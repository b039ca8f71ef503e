//! The insides of the `slr` command, open to its tests and fuzz targets.
//!
//! **This library is internal to `slr`.** Any release may change any of it.

#[doc(hidden)]
pub mod read;
