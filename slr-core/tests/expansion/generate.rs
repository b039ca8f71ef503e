//! Random grammars over `a` and `b`, thick with repetitions, templates and `%inline` rules.

use crate::support::random::Random;

/// The rules in order. Each uses only later ones, but for `S` after a terminal.
const HEADS: [&str; 4] = ["S", "A", "P<X>", "B"];

pub(crate) fn grammar(random: &mut Random) -> String {
    let mut source = String::new();
    for (position, head) in HEADS.iter().enumerate() {
        let inline = position > 0 && random.below(2) == 0;
        let symbols: &[&str] = match *head {
            "S" => &["a", "b", "A", "B", "P<a>", "P<A>", "P<P<B>>"],
            "A" => &["a", "b", "B", "P<b>"],
            "B" => &["a", "b"],
            _ => &["a", "X", "X", "B"],
        };
        let mut writer = Writer {
            random,
            symbols,
            names: 0,
        };
        let count = 1 + writer.random.below(2);
        let mut alternatives: Vec<_> = (0..count).map(|_| writer.alternative()).collect();
        if random.below(6) == 0 {
            alternatives.push("b $again:S => { }".to_owned());
        }
        let inline = if inline { "%inline" } else { "" };
        source += &format!("{inline} {head}: T -> {};\n", alternatives.join(" | "));
    }
    source
}

struct Writer<'a> {
    random: &'a mut Random,
    symbols: &'a [&'a str],
    /// How many names have been bound.
    names: usize,
}

impl Writer<'_> {
    fn alternative(&mut self) -> String {
        let (length, before) = (self.random.below(3), self.names);
        let symbols = self.sequence(length, 0);
        let passes_on = self.names == before + 1 && self.random.below(2) == 0;
        symbols + if passes_on { "" } else { " => { }" }
    }

    fn sequence(&mut self, length: usize, depth: usize) -> String {
        let elements: Vec<_> = (0..length).map(|_| self.element(depth)).collect();
        elements.join(" ")
    }

    fn element(&mut self, depth: usize) -> String {
        if depth < 2 && self.random.below(3 + depth) == 0 {
            return self.repetition(depth);
        }
        let symbol = *self.random.pick(self.symbols);
        if self.random.below(3) == 0 {
            return symbol.to_owned();
        }
        format!("${}:{symbol}", self.name())
    }

    fn repetition(&mut self, depth: usize) -> String {
        let inside = if self.random.below(3) == 0 {
            let (x, y) = (self.name(), self.name());
            let [p, q, r] = [(); 3].map(|()| *self.random.pick(self.symbols));
            let choice = format!("${x}:{p} ${y}:a | ${y}:{q} ${x}:{r}");
            if self.random.below(2) == 0 {
                return format!("$({choice})");
            }
            choice
        } else {
            let length = 1 + self.random.below(2);
            self.sequence(length, depth + 1)
        };
        format!(
            "$({inside}){}",
            *self.random.pick(&["*", "+", "?", "?", "b*", "a+", "B+"])
        )
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("x{}", self.names)
    }
}
