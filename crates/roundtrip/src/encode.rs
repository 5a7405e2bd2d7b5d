//! Φ′ = Φ∘Λ, with as few tags as a search finds. The paper leaves the necessary tagging open, so
//! every tagging but the sufficient one is verified by making the round trip.

use std::num::NonZeroU32;

use automaton::{Nfa, StateId};
use limits::Budget;
use phi::Order;
use regex_ast::Regex;

use crate::error::MOST_STATES_FOR_FEWEST;
use crate::{Error, TaggedAutomaton, decode, linearize};

/// The steps of [`Tagging::Searched`], and the orders that it tries at most.
const SEARCH_STEPS: u64 = 400_000_000;
const MOST_ORDERS: usize = 120;
/// The steps that a round trip takes for each letter and each arrow.
const STEPS_PER_ITEM: u64 = 1000;

const NODES_IN_AN_ITEM: usize = 4;

/// Which arrows get tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tagging {
    /// Those of Theorem 3.6.
    Sufficient,
    /// Those that a bounded search over orders cannot drop.
    #[default]
    Searched,
    /// As few as any tagging has, in any order, by an exhaustive search.
    Fewest,
}

impl Tagging {
    /// Every tagging, with its name.
    pub const ALL: &[(&str, Self)] =
        &[("sufficient", Self::Sufficient), ("searched", Self::Searched), ("fewest", Self::Fewest)];
}

choice::by_name!(Tagging, "tagging", Tagging::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Tagging);

/// The settings of [`encode`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// Which arrows get tags.
    pub tagging: Tagging,
    /// The order of elimination, if it is not to be searched for.
    pub order: Option<Order>,
}

impl Options {
    /// Sets [`tagging`](Self::tagging).
    #[must_use]
    pub fn with_tagging(self, tagging: Tagging) -> Self {
        Self { tagging, ..self }
    }

    /// Fixes the [`order`](Self::order).
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }
}

/// An expression that codes for an automaton, and how it was made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Encoding {
    /// All that [`decode`] needs.
    pub regex: Regex,
    /// The automaton with its tags.
    pub tagged: TaggedAutomaton,
    /// The order in which its states were eliminated.
    pub order: Vec<StateId>,
}

impl Encoding {
    fn new(tagged: TaggedAutomaton, order: &[StateId]) -> Result<Self, Error> {
        Ok(Self {
            regex: tagged.eliminate(Order::Given(order.to_vec()))?,
            tagged,
            order: order.to_vec(),
        })
    }

    fn rank(&self) -> (usize, u64) {
        (self.tagged.tag_count(), self.regex.letters())
    }
}

/// Φ′: an expression from which [`decode`] gives `nfa` back, up to isomorphism. `nfa` must be trim
/// and have no ε-edge.
///
/// ```
/// use roundtrip::{Nfa, Options};
///
/// let two_ways = Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
/// let code = roundtrip::encode(&two_ways, Options::default())?.regex;
/// let back = roundtrip::decode(&code)?;
/// assert!(roundtrip::automaton::isomorphism(&two_ways, &back)?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::EpsilonEdges`] or [`Error::UselessStates`] unless the automaton is trim and has no
/// ε-edge. A given order may not suit it, and it may be too large for [`Tagging::Fewest`].
/// [`Error::Limit`] if a limit stops it.
pub fn encode(nfa: &Nfa, options: Options) -> Result<Encoding, Error> {
    let sufficient = linearize(nfa)?;
    let is_fixed = options.order.is_some();
    let first = sufficient.generalized()?.order(options.order.unwrap_or_default())?;
    let best = Encoding::new(sufficient.clone(), &first)?;
    let mut search = Search {
        nfa,
        best,
        budget: Budget::new("the search for fewer tags"),
        most_steps: SEARCH_STEPS,
    };
    match options.tagging {
        Tagging::Sufficient => {}
        Tagging::Searched => search.drop_tags(
            &sufficient,
            &if is_fixed { vec![first] } else { orders(first, MOST_ORDERS) },
        )?,
        Tagging::Fewest if nfa.state_count() > MOST_STATES_FOR_FEWEST => {
            return Err(Error::TooManyForFewest(nfa.state_count()));
        }
        Tagging::Fewest => {
            let orders = if is_fixed { vec![first] } else { orders(first, 720) };
            search.drop_tags(&sufficient, &orders)?;
            search.most_steps = u64::MAX;
            let mut bare = sufficient.with_tags(|_| None);
            let mut count = 0;
            while count < search.best.tagged.tag_count() {
                search.try_all(&mut bare, 0, count, 0, &orders)?;
                count += 1;
            }
        }
    }
    Ok(search.best)
}

/// All the orders if there are at most `most`, and otherwise seeded changes of `first`, which
/// keep the expression short.
fn orders(first: Vec<StateId>, most: usize) -> Vec<Vec<StateId>> {
    let count = first.len();
    let mut orders = vec![first];
    if (1..=count.min(10)).product::<usize>() <= most {
        for place in 1..count {
            let swapped = |order: &Vec<StateId>, other: usize| {
                let mut order = order.clone();
                order.swap(place, other);
                order
            };
            orders = (0..=place)
                .rev()
                .flat_map(|other| orders.iter().map(move |order| swapped(order, other)))
                .collect();
        }
        return orders;
    }
    let mut rng = fastrand::Rng::with_seed(0);
    for changes in (0..most.min(1_000_000 / count)).map(|round| 1 + round / 20) {
        let mut order = orders[0].clone();
        for _ in 0..changes {
            // `Rng::usize` draws otherwise on 32 bits.
            let mut place = || rng.u64(..count as u64) as usize;
            order.swap(place(), place());
        }
        orders.push(order);
    }
    orders
}

struct Search<'a> {
    nfa: &'a Nfa,
    best: Encoding,
    budget: Budget,
    most_steps: u64,
}

impl Search<'_> {
    fn drop_tags(
        &mut self,
        sufficient: &TaggedAutomaton,
        orders: &[Vec<StateId>],
    ) -> Result<(), Error> {
        // Most small automata need no tag in some order, and that takes one trip for each to see.
        let bare = sufficient.clone().with_tags(|_| None);
        if bare.coquotient()?.states == bare.states {
            for order in orders {
                if self.budget.spent() < self.most_steps / 2 {
                    self.offer(&bare, order)?;
                }
            }
        }
        for order in orders {
            if self.best.tagged.tag_count() == 0 || self.budget.spent() >= self.most_steps {
                break;
            }
            let mut tagged = sufficient.clone();
            loop {
                let marked: Vec<usize> = (0..tagged.arrows.len())
                    .filter(|&index| tagged.arrows[index].tag.is_some())
                    .collect();
                self.drop_among(&mut tagged, &marked, order)?;
                if tagged.tag_count() == marked.len() {
                    break;
                }
            }
        }
        self.lower_tags()
    }

    /// Drops the tags of `marked` together, or else those of each half.
    fn drop_among(
        &mut self,
        tagged: &mut TaggedAutomaton,
        marked: &[usize],
        order: &[StateId],
    ) -> Result<(), Error> {
        if marked.is_empty() || self.budget.spent() >= self.most_steps {
            return Ok(());
        }
        let mut fewer = tagged.clone();
        for &index in marked {
            fewer.arrows[index].tag = None;
        }
        if self.comes_back(&fewer, order, false)? {
            *tagged = fewer;
        } else if marked.len() > 1 {
            let (first, second) = marked.split_at(marked.len() / 2);
            self.drop_among(tagged, first, order)?;
            self.drop_among(tagged, second, order)?;
        }
        Ok(())
    }

    /// Writes each tag that is left as a single prime, where that serves.
    fn lower_tags(&mut self) -> Result<(), Error> {
        for index in 0..self.best.tagged.arrows.len() {
            if self.best.tagged.arrows[index].tag > Some(NonZeroU32::MIN)
                && self.budget.spent() < self.most_steps
            {
                let mut lower = self.best.tagged.clone();
                let order = self.best.order.clone();
                lower.arrows[index].tag = Some(NonZeroU32::MIN);
                if self.comes_back(&lower, &order, false)? {
                    self.best = Encoding::new(lower, &order)?;
                }
            }
        }
        Ok(())
    }

    /// Tries every way to put `count` more tags on the arrows from `start`, with `used` different
    /// ones so far.
    fn try_all(
        &mut self,
        tagged: &mut TaggedAutomaton,
        start: usize,
        count: usize,
        used: u32,
        orders: &[Vec<StateId>],
    ) -> Result<(), Error> {
        self.budget.steps(STEPS_PER_ITEM as usize)?;
        if count == 0 {
            // What Ω gives is co-minimal, whatever the order.
            if tagged.coquotient()?.states == tagged.states {
                for order in orders {
                    self.offer(tagged, order)?;
                }
            }
            return Ok(());
        }
        for index in start..tagged.arrows.len() {
            for tag in 1..=used + 1 {
                tagged.arrows[index].tag = NonZeroU32::new(tag);
                self.try_all(tagged, index + 1, count - 1, used.max(tag), orders)?;
            }
            tagged.arrows[index].tag = None;
        }
        Ok(())
    }

    fn offer(&mut self, tagged: &TaggedAutomaton, order: &[StateId]) -> Result<(), Error> {
        self.comes_back(tagged, order, true).map(drop)
    }

    /// Makes the round trip, and keeps the encoding if it is the best so far. Says no without
    /// trying if the expression is too long for the steps left, or is no better and `must_improve`.
    fn comes_back(
        &mut self,
        tagged: &TaggedAutomaton,
        order: &[StateId],
        must_improve: bool,
    ) -> Result<bool, Error> {
        let encoding = Encoding::new(tagged.clone(), order)?;
        self.budget.steps(
            (tagged.arrows.len() + encoding.regex.arena().nodes().len() / NODES_IN_AN_ITEM)
                * STEPS_PER_ITEM as usize,
        )?;
        let steps = encoding.regex.letters().saturating_mul(STEPS_PER_ITEM);
        let is_better = encoding.rank() < self.best.rank();
        if (must_improve && !is_better)
            || steps > self.most_steps.saturating_sub(self.budget.spent())
        {
            return Ok(false);
        }
        self.budget.steps(steps as usize)?;
        let is_back = automaton::isomorphism(&decode(&encoding.regex)?, self.nfa)?.is_some();
        if is_back && is_better {
            self.best = encoding;
        }
        Ok(is_back)
    }
}
