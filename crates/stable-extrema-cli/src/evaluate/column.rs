//! A column of numbers under an optional header.

use crate::failure::{Failure, Result, say};
use crate::number::{DELIMITERS, real};

pub type Parser = fn(&str) -> std::result::Result<f64, &'static str>;

/// What statistics packages and spreadsheets write where a number is missing, in lower case.
const MISSING: [&str; 16] = [
    "", "na", "n/a", "n.a.", "<na>", "null", "none", "missing", "\\n", "#n/a", "#div/0!", "#name?",
    "#null!", "#num!", "#ref!", "#value!",
];

pub struct Column {
    parser: Parser,
    has_numbers: bool,
    /// The error for the first line of the header, in case no number follows.
    header: Option<Failure>,
}

impl Column {
    pub fn new(parser: Parser) -> Self {
        Self { parser, has_numbers: false, header: None }
    }

    /// The value on a line, unless it is blank or part of the header.
    pub fn read(&mut self, number: u64, line: &str) -> Result<Option<f64>> {
        // Spreadsheets write the empty columns on the right. On the left, ",5" may be a half.
        let filled = line.trim_end_matches(|c: char| c.is_whitespace() || DELIMITERS.contains(&c));
        if filled.is_empty() {
            return Ok(None);
        }
        let cell = unquote(filled);
        let cause = match (self.parser)(cell) {
            Ok(value) => {
                self.has_numbers = true;
                return Ok(Some(value));
            }
            Err(cause) => cause,
        };
        let place = format!("line {number}, {}", excerpt(line));
        let refuse = |cause: &str| Failure::Usage(format!("{place}: {cause}"));
        if cell.contains(|c: char| c.is_control() && c != '\t') {
            return Err(refuse("it is not text in UTF-8 or UTF-16"));
        }
        if MISSING.contains(&cell.to_lowercase().as_str()) {
            return Err(refuse("it marks a missing value; write nan, or remove the line"));
        }
        if self.has_numbers || !(cell.starts_with('#') || starts_with_word(cell)) {
            return Err(refuse(cause));
        }
        if !cell.starts_with('#') {
            if holds_value(cell) {
                return Err(refuse(&format!("{cause} (if it is a header, start it with #)")));
            }
            // No rule tells the title "Run 5" from the entry "about 5".
            if cell.contains(char::is_numeric) {
                say(format_args!("note: {place}, is taken as a header"));
            }
        }
        self.header.get_or_insert_with(|| refuse("it is not a number, and no number follows it"));
        Ok(None)
    }

    /// Words with no number below them were not a header after all.
    pub fn finish(self) -> Result<()> {
        if self.has_numbers {
            return Ok(());
        }
        self.header.map_or(Ok(()), Err).inspect(|()| say("note: standard input is empty"))
    }
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('"', '"'), ('\'', '\''), ('“', '”')].into_iter().find_map(inside).map_or(text, str::trim)
}

/// Whether a letter comes before any digit. U+FFFD is what is left of one in a legacy code page.
fn starts_with_word(cell: &str) -> bool {
    let first = cell.chars().find(|c| c.is_alphanumeric());
    first.map_or(cell.contains('\u{fffd}'), char::is_alphabetic)
}

/// Whether words come with what looks like data, as in `a,3`, `about 1.5` or `O.5`.
fn holds_value(cell: &str) -> bool {
    let words = cell.trim_end_matches(|c: char| c.is_ascii_digit() || "+-.eE".contains(c));
    let ending = cell[words.len()..].trim_start_matches(['e', 'E']);
    (ending.contains('.') && real(ending).is_ok())
        || cell.split(DELIMITERS).any(|column| real(unquote(column)).is_ok())
}

/// The start of a line, quoted, with whatever is invisible spelled out.
fn excerpt(line: &str) -> String {
    let line = line.trim();
    match line.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &line[..end]),
        None => format!("{line:?}"),
    }
}
