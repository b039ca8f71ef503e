slr::slr_grammar! {
    %algorithm slr;
    %error String;
    %max_depth 1_000_000_000; // LALRPOP has no limit. Without this line it is 10,000.

    %token NameToken = r"[x-z]";
    %token NumberToken = r"[0-9]{1,2}";

    pub Item: String
        -> "pairs" $($name_numbers:NameNumber)* => { format!("{:?}", name_numbers) }
         | "pairs" $(NameNumber)+ "!" => { "ignored".to_string() }
         | "table" $separated:Separated<NameMaybeNumber, ","> => { format!("{:?}", separated) }
         | "nested" $("[" $($number_list:Number)+ "]")? $($located_names:LocatedName)*
           => { format!("{:?} {:?}", number_list, located_names) }
         | "tuple" $nested:Nested => {
               let (mut name, (a, b)) = nested;
               name.push('!');
               format!("{name} {a} {b}")
           }
         | "strict" AtomStrict
         | "loose" AtomLoose
         | "early" $early:Early => { early.to_string() }
         | "maybe" $halved:Halved => { format!("{:?}", halved) }
         | "checked" Checked
         | "range" $range:Range => { format!("{:?}", range) }
         | "text" => {
               "two
        lines".to_string()
           };

    %inline NameNumber: (&'input str, u8) -> $name:Name $number:Number => { (name, number) };

    %inline NameMaybeNumber: (&'input str, Option<u8>)
        -> $name:Name "=" $($number:Number)? => { (name, number) };

    %inline LocatedName: (usize, &'input str, usize)
        -> $name:Name => { (span!().start, name, span!().end) };

    Nested: (String, (u8, u8))
        -> $owned:Owned ":" $number_number:NumberNumber => { (owned, number_number) };

    %inline NumberNumber: (u8, u8) -> $left:Number $right:Number => { (left, right) };

    Owned: String -> $name:Name => { name.to_owned() };

    Separated<Item, Separator>: (Item, Vec<Item>)
        -> $item:Item $(Separator $items:Item)* => { (item, items) };

    AtomLoose: String
        -> AtomShared
         | LeafLoose;

    AtomStrict: String
        -> AtomShared
         | LeafStrict;

    %inline AtomShared: String
        -> $number:Number => { number.to_string() }
         | "(" $atom_loose:AtomLoose ")" => { format!("({})", atom_loose) };

    LeafLoose: String -> $name:Name => { name.to_owned() };

    LeafStrict: String -> "!" => { "bang".to_owned() };

    // `return` and `?` give the value of these two actions, and no error.
    Early: u8
        -> $n:Number => {
               if n == 1 {
                   return Ok(100);
               }
               n
           };

    Halved: Option<u8>
        -> $n:Number => {
               (|| -> Option<u8> {
                   Some(n.checked_sub(2)? / 2)
               })()
           };

    Checked: String
        -> $n:Number => {
               match n {
                   1 => return Err(format!("{n} is odd")),
                   2 if n > 0 => { "two".to_owned() }
                   _ => {
                       if n > 9 {
                           return Err("large".into());
                       }
                       n.to_string()
                   }
               }
           };

    Range: std::ops::Range<u8>
        -> $start:Number ":" $end:Number => { std::ops::Range { start, end } };

    Name: &'input str -> NameToken;

    Number: u8 -> $text:NumberToken => { text.parse().unwrap() };
}
