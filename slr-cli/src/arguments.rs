//! The command line's arguments and help.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use slr_core::values::grammar::Algorithm;

const EXAMPLES: &str = "\
Examples:
  slr check src/parser.rs                  find and explain conflicts
  slr fix src/parser.rs                    mend those that can be mended
  slr table expr.txt --algorithm lalr      print ACTION and GOTO
  slr trace expr.txt 'id + id * id'        watch a parse
  slr generate expr.txt --count 20         make sentences to test with
  slr report gram.y -o gram.html           write a page to browse
  slr import gram.y > src/parser.rs        bring a yacc grammar over
  echo 'S -> a S b | ε' | slr items -      read standard input

Exit status: 0 for success; 1 for conflicts, a faulty grammar or Reject; 2 for bad usage or an
unreadable file.";

/// Check an LR grammar, look inside it, try it on a text, or import it from yacc or LALRPOP
#[derive(Parser)]
#[command(name = "slr", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report what the macro would, or the grammar's size and the weakest algorithm that suits it
    #[command(after_help = "Example:\n  slr check gram.y --algorithm ielr --format json")]
    Check {
        #[command(flatten)]
        grammar: GrammarOptions,
        /// Skip the search for an example of each conflict
        #[arg(long)]
        no_examples: bool,
        #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
        format: Format,
    },
    /// Make the fixes that check advises for conflicts, in the file, and print what each decides
    #[command(after_help = "Example:\n  slr fix src/parser.rs --dry-run")]
    Fix {
        #[command(flatten)]
        grammar: GrammarOptions,
        /// Print a diff, and leave the file as it is
        #[arg(long)]
        dry_run: bool,
        #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
        format: Format,
    },
    /// Print the nullable rules, and each rule's FIRST and FOLLOW
    #[command(after_help = "Example:\n  slr sets expr.txt")]
    Sets {
        #[command(flatten)]
        grammar: GrammarOptions,
        #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
        format: Format,
    },
    /// Print the canonical collection of item sets, with their gotos
    #[command(after_help = "Example:\n  slr items expr.txt --format dot | dot -Tsvg > expr.svg")]
    Items {
        #[command(flatten)]
        grammar: GrammarOptions,
        #[arg(long, default_value = "text", value_parser = formats(&["dot"]), help = FORMAT)]
        format: Format,
    },
    /// Print the ACTION and GOTO table, with conflicts marked
    #[command(after_help = "Example:\n  slr table expr.txt --algorithm lr1 --format latex")]
    Table {
        #[command(flatten)]
        grammar: GrammarOptions,
        #[arg(long, default_value = "text", value_parser = formats(TABULAR), help = FORMAT)]
        format: Format,
    },
    /// Parse a text: print Accept and the tree, or Reject and the error
    #[command(after_help = "Example:\n  slr parse src/json.rs --input data.json")]
    Parse {
        #[command(flatten)]
        parse: ParseOptions,
        #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
        format: Format,
    },
    /// Parse a text, and print the stack, input, action and output at each move
    #[command(after_help = "Example:\n  slr trace expr.txt 'id + id' --format markdown")]
    Trace {
        #[command(flatten)]
        parse: ParseOptions,
        #[arg(long, default_value = "text", value_parser = formats(TABULAR), help = FORMAT)]
        format: Format,
    },
    /// Print sentences that the parser accepts: short ones that use every production, then random ones
    #[command(after_help = "Example:\n  slr generate src/parser.rs --count 1000 --seed 7")]
    Generate(GenerateOptions),
    /// Write one self-contained HTML page on the grammar, and on a parse if a text is given
    #[command(after_help = "Example:\n  slr report expr.txt 'id + id * id' -o expr.html")]
    Report {
        #[command(flatten)]
        grammar: GrammarOptions,
        #[command(flatten)]
        text: TextOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Print Rust source that holds a yacc or LALRPOP grammar as a slr_grammar!
    #[command(
        after_help = "Examples:\n  slr import gram.y -o src/parser.rs\n  slr import src/calc.lalrpop -o src/calc.rs"
    )]
    Import {
        #[command(flatten)]
        grammar: GrammarOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
}

#[derive(Args)]
pub(crate) struct GrammarOptions {
    /// A .rs file with a slr_grammar!, a .y or .lalrpop file, or a text file; - is standard input
    pub file: PathBuf,
    /// Build the table this way, whatever the file says
    #[arg(short, long, ignore_case = true, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// Take the Nth slr_grammar! of a Rust file, counting from 1
    #[arg(long, value_name = "N")]
    pub grammar: Option<usize>,
    /// Enable these features for the #[cfg] attributes of a LALRPOP file
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub features: Vec<String>,
    /// Take a text file's first rule as production 0, as if it were S' -> S
    #[arg(long)]
    pub augmented: bool,
}

#[derive(Args)]
pub(crate) struct TextOptions {
    /// The text to parse
    #[arg(allow_hyphen_values = true, conflicts_with = "input")]
    pub text: Option<String>,
    /// Read the text from a file; - is standard input
    #[arg(short, long, value_name = "PATH")]
    pub input: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ParseOptions {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    #[command(flatten)]
    pub text: TextOptions,
    /// Parse in spite of conflicts, as yacc does: shift, or else reduce the earlier production
    #[arg(long)]
    pub allow_conflicts: bool,
}

#[derive(Args)]
pub(crate) struct GenerateOptions {
    #[command(flatten)]
    pub grammar: GrammarOptions,
    /// How many sentences to print [default: enough to use every production, and at least 10]
    #[arg(short = 'n', long, value_name = "N")]
    pub count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
    pub format: Format,
}

#[derive(Args)]
pub(crate) struct OutputOptions {
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    #[arg(long, default_value = "text", value_parser = formats(&[]), help = FORMAT)]
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Markdown,
    Csv,
    Latex,
    Dot,
}

const FORMAT: &str = "How to print the result";
const TABULAR: &[&str] = &["markdown", "csv", "latex"];

/// Every command takes text and JSON, and some take `more`.
fn formats(more: &'static [&'static str]) -> impl TypedValueParser<Value = Format> {
    let names = PossibleValuesParser::new(["text", "json"].iter().chain(more).copied());
    names.try_map(|name| Format::from_str(&name, false))
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::keyword)).try_map(|word| {
        let is_named = |it: &Algorithm| word.eq_ignore_ascii_case(it.keyword());
        Algorithm::ALL
            .into_iter()
            .find(is_named)
            .ok_or("no such algorithm")
    })
}

impl Command {
    pub(crate) fn common_options(&self) -> (&GrammarOptions, Format) {
        match self {
            Self::Check {
                grammar, format, ..
            }
            | Self::Fix {
                grammar, format, ..
            }
            | Self::Sets { grammar, format }
            | Self::Items { grammar, format }
            | Self::Table { grammar, format } => (grammar, *format),
            Self::Parse { parse, format } | Self::Trace { parse, format } => {
                (&parse.grammar, *format)
            }
            Self::Generate(options) => (&options.grammar, options.format),
            Self::Report {
                grammar, output, ..
            }
            | Self::Import { grammar, output } => (grammar, output.format),
        }
    }
}
