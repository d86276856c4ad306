//! Where samples go. A regular file is replaced whole, or not at all.

use super::signals::Signals;
use crate::failure::{Failure, Result};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

pub struct Output {
    /// What a failure says could not be done.
    action: String,
    writer: Box<dyn Write>,
    is_terminal: bool,
    replacement: Option<Replacement>,
}

/// A temporary file, removed on drop, and the name that it gets on success.
struct Replacement {
    temporary: TempPath,
    target: PathBuf,
    signals: Signals,
}

impl Output {
    /// Standard output, if there is no path or it is `-`.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::new("write to standard output".into(), io::stdout(), None));
        };
        let action = format!("write to {}", path.display());
        let (file, replacement) = open_file(path).map_err(Failure::io(&action))?;
        Ok(Self::new(action, file, replacement))
    }

    fn new(
        action: String,
        writer: impl Write + IsTerminal + 'static,
        replacement: Option<Replacement>,
    ) -> Self {
        Self { action, is_terminal: writer.is_terminal(), writer: Box::new(writer), replacement }
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = self.writer.write_all(bytes).and_then(|()| self.writer.flush());
        written.map_err(Failure::io(&self.action))
    }

    /// Fails if the run has been asked to stop. With no file to remove, signals act by themselves.
    pub fn check_signals(&self) -> Result<()> {
        self.replacement.as_ref().map_or(Ok(()), |replacement| replacement.signals.check())
    }

    pub fn finish(self) -> Result<()> {
        self.check_signals()?;
        drop(self.writer);
        let Some(Replacement { temporary, target, .. }) = self.replacement else { return Ok(()) };
        temporary.persist(target).map_err(|failed| Failure::Io(self.action, failed.error))
    }
}

fn open_file(path: &Path) -> io::Result<(File, Option<Replacement>)> {
    // Opening what is there also refuses a read-only file, which a rename would replace.
    let existing = match File::options().append(true).open(path) {
        Ok(file) => Some((file.metadata()?, file)),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = follow_links(path)?;
    let old = match existing {
        Some((old, file)) if !old.is_file() || is_descriptor(&target) => return Ok((file, None)),
        existing => existing.map(|(old, _)| old),
    };
    if target.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(ErrorKind::IsADirectory.into());
    }

    let signals = Signals::hold()?;
    let folder = folder(&target);
    // A plain `create_new` gives the umask's mode, where tempfile's own would be private.
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".stable-extrema-")
        .make_in(folder, |path| File::create_new(path))
        .map_err(|error| {
            let reason = format!("no file can be made in {}: {error}", folder.display());
            io::Error::new(error.kind(), reason)
        })?
        .into_parts();
    if let Some(old) = old {
        inherit(&file, &old)?;
    }
    Ok((file, Some(Replacement { temporary, target, signals })))
}

fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away, and only a member can give it to a group.
        let _ = fchown(file, Some(old.uid()), None);
        let _ = fchown(file, None, Some(old.gid()));
    }
    // Some file systems have one fixed mode, and refuse to set even that.
    if file.metadata()?.permissions() == old.permissions() {
        return Ok(());
    }
    file.set_permissions(old.permissions())
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    // A cycle of links has already failed to open.
    while path.is_symlink() && !is_descriptor(&path) {
        path = folder(&path).join(fs::read_link(&path)?);
    }
    Ok(path)
}

/// Whether `path` stands for an open descriptor, as `/dev/stdout` does. Whoever opened the file
/// behind it would not see a replacement.
fn is_descriptor(path: &Path) -> bool {
    let folder = folder(path).canonicalize().unwrap_or_default();
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
