//! Serves one folder on the loopback address, with a thread for each connection. A browser opens several at
//! once and leaves some idle, and the pool of `tiny_http` then keeps others waiting for ever.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::time::Duration;

use xtask::Outcome;

const MEDIA_TYPES: [(&str, &str); 5] = [
    ("html", "text/html; charset=utf-8"),
    ("css", "text/css; charset=utf-8"),
    ("js", "text/javascript; charset=utf-8"),
    ("svg", "image/svg+xml"),
    ("wasm", "application/wasm"),
];
const LONGEST_HEAD: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(60);

pub fn run(folder: &Path, port: u16) -> Outcome {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| format!("port {port}: {error}; --port names another"))?;
    println!("serving it at http://{}/ until Ctrl-C", listener.local_addr()?);
    answer_all(&listener, folder);
    Ok(true)
}

fn answer_all(listener: &TcpListener, folder: &Path) {
    std::thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // A browser may go away before it has the answer.
            scope.spawn(move || _ = answer(&stream, folder));
        }
    });
}

fn answer(mut stream: &TcpStream, folder: &Path) -> std::io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    let mut lines = BufReader::new(stream.take(LONGEST_HEAD)).lines();
    let request = lines.next().transpose()?.unwrap_or_default();
    // Closing with the rest of the head unread would reset the connection.
    while lines.next().transpose()?.is_some_and(|header| !header.is_empty()) {}

    let mut words = request.split(' ');
    let method = words.next().unwrap_or_default();
    let (status, (body, media_type)) = match file(folder, words.next().unwrap_or_default()) {
        Some(found) => ("200 OK", found),
        None => ("404 Not Found", (b"there is no such file".to_vec(), "text/plain")),
    };
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
        body.len()
    );
    stream.write_all(head.as_bytes())?;
    if method == "HEAD" { Ok(()) } else { stream.write_all(&body) }
}

/// The folder is flat, so a name with a path in it is none of its files.
fn file(folder: &Path, url: &str) -> Option<(Vec<u8>, &'static str)> {
    let name = url.split('?').next()?.strip_prefix('/')?;
    let name = if name.is_empty() { "index.html" } else { name };
    if name.contains(['/', '\\', ':']) {
        return None;
    }
    let media_type = media_type(Path::new(name))?;
    Some((std::fs::read(folder.join(name)).ok()?, media_type))
}

pub fn media_type(path: &Path) -> Option<&'static str> {
    let extension = path.extension()?;
    MEDIA_TYPES.iter().find(|known| extension == known.0).map(|known| known.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_folders_own_files_are_served() {
        let outer = tempfile::tempdir().unwrap();
        let folder = outer.path().join("web");
        std::fs::create_dir(&folder).unwrap();
        std::fs::write(folder.join("index.html"), "page").unwrap();
        std::fs::write(outer.path().join("other.html"), "other").unwrap();
        assert_eq!(file(&folder, "/?from=class").unwrap().0, b"page");
        let absolute = format!("/{}", outer.path().join("other.html").display());
        for url in ["/../other.html", &absolute, "/missing.js"] {
            assert!(file(&folder, url).is_none(), "{url}");
        }
    }

    #[test]
    fn idle_connections_hold_up_no_other() {
        let folder = tempfile::tempdir().unwrap().keep();
        std::fs::write(folder.join("index.html"), "page").unwrap();
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let address = listener.local_addr().unwrap();
        let served = folder.clone();
        std::thread::spawn(move || answer_all(&listener, &served));

        let mut streams: Vec<_> = (0..20).map(|_| TcpStream::connect(address).unwrap()).collect();
        let last = streams.last_mut().unwrap();
        last.set_read_timeout(Some(PATIENCE / 2)).unwrap();
        last.write_all(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        let response = std::io::read_to_string(last).unwrap();
        assert!(response.starts_with("HTTP/1.1 200 ") && response.ends_with("\r\n\r\npage"));
        std::fs::remove_dir_all(folder).unwrap();
    }
}
