//! The formats that samples are written in.

use crate::number;
use clap::ValueEnum;
use stable_extrema::JointSample;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Format {
    /// A sample a line, in the shortest digits that read back exactly
    Text,
    /// The same digits, with commas and a header
    Csv,
    /// A NumPy array of shape (N,), or (N, 3) for joint
    Npy,
    /// Raw little-endian doubles, row by row
    F64,
}

/// One sample, as the numbers that are written.
pub trait Row {
    fn numbers(&self) -> impl AsRef<[f64]>;
}

impl Row for f64 {
    fn numbers(&self) -> impl AsRef<[f64]> {
        [*self]
    }
}

impl Row for JointSample {
    fn numbers(&self) -> impl AsRef<[f64]> {
        [self.end, self.extremum, self.time]
    }
}

impl Format {
    pub fn for_path(path: Option<&Path>) -> Self {
        let named = || Self::from_str(path?.extension()?.to_str()?, true).ok();
        named().unwrap_or(Self::Text)
    }

    pub fn is_binary(self) -> bool {
        matches!(self, Self::Npy | Self::F64)
    }

    pub fn max_number_bytes(self) -> usize {
        if self.is_binary() { size_of::<f64>() } else { number::MAX_WRITTEN }
    }

    /// What comes before `n` samples.
    pub fn header(self, columns: &[String], ln: bool, n: u64) -> Vec<u8> {
        match self {
            Self::Text | Self::F64 => Vec::new(),
            Self::Csv => {
                let prefix = if ln { "ln_" } else { "" };
                let names: Vec<_> = columns.iter().map(|name| format!("{prefix}{name}")).collect();
                format!("{}\n", names.join(",")).into_bytes()
            }
            Self::Npy => npy_header(n, columns.len()),
        }
    }

    pub fn encode(self, rows: &[impl Row], out: &mut Vec<u8>) {
        let separator = if self == Self::Csv { b',' } else { b' ' };
        for row in rows {
            let numbers = row.numbers();
            let numbers = numbers.as_ref();
            for (column, &value) in (1..).zip(numbers) {
                if self.is_binary() {
                    out.extend_from_slice(&value.to_le_bytes());
                } else {
                    let end = if column == numbers.len() { b'\n' } else { separator };
                    number::write(value, end, out);
                }
            }
        }
    }
}

/// Version 1.0 of the format. It wants a multiple of 64 bytes, and 128 hold any shape here.
fn npy_header(rows: u64, columns: usize) -> Vec<u8> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    const REST: usize = 128 - MAGIC.len() - size_of::<u16>();
    let shape = if columns == 1 { format!("({rows},)") } else { format!("({rows}, {columns})") };
    let fields = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape}, }}");
    let padded = format!("{fields:width$}\n", width = REST - 1);
    [MAGIC, &(REST as u16).to_le_bytes(), padded.as_bytes()].concat()
}
