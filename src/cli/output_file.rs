//! The file of `-o`. It is written under a temporary name, so that a failure destroys no earlier file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub enum OutputFile {
    /// A device or a pipe, which has no content to lose and must not be replaced.
    Direct(File),
    /// Dropping it removes the draft.
    Draft { draft: NamedTempFile, target: PathBuf },
}

impl OutputFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        let earlier = fs::metadata(path).ok();
        if earlier.as_ref().is_some_and(|earlier| !earlier.is_file()) {
            return File::create(path).map(Self::Direct);
        } else if earlier.as_ref().is_some_and(|earlier| earlier.permissions().readonly()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // Through a symbolic link, it is the file behind it that is replaced.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().ok_or(io::ErrorKind::IsADirectory)?;
        let prefix = format!("{}.", target.file_name().unwrap_or_default().to_string_lossy());
        // `make_in` gives the permissions of an ordinary new file, where tempfile's own are private.
        let draft =
            tempfile::Builder::new().prefix(&prefix).suffix(".part").make_in(folder, |name| File::create_new(name))?;
        if let Some(earlier) = earlier {
            draft.as_file().set_permissions(earlier.permissions())?;
        }
        Ok(Self::Draft { draft, target })
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::Direct(file) => file.write_all(bytes),
            Self::Draft { draft, .. } => draft.write_all(bytes),
        }
    }

    /// The file that the draft would replace.
    pub fn earlier_file(&self) -> Option<&Path> {
        if let Self::Draft { target, .. } = self { target.exists().then_some(target) } else { None }
    }

    /// Gives the draft its name.
    pub fn finish(self) -> io::Result<()> {
        let Self::Draft { draft, target } = self else { return Ok(()) };
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(|mut failed| {
            failed.file.disable_cleanup(true);
            io::Error::other(format!("{}; the output is in {}", failed.error, failed.file.path().display()))
        })
    }

    /// Ends a run that did not succeed. What was written may be hours of work, so it is kept; the remark says where.
    pub fn abandon(self) -> Option<String> {
        let Self::Draft { mut draft, target } = self else { return None };
        let has_output = draft.as_file().metadata().is_ok_and(|metadata| metadata.len() > 0);
        draft.disable_cleanup(has_output);
        has_output.then(|| format!("{} was not written; the output is in {}", target.display(), draft.path().display()))
    }
}
