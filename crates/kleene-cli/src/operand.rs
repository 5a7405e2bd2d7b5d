//! The operands as they were typed, and the bytes of those that are files.

use std::borrow::Cow;
use std::ffi::{OsStr, OsString};
use std::io::Read;
use std::path::Path;

use clap::ArgMatches;
use kleene::Limits;
use kleene::limits::{Budget, Limit};

use crate::failure::{Failure, usage};

const STANDARD_INPUT: &str = "standard input";

pub enum Operand {
    File(OsString),
    /// A file that is read already, with the name to call it by.
    Loaded(String, Vec<u8>),
    Expression(String),
}

impl Operand {
    pub fn is_standard_input(&self) -> bool {
        match self {
            Self::File(path) => path == "-",
            Self::Loaded(name, _) => name == STANDARD_INPUT,
            Self::Expression(_) => false,
        }
    }

    /// Reads a file now, since a pipe can be read only once.
    pub fn load(&mut self) -> Result<(), Failure> {
        if let Self::File(path) = self {
            let (name, bytes) = read_bytes(path)?;
            *self = Self::Loaded(name, bytes);
        }
        Ok(())
    }

    /// The name to call it by, and its bytes.
    pub fn content(&self) -> Result<(String, Cow<'_, [u8]>), Failure> {
        Ok(match self {
            Self::File(path) => read_bytes(path).map(|(name, bytes)| (name, bytes.into()))?,
            Self::Loaded(name, bytes) => (name.clone(), bytes.into()),
            Self::Expression(text) => ("-e".into(), text.as_bytes().into()),
        })
    }
}

/// The operands in the order in which they were typed.
pub fn operands(matches: &ArgMatches) -> Vec<Operand> {
    fn placed<T: Clone + Send + Sync + 'static>(
        matches: &ArgMatches,
        id: &str,
        wrap: fn(T) -> Operand,
    ) -> Vec<(usize, Operand)> {
        let Ok(Some(values)) = matches.try_get_many::<T>(id) else { return Vec::new() };
        matches.indices_of(id).into_iter().flatten().zip(values.cloned().map(wrap)).collect()
    }
    let mut all = placed(matches, "file", Operand::File);
    all.extend(placed(matches, "expression", Operand::Expression));
    all.sort_by_key(|&(place, _)| place);
    all.into_iter().map(|(_, operand)| operand).collect()
}

/// The name to call a file by, and its content.
pub fn read_bytes(path: &OsStr) -> Result<(String, Vec<u8>), Failure> {
    let name =
        if path == "-" { STANDARD_INPUT.into() } else { Path::new(path).display().to_string() };
    let mut bytes = Vec::new();
    let most = Limits::current().get(Limit::Memory) / 2 + 1;
    let outcome = if path == "-" {
        std::io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|file| {
            let size = file.metadata()?.len().min(most);
            kleene::automaton::make_room(&mut bytes, size as usize + 1);
            file.take(most).read_to_end(&mut bytes)
        })
    };
    match outcome {
        Err(error)
            if error.kind() == std::io::ErrorKind::NotFound
                && name.contains(['*', '+', '|', '(', '[', '?']) =>
        {
            return usage(format!("{name}: there is no such file; an expression goes after -e"));
        }
        outcome => outcome.map_err(|error| Failure::Io(name.clone(), error))?,
    };
    match Budget::new("the file").memory(bytes.len(), 1) {
        Ok(()) => Ok((name, bytes)),
        Err(limit) => Err(Failure::Library(Some(name), limit.into())),
    }
}
