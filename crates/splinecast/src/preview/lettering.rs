//! The few letters that a size takes, as strokes, so that a picture needs no font.

/// Each is drawn in a box 4 wide and 8 high, from its top left, and is followed by this much room.
const GAP: f64 = 2.0;

fn strokes(letter: char) -> (&'static str, f64) {
    let strokes = match letter {
        '.' => return ("M.3 7.6v.4", 0.6),
        ' ' => return ("", 1.5),
        'i' => return ("M.3 3v5M.3 .6v.3", 0.6),
        'l' => return ("M.3 0v8", 0.6),
        'm' => return ("M0 3v5M0 4.5Q3 1.5 3 5v3M3 4.5Q6 1.5 6 5v3", 6.0),
        '0' => "M2 0Q0 0 0 4T2 8 4 4 2 0",
        '1' => "M.5 1.5 2.5 0v8",
        '2' => "M0 1.5Q1-.3 2.8.2T3.3 3.5L0 8h4",
        '3' => "M.2 .7C4-1.6 5.3 3.6 1.5 3.7 5.6 3.7 4.3 9.8 0 7.3",
        '4' => "M3 8V0L0 5.7h4",
        '5' => "M3.7 0H.6L.3 3.5C5.5 1.5 5 10 0 7.4",
        '6' => "M3.3 .2C-1-1-1 8 2 8 4.7 8 4.7 3.3 2 3.3Q.6 3.3 0 5",
        '7' => "M0 0h4L1.3 8",
        '8' => "M2 3.7C-.3 3.7-.3 0 2 0S4.3 3.7 2 3.7C-.7 3.7-.7 8 2 8S4.7 3.7 2 3.7",
        '9' => "M.7 7.8C5 9 5 0 2 0-.7 0-.7 4.7 2 4.7Q3.4 4.7 4 3",
        '×' => "M0 2.5l4 4M4 2.5l-4 4",
        '-' => "M.5 5h3",
        'c' => "M3.8 3.5C-1.3 1-1.3 10 3.8 7.5",
        'd' => "M4 0v8M4 4C-1.3 0-1.3 11 4 7",
        'e' => "M0 5.5h4C4 2 0 2 0 5.5Q.3 9 3.7 7.5",
        'f' => "M3.7 .1Q1.5-.4 1.5 2v6M0 3.2h3.5",
        'k' => "M0 0v8M3.5 3 0 6M1.3 5 3.8 8",
        'n' => "M0 3v5M0 4.5Q4 1.5 4 5v3",
        'p' => "M0 3v7.5M0 4C5.3 0 5.3 11 0 7",
        's' => "M3.5 3.4C0 2-1 5 2 5.5S4 9 .2 7.6",
        't' => "M1.5 1v5.5Q1.5 8.4 3.7 7.9M0 3.2h3.5",
        'u' => "M4 3v5M4 6.5Q0 9.5 0 6V3",
        'y' => "M0 3l2 5M4 3 1 10.5",
        _ => "",
    };
    (strokes, 4.0)
}

/// `text` as an SVG group whose lower right corner is at `[right, bottom]`.
pub(super) fn label(text: &str, [right, bottom]: [f64; 2], color: &str) -> String {
    let (mut paths, mut width) = (String::new(), 0.0);
    for (strokes, advance) in text.chars().map(strokes) {
        if !strokes.is_empty() {
            paths += &format!("<path transform=\"translate({width:.1})\" d=\"{strokes}\"/>");
        }
        width += advance + GAP;
    }
    let (x, y) = (right - width, bottom - 8.0);
    format!(
        "<g aria-label=\"{text}\" transform=\"translate({x:.1} {y:.1})\" stroke=\"{color}\">{paths}</g>\n"
    )
}
