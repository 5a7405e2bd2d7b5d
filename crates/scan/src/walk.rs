//! From the paths that were given to the source files under them.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use rustc_hash::FxHashSet;

use crate::languages::Language;
use crate::notice::{Cause, Notice};

/// Those of version control, which have no source of their own.
const PRIVATE_FOLDERS: [&str; 4] = [".git", ".hg", ".svn", ".jj"];
/// A first line that names an interpreter is no longer.
const BYTES_OF_A_FIRST_LINE: u64 = 256;

#[derive(Default)]
pub(crate) struct Walk {
    /// By their true paths, so that each is there once.
    files: BTreeMap<PathBuf, (PathBuf, Language)>,
    pub notices: Vec<Notice>,
}

impl Walk {
    /// A link is followed only if it is `root` itself.
    pub fn add(&mut self, root: &Path, takes_ignored: bool) -> io::Result<()> {
        let true_root = root.canonicalize()?;
        if !true_root.is_dir() {
            if !self.add_file(root, true_root) {
                self.notice(root, Cause::OtherLanguage);
            }
            return Ok(());
        }
        let mut walker = WalkBuilder::new(root);
        // A user's own rules would make the result depend on the machine.
        walker.standard_filters(!takes_ignored).hidden(false).git_global(false).git_exclude(false);
        // Outside a repository, the rules of the folders above have no owner.
        let is_in_repository = true_root.ancestors().any(|folder| folder.join(".git").exists());
        walker.require_git(is_in_repository).parents(is_in_repository && !takes_ignored);
        walker.filter_entry(|entry| !is_private(entry.path()));
        let mut folders = Vec::new();
        let mut walked = FxHashSet::default();
        for entry in walker.build() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    self.notice(root, Cause::Unreadable(error.to_string()));
                    continue;
                }
            };
            let path = entry.path();
            if entry.depth() > 0 && entry.path_is_symlink() {
                if may_have_source(path) {
                    self.notice(path, Cause::Link);
                }
            } else if path.is_dir() {
                folders.push(path.to_owned());
            } else {
                self.add_file(path, true_root.join(path.strip_prefix(root).unwrap_or(path)));
            }
            walked.insert(entry.into_path());
        }
        // The walker does not say what it leaves out.
        for entry in folders.iter().flat_map(fs::read_dir).flatten().flatten() {
            let path = entry.path();
            if !walked.contains(&path) && !is_private(&path) && may_have_source(&path) {
                self.notice(&path, Cause::Ignored);
            }
        }
        Ok(())
    }

    /// Whether it is in a language that is read.
    fn add_file(&mut self, path: &Path, true_path: PathBuf) -> bool {
        let is_file = path.is_file();
        let Some(language) = by_extension(path).or_else(|| is_file.then(|| by_first_line(path))?)
        else {
            return false;
        };
        if is_file {
            self.files.entry(true_path).or_insert((shown(path), language));
        } else {
            self.notice(path, Cause::Unreadable("it is not a regular file".into()));
        }
        true
    }

    fn notice(&mut self, path: &Path, cause: Cause) {
        self.notices.push(Notice { path: shown(path), cause });
    }

    /// In the order of their paths.
    pub fn files(&self) -> Vec<(PathBuf, Language)> {
        let mut files = Vec::from_iter(self.files.values().cloned());
        files.sort_by(|left, right| left.0.cmp(&right.0));
        files
    }
}

fn shown(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| !rest.is_empty()).unwrap_or(path).into()
}

fn is_private(path: &Path) -> bool {
    path.file_name().is_some_and(|name| PRIVATE_FOLDERS.iter().any(|private| name == *private))
}

fn may_have_source(path: &Path) -> bool {
    by_extension(path).is_some() || path.is_dir()
}

fn by_extension(path: &Path) -> Option<Language> {
    Language::of_extension(path.extension()?.to_str()?)
}

fn by_first_line(path: &Path) -> Option<Language> {
    if path.extension().is_some() {
        return None;
    }
    let mut start = Vec::new();
    fs::File::open(path).ok()?.take(BYTES_OF_A_FIRST_LINE).read_to_end(&mut start).ok()?;
    Language::of_script(&String::from_utf8_lossy(&start))
}
