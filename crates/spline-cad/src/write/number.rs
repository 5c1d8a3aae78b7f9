//! Numbers as STEP and IGES spell them.

/// Adds the shortest text that reads back as `value`. It always has a point, and any exponent has a capital E.
pub fn push_real(text: &mut Vec<u8>, value: f64) {
    let mut buffer = zmij::Buffer::new();
    let printed = buffer.format(value + 0.0).as_bytes();
    // An exponent is short, so the digits before it need not be searched.
    let tail = printed.len().saturating_sub(5);
    match printed[tail..].iter().position(|&byte| byte == b'e') {
        None => text.extend_from_slice(if printed.ends_with(b".0") {
            &printed[..printed.len() - 1]
        } else {
            printed
        }),
        Some(at) => {
            let (digits, exponent) = printed.split_at(tail + at);
            text.extend_from_slice(digits);
            text.extend_from_slice(if digits.contains(&b'.') { b"E" } else { b".E" });
            text.extend_from_slice(&exponent[1..]);
        }
    }
}

/// Adds `value`, after as many spaces as make it `width` columns wide.
pub fn push_integer(text: &mut Vec<u8>, value: usize, width: usize) {
    let digits = value.checked_ilog10().map_or(1, |log| log as usize + 1);
    text.resize(text.len() + digits.max(width), b' ');
    let mut rest = value;
    for place in text.iter_mut().rev().take(digits) {
        *place = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
}
