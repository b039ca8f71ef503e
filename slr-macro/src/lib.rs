//! The procedural macro behind `slr::slr_grammar!`.
