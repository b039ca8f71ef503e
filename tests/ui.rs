//! What the compiler prints for faulty grammars. `TRYBUILD=overwrite` records it anew.

#[test]
fn errors_stand_at_the_guilty_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
