//! Text in UTF-8 or UTF-16, cut into numbered lines as it arrives.

use crate::failure::{Failure, Result};
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, BufRead, Chain, Cursor, ErrorKind, Read};

/// The most bytes in a line, which bounds the memory.
const MAX_LINE: usize = 1 << 16;

pub struct Lines<R> {
    source: Chain<Cursor<Vec<u8>>, R>,
    decoder: Decoder,
    /// The line so far, and its number.
    line: String,
    number: u64,
    after_carriage_return: bool,
    is_done: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(mut source: R) -> Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start).map_err(unreadable)?;
        // A byte-order mark overrules this guess. Bytes of a legacy code page become U+FFFD, which
        // does no harm in a header and is refused in a number.
        let encoding = match start[..] {
            [0, _] => UTF_16BE,
            [_, 0] => UTF_16LE,
            _ => UTF_8,
        };
        Ok(Self {
            source: Cursor::new(start).chain(source),
            decoder: encoding.new_decoder(),
            line: String::new(),
            number: 1,
            after_carriage_return: false,
            is_done: false,
        })
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Reads once, and passes on each line that this completes. LF, CRLF and CR all end a line.
    pub fn read(&mut self, mut each: impl FnMut(u64, &str) -> Result<()>) -> Result<()> {
        for character in self.decode()?.chars() {
            match character {
                '\n' if self.after_carriage_return => {}
                '\n' | '\r' => {
                    each(self.number, &self.line)?;
                    self.line.clear();
                    self.number += 1;
                }
                _ if self.line.len() >= MAX_LINE => {
                    return Err(Failure::Usage(format!(
                        "line {} is longer than {MAX_LINE} bytes: give one number a line",
                        self.number
                    )));
                }
                // Files that were joined have byte-order marks in the middle.
                '\u{feff}' => {}
                _ => self.line.push(character),
            }
            self.after_carriage_return = character == '\r';
        }
        if self.is_done { each(self.number, &self.line) } else { Ok(()) }
    }

    fn decode(&mut self) -> Result<String> {
        let bytes = match self.source.fill_buf() {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(String::new()),
            bytes => bytes.map_err(unreadable)?,
        };
        self.is_done = bytes.is_empty();
        let room = self.decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(MAX_LINE);
        let mut text = String::with_capacity(room);
        let (_, used, _) = self.decoder.decode_to_string(bytes, &mut text, self.is_done);
        self.source.consume(used);
        Ok(text)
    }
}

fn unreadable(error: io::Error) -> Failure {
    Failure::Io("read standard input".into(), error)
}
