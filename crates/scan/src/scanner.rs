//! A scan from end to end: find the files, read them, check each distinct pattern, and repair the slow ones.

use std::hash::Hash;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use kleene::{Cost, Limit, LimitError, Limits, Version, limits};
use rustc_hash::FxHashMap;

use crate::baseline::Baseline;
use crate::file::File;
use crate::found::Found;
use crate::judge::{Outcome, judge};
use crate::notice::{Cause, Notice};
use crate::question::Question;
use crate::remedy::{self, Offer};
use crate::walk::Walk;

/// The shares of the limit on steps that one search for a repair gets, unless it is to be thorough. One
/// pattern in nine is polynomial, and few are exponential.
const SHARE_IF_POLYNOMIAL: u64 = 100;
const SHARE_IF_EXPONENTIAL: u64 = 10;
/// In Python's standard library and in npm, five times as many steps found no further repair.
const SHARE_IF_THOROUGH: u64 = 5;

/// How to scan.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// It holds for each engine that has such a version.
    pub version: Option<Version>,
    /// Whether ignored, minified and huge files are checked too.
    pub reads_everything: bool,
    /// Whether a search for a repair may take seconds.
    pub is_thorough: bool,
    /// The findings that are accepted.
    pub baseline: Baseline,
}

/// What a scan has found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// Those that have patterns, in the order of their paths.
    pub files: Vec<File>,
    /// How many were read, with or without patterns.
    pub files_read: usize,
    /// In the order of their paths.
    pub notices: Vec<Notice>,
}

/// Why there is no report.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A path that was given cannot be opened.
    #[error("{}: {}", .0.display(), .1)]
    Path(PathBuf, std::io::Error),
    /// The whole work has to stop, as when its time is up.
    #[error(transparent)]
    Stopped(#[from] LimitError),
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as "reading files".
    pub task: &'static str,
    /// How many of those are done.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

/// It remembers its answers, so a second scan asks only about what has changed.
#[derive(Debug, Default)]
pub struct Scanner {
    /// They may change between scans.
    pub options: Options,
    outcomes: FxHashMap<Arc<Question>, Arc<Outcome>>,
    /// By the question and the steps that it had.
    offers: FxHashMap<(Arc<Question>, u64), Offer>,
}

type Observer<'a> = &'a (dyn Fn(Progress) + Sync);

impl Scanner {
    /// Scans the files at and under `paths`. It uses two threads where [`limits::join`] does, and no
    /// result depends on that.
    ///
    /// # Errors
    ///
    /// See [`Error`]. A file or a pattern that cannot be checked is no error, and is in the report.
    pub fn scan(
        &mut self,
        paths: &[PathBuf],
        observer: impl Fn(Progress) + Sync,
    ) -> Result<Report, Error> {
        let mut report = self.read(paths, &observer)?;
        self.check(&mut report.files, &observer)?;
        for file in &mut report.files {
            self.options.baseline.accept(file);
        }
        self.repair(&mut report.files, &observer)?;
        Ok(report)
    }

    fn read(&self, paths: &[PathBuf], observer: Observer<'_>) -> Result<Report, Error> {
        let Options { version, reads_everything, .. } = self.options;
        let mut walk = Walk::default();
        for path in paths {
            walk.add(path, reads_everything).map_err(|error| Error::Path(path.clone(), error))?;
        }
        let all = walk.files();
        let results = in_parallel("reading files", &all, observer, |(path, language)| {
            Ok(match File::read(path, *language, version, reads_everything) {
                Ok(file) => {
                    (true, file.causes.clone(), (!file.patterns.is_empty()).then_some(file))
                }
                Err(Cause::Limit(stop)) if stop.limit().is_none() => return Err(stop),
                Err(cause) => (false, vec![cause], None),
            })
        })?;
        let mut report = Report { notices: walk.notices, ..Report::default() };
        for ((path, _), (is_read, causes, file)) in all.into_iter().zip(results) {
            report.files_read += usize::from(is_read);
            report
                .notices
                .extend(causes.into_iter().map(|cause| Notice { path: path.clone(), cause }));
            report.files.extend(file);
        }
        report.notices.sort_by(|left, right| left.path.cmp(&right.path));
        report
            .notices
            .dedup_by(|left, right| (&left.path, &left.cause) == (&right.path, &right.cause));
        Ok(report)
    }

    fn check(&mut self, files: &mut [File], observer: Observer<'_>) -> Result<(), LimitError> {
        let questions = files
            .iter()
            .flat_map(|file| &file.patterns)
            .filter_map(|found| Some((found.question.clone()?, ())));
        learn("checking patterns", &mut self.outcomes, questions, observer, |question, ()| {
            Ok(Arc::new(judge(question)?))
        })?;
        for found in files.iter_mut().flat_map(|file| &mut file.patterns) {
            if let Some(question) = &found.question {
                found.outcome = self.outcomes[question].clone();
            }
        }
        Ok(())
    }

    fn repair(&mut self, files: &mut [File], observer: Observer<'_>) -> Result<(), LimitError> {
        let limit = Limits::current().get(Limit::Steps);
        let job = |found: &Found| {
            // Without an attack there is nothing to work against.
            let cost = found.proved_cost().and(found.judgement())?.check.verdict.cost;
            let steps = match cost {
                _ if found.acceptance.is_some() => return None,
                _ if self.options.is_thorough => limit / SHARE_IF_THOROUGH,
                Cost::Exponential => limit / SHARE_IF_EXPONENTIAL,
                _ => limit / SHARE_IF_POLYNOMIAL,
            };
            Some(((found.question.clone()?, steps), (found.usage(), cost)))
        };
        let jobs = files.iter().flat_map(|file| &file.patterns).filter_map(job);
        learn(
            "repairing patterns",
            &mut self.offers,
            jobs,
            observer,
            |(question, steps), &(usage, cost)| remedy::offer(question, usage, cost, *steps),
        )?;
        for file in files {
            let is_parsed = file.is_parsed();
            for found in &mut file.patterns {
                if let Some((key, _)) = job(found) {
                    found.take(&self.offers[&key], file.source.text(), is_parsed)?;
                }
            }
        }
        Ok(())
    }
}

/// Works out the answer for each key that has none yet.
fn learn<K: Eq + Hash + Sync, D: Sync, A: Send>(
    task: &'static str,
    answers: &mut FxHashMap<K, A>,
    jobs: impl Iterator<Item = (K, D)>,
    observer: Observer<'_>,
    work: impl Fn(&K, &D) -> Result<A, LimitError> + Sync,
) -> Result<(), LimitError> {
    let distinct: IndexMap<K, D> = jobs.filter(|(key, _)| !answers.contains_key(key)).collect();
    let jobs = Vec::from_iter(distinct);
    let results = in_parallel(task, &jobs, observer, |(key, details)| work(key, details))?;
    answers.extend(jobs.into_iter().map(|(key, _)| key).zip(results));
    Ok(())
}

/// The results in the order of `items`. Each thread takes the next that is left.
fn in_parallel<T: Sync, R: Send>(
    task: &'static str,
    items: &[T],
    observer: Observer<'_>,
    work: impl Fn(&T) -> Result<R, LimitError> + Sync,
) -> Result<Vec<R>, LimitError> {
    let next = AtomicUsize::new(0);
    let worker = || -> Result<Vec<(usize, R)>, LimitError> {
        let mut results = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { return Ok(results) };
            observer(Progress { task, done: index, total: items.len() });
            results.push((index, work(item)?));
        }
    };
    let (first, second) = limits::join(worker, worker);
    let mut results = first?;
    results.extend(second?);
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
