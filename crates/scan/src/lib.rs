//! Finds the patterns in Python, JavaScript, TypeScript, Java and JSON Schema, and checks each as its
//! program calls it. It never runs the code, and writes no file.
//!
//! ```
//! use scan::{Cost, Scanner, Use};
//!
//! let folder = tempfile::tempdir()?;
//! std::fs::write(folder.path().join("a.py"), r"import re; re.match(r'(\w+\s?)*$', input())")?;
//!
//! let report = Scanner::default().scan(&[folder.path().into()], |_progress| {})?;
//! let found = &report.files[0].patterns[0];
//! assert_eq!((found.usage(), found.proved_cost()), (Use::Prefix, Some(Cost::Exponential)));
//! assert_eq!(found.remedy.repair.as_ref().unwrap().literal, r"r'(\w+\b\s?)*$'");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod baseline;
mod constant;
mod file;
mod flow;
mod found;
mod judge;
mod languages;
mod literal;
mod names;
mod notice;
mod program;
mod question;
mod remedy;
mod rewrite;
mod scanner;
mod site;
mod source;
mod tree;
mod walk;

pub use baseline::{Baseline, BaselineError};
pub use file::{File, Fix, FixError};
pub use found::{Acceptance, Fault, Found, Nearest, Remedy, Repair};
pub use judge::{Judgement, Outcome, Skip};
pub use kleene::{Cost, Use};
pub use languages::Language;
pub use notice::{Cause, Notice};
pub use remedy::Hold;
pub use scanner::{Error, Options, Progress, Report, Scanner};
pub use site::Call;
pub use source::{Position, Source};
