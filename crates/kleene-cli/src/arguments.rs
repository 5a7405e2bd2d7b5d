//! The commands and their own options.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use kleene::roundtrip::Tagging;
use kleene::{Construction, Cost, Effort, minimize, phi};

use crate::options::{Options, named};

const ABOUT: &str = "\
Between regular expressions and finite automata, and both kept small.

  kleene regex -e 'aa*|b'                       a+|b    in a pattern, + is one-or-more
  kleene regex -e 'a+ab+a' --syntax textbook    a(ε+b)  in a textbook, + is union

An INPUT is a file, - for standard input, or -e EXPRESSION. `kleene COMMAND --help` has an example.";
const AFTER: &str = "Exit status: 0 done or yes, 1 no, 2 bad input or usage, 3 a limit reached.";

#[derive(Parser)]
#[command(name = "kleene", version, about = ABOUT, after_help = AFTER, arg_required_else_help = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

/// These are read back in the order in which they were typed, by `input::operands`.
#[derive(Args)]
pub struct Inputs {
    /// A file, or - for standard input
    #[arg(id = "file", value_name = "INPUT", allow_negative_numbers = true, value_hint = clap::ValueHint::FilePath)]
    _files: Vec<OsString>,
    /// An expression, in place of a file
    #[arg(id = "expression", short, long, value_name = "EXPRESSION", allow_hyphen_values = true)]
    _expressions: Vec<String>,
}

#[derive(Args)]
pub struct Operation {
    #[command(flatten)]
    _inputs: Inputs,
    /// How hard to search for a short expression
    #[arg(long, default_value = "default", value_parser = named(Effort::ALL.iter().copied()))]
    pub effort: Effort,
}

#[derive(Args)]
pub struct Quotient {
    #[command(flatten)]
    pub operation: Operation,
    /// Only what is left for every prefix or suffix, and not just for some: Conway's factor
    #[arg(long)]
    pub universal: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// An automaton; by default a small one without ε-edges
    #[command(after_help = "Example: kleene nfa -e '(ab|b)*ba' --method glushkov --names")]
    Nfa(NfaArguments),
    /// The minimal trim DFA, or the plain subset construction
    #[command(after_help = "Example: kleene dfa -e '(a|b)*abb' --to table")]
    Dfa(DfaArguments),
    /// An expression; by default the shortest found
    #[command(after_help = "Example: kleene regex -e 'aa*|b'")]
    Regex(RegexArguments),
    /// A smaller automaton; with --method search, the smallest found
    #[command(after_help = "Example: kleene reduce -e 'ab|ac|db|dc' --method search")]
    Reduce(ReduceArguments),
    /// Whether two languages are equal; if not, a shortest word that only one has
    #[command(after_help = "Example: kleene equiv -e '(ab)*a' -e 'a(ba)*'")]
    Equiv {
        #[command(flatten)]
        inputs: Inputs,
        /// Whether two patterns find the same first match, with the same groups, in every text
        #[arg(long)]
        matches: bool,
    },
    /// Whether the first language is inside the second; if not, a shortest word outside
    #[command(after_help = "Example: kleene subset -e 'a+' -e 'a*'")]
    Subset(Inputs),
    /// Whether the language has no word; if it has, a shortest one
    #[command(after_help = "Example: kleene empty --syntax textbook -e '(aa)* & a(aa)*'")]
    Empty(Inputs),
    /// Each two lines of a list of patterns that share a word, with a shortest such word
    #[command(
        after_help = "Example: kleene overlap docs/samples/routes.txt || echo 'some overlap'"
    )]
    Overlap(Inputs),
    /// Accept or reject each word after the input, or each line of standard input
    #[command(
        after_help = "Example: kleene match -e 'a+b' aab ab",
        override_usage = "kleene match [OPTIONS] <INPUT> [WORD]..."
    )]
    Match(Inputs),
    /// The weight of each word after the input, or of each line of standard input
    #[command(
        after_help = "Example: kleene weigh --weights natural -e '(0+1)*1({2}0+{2}1)*' 101 1101",
        override_usage = "kleene weigh [OPTIONS] <INPUT> [WORD]..."
    )]
    Weigh(Inputs),
    /// The worst-case time of a pattern in a backtracking engine, with an attack and a replacement
    #[command(after_help = r"Example: kleene check --use search --syntax python -e '\bid=(\w+)'")]
    Check(Inputs),
    /// Check the patterns in Python, JavaScript, TypeScript, Java and JSON Schema files, as their programs call them
    #[command(after_help = "Example: kleene scan docs/samples || echo 'one is exponential'")]
    Scan(ScanArguments),
    /// The pattern without what is needless, with the same matches and groups; with --backtracking, a safe one
    #[command(
        after_help = r"Example: kleene simplify --syntax javascript -e '^(?:[0-9]{1,}\-)(\w+)$'"
    )]
    Simplify {
        #[command(flatten)]
        inputs: Inputs,
        /// max goes for length, and lets a repair be over twice as long as the pattern
        #[arg(long, value_parser = named(Effort::ALL.iter().copied()))]
        effort: Option<Effort>,
    },
    /// The words of any of two or more
    #[command(after_help = "Example: kleene union -e 'ab' -e 'ac'")]
    Union(Operation),
    /// The words of all of two or more
    #[command(after_help = "Example: kleene intersect -e '[a-z]{3}' -e '.*x'")]
    Intersect {
        #[command(flatten)]
        operation: Operation,
        /// Give the automaton that a construction builds, as it stands
        #[arg(long)]
        method: Option<IntersectMethod>,
    },
    /// The words of the first that the others lack
    #[command(after_help = r"Example: kleene difference --ascii -e '\d{1,3}' -e '0\d+'")]
    Difference(Operation),
    /// A word of each, one after another
    #[command(after_help = "Example: kleene concat -e 'a*' -e 'ab'")]
    Concat(Operation),
    /// Every interleaving of a word of each
    #[command(after_help = "Example: kleene shuffle -e 'ab' -e 'c'")]
    Shuffle(Operation),
    /// What is left of the words of the second after a prefix from the first
    #[command(after_help = "Example: kleene left-quotient -e 'un' -e 'undo|untie'")]
    LeftQuotient(Quotient),
    /// What is left of the words of the first before a suffix from the second
    #[command(after_help = "Example: kleene right-quotient -e 'cats|dogs' -e 's'")]
    RightQuotient(Quotient),
    /// The words over the alphabet that the language lacks
    #[command(after_help = "Example: kleene complement -e 'a*' --alphabet ab")]
    Complement(Operation),
    /// Any number of words of the language, one after another
    #[command(after_help = "Example: kleene star -e 'a|bb'")]
    Star(Operation),
    /// The words of the language, each read backward
    #[command(after_help = "Example: kleene reverse -e 'ab+c'")]
    Reverse(Operation),
    /// A tagged expression from which `decode` gives the very automaton back
    #[command(after_help = "Example: kleene encode -e 'a?'")]
    Encode(EncodeArguments),
    /// The automaton that a tagged expression codes for
    #[command(after_help = "Example: kleene decode -e '(a+b(ab*a)*b)*'")]
    Decode(Inputs),
    /// Size, determinism, ambiguity, backtracking cost, locality, finiteness and the shortest word
    #[command(after_help = "Example: kleene info -e '(a|b)*bb(a|b)*'")]
    Info(Inputs),
    /// The first words by length, or random ones
    #[command(after_help = "Example: kleene words -e '(ab|b)*' --count 5")]
    Words(WordsArguments),
    /// The exact number of words, or `infinite`
    #[command(after_help = "Example: kleene count -e '(a|ba)*' --length 100")]
    Count {
        #[command(flatten)]
        inputs: Inputs,
        /// Only the words of this length
        #[arg(long, value_name = "N")]
        length: Option<u64>,
    },
    /// A derivation from the expression of one order or method to that of another
    #[command(after_help = "Example: kleene prove -e '(ab)*' --order 0,1 --order 1,0")]
    Prove(ProveArguments),
    /// The same object in another format or syntax
    #[command(
        after_help = "Example: kleene convert --syntax python --out-syntax go -e '(?P<id>[0-9]+)'"
    )]
    Convert {
        #[command(flatten)]
        inputs: Inputs,
        /// Put it in a normal form
        #[arg(long)]
        form: Option<NormalForm>,
    },
    /// A railroad diagram of an expression, or a state diagram of an automaton, as SVG
    #[command(after_help = "Example: kleene draw -e '(a|b)*a(a|b)' --points")]
    Draw(DrawArguments),
    /// The terms of a derivative, one to a line
    #[command(after_help = "Example: kleene derive -e '(a|b)*ab' --by a")]
    Derive {
        #[command(flatten)]
        inputs: Inputs,
        /// The word to derive by [default: print the linear form]
        #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
        by: Option<String>,
        /// Give Brzozowski's derivative, which is one expression
        #[arg(long, requires = "by")]
        brzozowski: bool,
        /// Give Mirkin's prebase
        #[arg(long, conflicts_with = "by")]
        prebase: bool,
    },
    /// Whether a map of states is a morphism, a quotient or a co-quotient; with no map, whether
    /// the two automata are isomorphic
    #[command(after_help = "Example: kleene morphism -e 'a|a' -e 'a' --map 0=0,1=1,2=1")]
    Morphism {
        #[command(flatten)]
        inputs: Inputs,
        /// The image of each state of the first automaton
        #[arg(long, value_name = "STATE=STATE,...", value_delimiter = ',')]
        map: Vec<String>,
    },
    /// A script that completes commands in a shell
    #[command(after_help = "Example: kleene completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct ScanArguments {
    /// A file or a folder
    #[arg(value_name = "PATH", default_value = ".")]
    pub paths: Vec<PathBuf>,
    /// The least cost that gives exit status 1
    #[arg(long, value_name = "COST", default_value = "exponential", value_parser = named([("exponential", Cost::Exponential), ("polynomial", Cost::Polynomial(2))]))]
    pub fail_on: Cost,
    /// Accept the findings that this file lists; if it does not exist, write today's into it
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Write the exact repairs into the source
    #[arg(long)]
    pub fix: bool,
    /// Print the changes of --fix as a diff, in place of the findings
    #[arg(long)]
    pub diff: bool,
    /// List what was skipped too, such as the patterns that are built at run time
    #[arg(long)]
    pub skipped: bool,
    /// Also check the files that are ignored, minified or huge
    #[arg(long)]
    pub everything: bool,
}

#[derive(Args)]
pub struct NfaArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// The construction
    #[arg(long, value_parser = named(Construction::all()))]
    pub method: Option<Construction>,
    /// Name each state by the position, term or set that it stands for
    #[arg(long, requires = "method")]
    pub names: bool,
}

#[derive(Args)]
pub struct DfaArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// Stop after the subset construction, which for an expression runs on Glushkov's automaton
    #[arg(long)]
    pub no_minimize: bool,
    /// Add an error state, so that every state has an edge on every symbol
    #[arg(long)]
    pub complete: bool,
    /// The minimisation [default: the fastest for the automaton]
    #[arg(long, conflicts_with = "no_minimize", value_parser = named(minimize::Method::ALL.iter().copied()))]
    pub method: Option<minimize::Method>,
    /// Name each state by its subset
    #[arg(long, requires = "no_minimize")]
    pub names: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum RegexMethod {
    Shorten,
    Elimination,
    McnaughtonYamada,
    Arden,
    Conway,
    CaronZiadi,
}

#[derive(Args)]
pub struct RegexArguments {
    #[command(flatten)]
    pub operation: Operation,
    /// The method [default: shorten, or elimination with --order]
    #[arg(long)]
    pub method: Option<RegexMethod>,
    /// States such as 2,3,1, or naive, delgado-morais or best [default: delgado-morais]
    #[arg(long)]
    pub order: Option<String>,
    /// Where Conway's method cuts the states, such as (1,(2,3)) [default: the order, halved]
    #[arg(long, conflicts_with = "order")]
    pub division: Option<String>,
}

#[derive(Args)]
pub struct ProveArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// That of the start, and then that of the goal: states such as 2,3,1, or naive, delgado-morais or best
    #[arg(long)]
    pub order: Vec<String>,
    /// That of the start, and then that of the goal [default: elimination]
    #[arg(long, value_parser = named(phi::Method::ALL.iter().copied().filter(|known| known.1 != phi::Method::Conway)))]
    pub method: Vec<phi::Method>,
    /// In place of both: whether Conway's method with this division, such as (1,(2,3)), gives the result of some order
    #[arg(long, conflicts_with_all = ["order", "method"])]
    pub division: Option<String>,
}

#[derive(Args)]
pub struct WordsArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// How many
    #[arg(long, default_value_t = 20, value_name = "N")]
    pub count: usize,
    /// Draw them at random, each of a length as likely as the others; over readable characters, unless
    /// --alphabet is given
    #[arg(long)]
    pub random: bool,
    /// The length of the random words [default: any of the 16 shortest]
    #[arg(long, value_name = "N", requires = "random")]
    pub length: Option<usize>,
    /// Another seed gives other words [default: 0]
    #[arg(long, value_name = "S", requires = "random")]
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum IntersectMethod {
    /// A state for every pair of states
    Product,
    /// The complement of the union of the complements
    DeMorgan,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReduceMethod {
    /// Quotient and co-quotient in turn
    Both,
    /// The minimal quotient
    Quotient,
    /// The minimal co-quotient
    #[value(alias = "co-quotient")]
    Coquotient,
    /// Merge and prune by simulation
    Simulation,
    /// The NFA with the fewest states found, and then the fewest edges
    Search,
    /// The canonical residual automaton
    Residual,
    /// The universal automaton, which holds every smallest NFA and may be far larger
    Universal,
    /// A smallest co-quotient that keeps the number of paths of each word
    Characteristic,
    /// The fewest states, with --weights rational
    Minimal,
    /// Remove useless states
    Trim,
    /// Remove the ε-edges from a state to itself
    EpsilonLoops,
    /// Remove ε-edges by backward closure, and then useless states
    Backward,
    /// Remove ε-edges by forward closure, and then useless states
    Forward,
}

#[derive(Args)]
pub struct ReduceArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// The reduction [default: both, or minimal with --weights rational]
    #[arg(long)]
    pub method: Option<ReduceMethod>,
    /// How hard the method search tries; it is the default method where this is given
    #[arg(long, value_parser = named(Effort::ALL.iter().copied()))]
    pub effort: Option<Effort>,
}

#[derive(Args)]
pub struct EncodeArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// Which arrows get tags
    #[arg(long, default_value = "searched", value_parser = named(Tagging::ALL.iter().copied()))]
    pub tagging: Tagging,
    /// States such as 2,3,1, or naive, delgado-morais or best [default: searched for]
    #[arg(long)]
    pub order: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum NormalForm {
    /// The star normal form of an expression
    StarNormal,
    /// A grammar without copy rules
    NoCopyRules,
}

#[derive(Args)]
pub struct DrawArguments {
    #[command(flatten)]
    _inputs: Inputs,
    /// Wrap a railroad diagram at this many pixels
    #[arg(long, default_value_t = 900, value_name = "PIXELS")]
    pub width: u32,
    /// Stop refining its stations after this many steps
    #[arg(long, value_name = "N")]
    pub depth: Option<usize>,
    /// Number its points, and list their languages below
    #[arg(long)]
    pub points: bool,
    /// The syntax diagram of an automaton, in which each edge is a station
    #[arg(long, conflicts_with_all = ["points", "depth"])]
    pub dual: bool,
}
