//! Any graph, as Graphviz draws it.

/// The SVG that the `dot` program on the path makes of a graph in DOT. `None` if it makes none.
pub fn graphviz(dot: &str) -> Option<String> {
    diagram::run_graphviz(dot, "svg").filter(|svg| svg.contains("</svg>"))
}
