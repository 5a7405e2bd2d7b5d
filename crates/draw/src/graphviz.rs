//! Layout by Graphviz, where it is installed.

use std::io::Write;
use std::process::{Command, Stdio};

/// The SVG that the `dot` program on the path makes of a graph in DOT. `None` if it makes none.
pub fn graphviz(dot: &str) -> Option<String> {
    let mut child = Command::new("dot")
        .arg("-Tsvg")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut input = child.stdin.take()?;
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(dot.as_bytes()));
        child.wait_with_output()
    });
    String::from_utf8(output.ok().filter(|output| output.status.success())?.stdout)
        .ok()
        .filter(|svg| svg.contains("</svg>"))
}
