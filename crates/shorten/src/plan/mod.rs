//! Which stages run, in which order, and with how many steps. A stage that meets a smaller language,
//! such as that of a subterm, hands it back to [`solve`].

mod improve;
mod shares;
mod solve;
