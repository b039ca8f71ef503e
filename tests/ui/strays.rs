pub struct Step<'a>(&'a str);

slr::slr_grammar! {
    %token Word = r"\w+";

    pub Part: Step<'a>
        -> $w:Word => { let text: &'a str = w; Step(text) }
         | new => { Self::new() }
         | last => { self.last }
         | own => {
                struct Own<'b>(&'b str);
                impl Own<'_> { fn step(&self) -> Step<'static> { Step("") } }
                Own("").step()
            }
         | fine => {
                let same: for<'b, 'c> fn(&'b str, &'c str) -> &'b str = |it, _| it;
                'block: { break 'block Step(same(stringify!(Self), "")) }
            };
}

mod inferred {
    slr::slr_grammar! {
        %param out: &mut impl Extend<&str>;
        S: Vec<_> -> $x:T => { vec![x] } | S $_x:T => { $_x } | b T => { $1 };
        T: (fn(_: &'_ u8)) -> a => { |_| () };
    }
}

mod uneven {
    slr::slr_grammar! {
        %extern Option<u8>;
        %lexer_error String;
        %token Byte: u8 = Some($value) | None;
        S: u8 -> Byte;
    }
}

mod labels {
    slr::slr_grammar! {
        %label Sun = "a sum";
        %label Sum + = "a sum";
        %label + = "";
        %label List<x> = "a list";
        Sum -> Sum + x | List<x>;
        List<X> -> [ X ];
    }
}

fn main() {}
