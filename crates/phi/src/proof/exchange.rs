//! The exchange of two neighbours r and r′ in the order (the survey's Theorem 1, and its Figure 3).
//!
//! K and K′ lead to them, L and L′ are their loops, G leads from r to r′ and G′ back, and H and H′ lead
//! on. With r eliminated first, an edge F becomes
//!
//! F + K·L*·H + (K′ + K·L*·G)(L′ + G′·L*·G)*(H′ + G′·L*·H).
//!
//! Let X = L*·G and Y = L′*·G′. Then (S) makes the star (YX)*·L′*, and (P) unrolls (YX)* wherever a
//! journey starts at r′ or ends there. What that gives is the same with the ticks exchanged.

use automaton::StateId;
use limits::{LimitError, units};
use regex_ast::{Arena, ExprId, Rule};

use super::Rewrite;
use super::derivation::{self, Context, Ends, Labels, Prover, label};
use super::natural::{Factor, Formula, monomial};
use crate::{Error, Generalized, Vertex};

impl Prover {
    /// From the result of `order` to that with the states at `place` and after it exchanged.
    pub fn exchange(
        &mut self,
        automaton: &Generalized,
        order: &[StateId],
        place: usize,
    ) -> Result<Vec<Rewrite>, Error> {
        let partial = automaton.without(&order[..place])?;
        self.budget.steps(
            units::SET_UP * order.len() + 2 * units::ALLOCATE * partial.arena.nodes().len(),
        )?;
        let labels = self.labels(&partial)?;
        let [first, second] = [order[place], order[place + 1]].map(Vertex::State);
        let ends = derivation::ends_through(&labels, &[first, second]);
        let others = derivation::apart_from(&labels, &[first, second]);
        let context = self.context(&others, &ends, &order[place + 2..])?;

        let [forward, backward] = [[first, second], [second, first]]
            .map(|pair| Figure::new(&mut self.arena, &labels, &ends, pair));
        let (mut rewrites, left) = self.make_symmetric(&context, &forward)?;
        let (mut returning, right) = self.make_symmetric(&context, &backward)?;
        rewrites.extend(self.rearrange(&context, left, right)?);
        derivation::reverse(&mut returning);
        rewrites.extend(returning);
        Ok(rewrites)
    }

    /// Half of the way, and the labels there.
    fn make_symmetric(
        &mut self,
        context: &Context,
        figure: &Figure,
    ) -> Result<(Vec<Rewrite>, Vec<Formula>), LimitError> {
        let &Figure { x, y, l_tick, l_tick_star, round, .. } = figure;
        let arena = &mut self.arena;
        let one = ExprId::ONE;
        let loops = arena.sum(l_tick, round);
        let yx = arena.product(l_tick_star, round);
        let y_x = arena.product(y, x);
        let x_y = arena.product(x, y);
        let one_yx = arena.product(one, yx);
        let yx_one = arena.product(yx, one);
        let [star, yx_star, y_x_star, xy_star, one_yx_star, yx_one_star] =
            [loops, yx, y_x, x_y, one_yx, yx_one].map(|body| arena.star(body));
        let denested = arena.product(yx_star, l_tick_star);
        // (YX)* = 1 + Y(XY)*X, and with 1 for the first factor, (YX)* = 1 + (YX)*YX.
        let turned = arena.product_of(&[y, xy_star, x]);
        let unrolled = arena.product_of(&[one, yx_one_star, yx]);
        let [turned_sum, unrolled_sum] = [turned, unrolled].map(|term| arena.sum(one, term));

        let mut rewrites = Vec::new();
        let factored = figure.factored(denested);
        rewrites.extend(self.replace(context, Rule::SumStar, &figure.factored(star), &factored)?);
        let before = figure.multiplied(yx_star, vec![y_x_star], vec![one_yx_star]);
        let after = figure.multiplied(yx_star, vec![turned_sum], vec![unrolled_sum]);
        rewrites.extend(self.rearrange(context, factored, before.clone())?);
        rewrites.extend(self.replace(context, Rule::ProductStar, &before, &after)?);
        Ok((rewrites, figure.multiplied(yx_star, vec![one, turned], vec![one, unrolled])))
    }
}

/// The labels around the two states, with r the one that goes first.
struct Figure {
    x: ExprId,
    y: ExprId,
    l_tick: ExprId,
    l_tick_star: ExprId,
    /// G′·L*·G.
    round: ExprId,
    edges: Vec<Edge>,
}

/// What the paths from one vertex to another are made of.
struct Edge {
    f: ExprId,
    /// K·L*·H.
    through_r: ExprId,
    k_tick: ExprId,
    /// K·L*·G.
    in_by_r: ExprId,
    h_tick: ExprId,
    /// G′·L*·H.
    out_by_r: ExprId,
}

impl Figure {
    fn new(arena: &mut Arena, labels: &Labels, ends: &[Ends], [r, r_tick]: [Vertex; 2]) -> Self {
        let label = |source, target| label(labels, source, target);
        let (g, g_tick) = (label(r, r_tick), label(r_tick, r));
        let l_tick = label(r_tick, r_tick);
        let [l_star, l_tick_star] = [label(r, r), l_tick].map(|looping| arena.star(looping));
        let mut by_r = |arrival, departure| arena.product_of(&[arrival, l_star, departure]);
        let edge = |&(source, target): &Ends| Edge {
            f: label(source, target),
            through_r: by_r(label(source, r), label(r, target)),
            k_tick: label(source, r_tick),
            in_by_r: by_r(label(source, r), g),
            h_tick: label(r_tick, target),
            out_by_r: by_r(g_tick, label(r, target)),
        };
        let edges = ends.iter().map(edge).collect();
        let round = by_r(g_tick, g);
        let (x, y) = (arena.product(l_star, g), arena.product(l_tick_star, g_tick));
        Self { x, y, l_tick, l_tick_star, round, edges }
    }

    /// The labels as elimination gives them, with `star` for the loops at r′.
    fn factored(&self, star: ExprId) -> Vec<Formula> {
        let formula = |edge: &Edge| {
            let arrivals = vec![edge.k_tick, edge.in_by_r];
            let departures = vec![edge.h_tick, edge.out_by_r];
            vec![
                monomial(&[edge.f]),
                monomial(&[edge.through_r]),
                vec![arrivals, vec![star], departures],
            ]
        };
        self.edges.iter().map(formula).collect()
    }

    /// The same multiplied out. (YX)* is `after_k_tick` where a journey starts at r′, `before_h_tick`
    /// where it only ends there, and `star` in the last term.
    fn multiplied(
        &self,
        star: ExprId,
        after_k_tick: Factor,
        before_h_tick: Factor,
    ) -> Vec<Formula> {
        let term = |arrival, star: &Factor, departure| {
            vec![vec![arrival], star.clone(), vec![self.l_tick_star], vec![departure]]
        };
        let formula = |edge: &Edge| {
            vec![
                monomial(&[edge.f]),
                monomial(&[edge.through_r]),
                term(edge.k_tick, &after_k_tick, edge.h_tick),
                term(edge.k_tick, &after_k_tick, edge.out_by_r),
                term(edge.in_by_r, &before_h_tick, edge.h_tick),
                term(edge.in_by_r, &vec![star], edge.out_by_r),
            ]
        };
        self.edges.iter().map(formula).collect()
    }
}
