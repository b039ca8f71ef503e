use super::{Position, Tok};

slr::slr_grammar! {
    %algorithm slr;
    %generics <'input, T> where T: From<u8>;
    %param seen: &mut Vec<T>;
    %param locations: &Locations<Position>;
    %error char;
    %lexer_error char;
    %max_depth 1_000_000_000; // LALRPOP has no limit. Without this line it is 10,000.

    %extern Tok<'input>;
    %token "+": Tok<'input> = $value @ Tok::Plus;
    %token "-": Tok<'input> = $value @ Tok::Minus;
    %token ";" = Tok::Semicolon; // ends a statement
    %token _SymbolSelf = Tok::Name("self");
    %token Name: &'input str = Tok::Name($value);
    %token Ratio: (u8, u8) = Tok::Ratio { over: $value, under: $value };
    // No rule uses these: "unused"

    pub Statements: Vec<String> -> $(Statement ";")*;

    Statement: String
        -> $($sign:Sign)? $name:Name => {
               let start = locations.get(span!().start);
               let middle = locations.get(span!(name).start);
               let end = locations.get(span!().end);
               format!("{sign:?} {name} {start:?} {middle:?} {end:?}")
           }
         | $ratio:Ratio => {
               seen.push(T::from(ratio.1));
               "ratio".to_owned()
           };

    Sign: Tok<'input>
        -> "+"
         | "-";
}

/// Numbers the locations of a lexer's tokens, since a span is made of `usize`s.
#[derive(Default)]
pub struct Locations<L>(::core::cell::RefCell<Vec<L>>);

impl<L: Clone + Default> Locations<L> {
    /// A token as the parser takes it.
    pub fn number<T>(&self, (start, token, end): (L, T, L)) -> (usize, T, usize) {
        let mut all = self.0.borrow_mut();
        all.extend([start, end]);
        (all.len() - 1, token, all.len())
    }

    /// The location at either end of a span.
    pub fn get(&self, number: usize) -> L {
        let all = self.0.borrow();
        all.get(number.wrapping_sub(1)).cloned().unwrap_or_default()
    }
}
