//! Which format a file has, from its first lines.

use std::io;

use super::Layout;
use super::lines::Lines;
use super::table::Table;

/// A header is looked for below at most this many title lines.
const TITLE_LINES: usize = 10;
const LONGEST_HEADER: usize = 1 << 16;

pub fn is_blank_or_comment(line: &[u8]) -> bool {
    match line.trim_ascii_start() {
        [] | [b'#', ..] | [b'`', b'`', b'`', ..] | [b'/', b'/', ..] | [b'\\', b'\\', ..] | [b'%'] => true,
        // GP numbers its results %1, %2, ….
        [b'%', next, ..] => !next.is_ascii_digit(),
        [0x80..=0xff, ..] | [0x1a] => {
            String::from_utf8_lossy(line).chars().all(|c| c.is_whitespace() || "\u{200b}\u{1a}".contains(c))
        }
        _ => false,
    }
}

/// Whether a line has words and no sign of a formula.
fn is_prose(line: &[u8]) -> bool {
    let has_word = line.windows(4).any(|letters| letters.iter().all(u8::is_ascii_alphabetic));
    has_word && !line.iter().any(|byte| b"^*+=[{".contains(byte))
}

/// The first bytes tell a JSON array from an LMFDB list, and a spread object from a row.
fn starts_json_values(start: &[u8]) -> bool {
    match start {
        [b'[', rest @ ..] => matches!(rest.trim_ascii_start(), [] | [b'{' | b'"' | b']', ..]),
        [b'{', b'\n' | b'\r', ..] => true,
        _ => false,
    }
}

/// The layout, and the number of a line that was passed over as the title of a list of curves.
pub fn find_layout(lines: &mut Lines) -> io::Result<(Layout, Option<usize>)> {
    let (mut seen, mut first_line) = (Vec::<Vec<u8>>::new(), 0);
    let is_title = |seen: &[Vec<u8>]| seen.first().is_some_and(|line| is_prose(line));
    while seen.len() < TITLE_LINES {
        let has_no_row = seen.iter().skip(usize::from(is_title(&seen))).all(|line| is_blank_or_comment(line));
        if has_no_row && starts_json_values(lines.peek_past_space()?) {
            return Ok((Layout::Values, is_title(&seen).then_some(first_line)));
        }
        // Blank lines that the look ahead passed must come back with the others.
        seen.resize(if seen.is_empty() { 0 } else { lines.number + 1 - first_line }, Vec::new());
        let mut line = Vec::new();
        if !lines.read(&mut line)? {
            break;
        } else if seen.is_empty() && is_blank_or_comment(&line) {
            continue;
        } else if seen.is_empty() {
            first_line = lines.number;
        }
        let may_be_header = !line.starts_with(b"{") && line.len() < LONGEST_HEADER && !is_blank_or_comment(&line);
        if let Some(table) = may_be_header.then(|| Table::with_header(&line)).flatten() {
            return Ok((Layout::Table(table), None));
        }
        // A line that may be a row ends the search, unless more has arrived anyway.
        let is_last = !is_prose(&line) && !is_blank_or_comment(&line) && !lines.is_ready();
        seen.push(line);
        if is_last {
            break;
        }
    }
    let has_title = is_title(&seen) && !seen[1..].iter().all(|line| is_blank_or_comment(line));
    seen.into_iter().skip(usize::from(has_title)).rev().for_each(|line| lines.unread(line));
    Ok((Layout::Lines, has_title.then_some(first_line)))
}
