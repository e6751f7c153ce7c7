//! Telling a plain row at a glance. It declares nothing, so a worker can read it.

use crate::limits;

/// Whether a line has only what a plain row has, with as many closing brackets as opening ones.
pub fn is_plain(line: &[u8]) -> bool {
    let body =
        line.strip_prefix(b"y^2").map_or(line, |rest| memchr::memchr(b'=', rest).map_or(line, |i| &rest[i + 1..]));
    let head = &line[..line.len() - body.len()];
    let survey = |bytes: &[u8]| {
        // Sums of bytes, without a branch, so that the compiler takes many at once.
        bytes.iter().fold([0u8; 3], |[others, depth, commas], &byte| {
            let is = |c: u8| u8::from(byte == c);
            let is_plain = u8::from(byte.wrapping_sub(b'(') < 18) & (is(b'.') ^ 1)
                | is(b' ')
                | is(b'x')
                | is(b'y')
                | is(b'a')
                | is(b'^')
                | is(b'[')
                | is(b']');
            [
                others | (is_plain ^ 1),
                depth.wrapping_add(is(b'(') + is(b'[')).wrapping_sub(is(b')') + is(b']')),
                commas.wrapping_add(is(b',')),
            ]
        })
    };
    let [others, depth, commas] = survey(body);
    let is_one_curve =
        commas <= 1 || (body.starts_with(b"[[") && !body.starts_with(b"[[[") && memchr::memchr(b'x', body).is_none());
    let is_closed = matches!(body.last(), Some(b'0'..=b'9' | b'x' | b'a' | b')' | b']'));
    others == 0
        && line.len() <= limits::LINE_BYTES
        && depth == 0
        && is_one_curve
        && is_closed
        && !line.starts_with(b"/")
        && (head.len() <= 5 || survey(&head[..head.len() - 1])[..2] == [0, 0])
}
