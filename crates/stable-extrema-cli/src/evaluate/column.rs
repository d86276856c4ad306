//! A column of numbers under an optional header.

use crate::failure::{Failure, Result, say};
use crate::number::{DELIMITERS, real};

pub type Parser = fn(&str) -> std::result::Result<f64, &'static str>;

/// What statistics packages and spreadsheets write where a number is missing, in lower case.
const MISSING: [&str; 15] = [
    "na", "n/a", "n.a.", "<na>", "null", "none", "missing", "\\n", "#n/a", "#div/0!", "#name?",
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
        let cell = unquote(line);
        if cell.is_empty() {
            return Ok(None);
        }
        let cause = match (self.parser)(cell) {
            Ok(value) => {
                self.has_numbers = true;
                return Ok(Some(value));
            }
            Err(cause) => cause,
        };
        let refuse = |cause| Failure::Usage(format!("line {number}, {}: {cause}", excerpt(line)));
        if cell.contains(|c: char| c.is_control() && c != '\t') {
            return Err(refuse("it is not text in UTF-8 or UTF-16"));
        }
        if MISSING.contains(&cell.to_lowercase().as_str()) {
            return Err(refuse("it marks a missing value; write nan, or remove the line"));
        }
        if self.has_numbers || !is_header(cell) {
            return Err(refuse(cause));
        }
        // No rule tells the title "Run 5" from the mistyped number "O.5".
        if cell.contains(char::is_numeric) {
            say(format_args!("note: line {number}, {}, is taken as a header", excerpt(line)));
        }
        self.header.get_or_insert_with(|| refuse(cause));
        Ok(None)
    }

    /// Words with no number below them were not a header after all.
    pub fn finish(self) -> Result<()> {
        self.header.filter(|_| !self.has_numbers).map_or(Ok(()), Err)
    }
}

fn unquote(text: &str) -> &str {
    let text = text.trim();
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('"', '"'), ('\'', '\''), ('“', '”')].into_iter().find_map(inside).map_or(text, str::trim)
}

/// A header is a comment, or has a letter before any digit and no column that is a number.
fn is_header(cell: &str) -> bool {
    let first = cell.chars().find(|c| c.is_alphanumeric());
    let has_number = || cell.split(DELIMITERS).any(|column| real(unquote(column)).is_ok());
    // A header in a legacy code page may have no letter that survives decoding.
    let is_words = first.map_or(cell.contains('\u{fffd}'), char::is_alphabetic);
    cell.starts_with('#') || (is_words && !has_number())
}

/// The start of a line, quoted, with whatever is invisible spelled out.
fn excerpt(line: &str) -> String {
    let line = line.trim();
    match line.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &line[..end]),
        None => format!("{line:?}"),
    }
}
