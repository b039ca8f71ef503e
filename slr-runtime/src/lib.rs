//! What generated parsers run on.

#![no_std]
