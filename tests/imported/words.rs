// Each token of a text, by the name of the pattern that took it.

slr::slr_grammar! {
    %algorithm slr;
    %param input: &'input str;
    %max_depth 1_000_000_000; // LALRPOP has no limit. Without this line it is 10,000.

    %skip none;
    %token _Goto = r"goto"; // reserved
    %token Begin = r"(?i)begin";
    // No rule uses "%".
    %skip r"\~";
    %token Early = r"[a-c]+";
    // To the end of the line.
    %skip r"#[^\n]*";
    %skip r" +";
    %token Late = r"[a-z]+";
    %token Digits = r"[0-9]+";

    pub Words: Vec<String> -> $(Word)*;

    Word: String
        -> $text:Begin => { format!("begin {}", text) }
         | $text:"plus" => { format!("add {}", text) }
         | "if" => { "if".to_string() }
         | $text:Early => { format!("early {}", text) }
         | $text:Late => { format!("late {}", text) }
         | "else" => { "else".to_string() }
         | "\n" => { "newline".to_string() }
         | Digits => {
               let l = span!().start;
               format!("number before {:?}", &input[l..])
           };
}
