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

    /// After a failure, what was written may be hours of work, so it is kept; the remark says where.
    pub fn finish(self, has_succeeded: bool) -> io::Result<Option<String>> {
        let Self::Draft { draft, target } = self else { return Ok(None) };
        draft.as_file().sync_all()?;
        if has_succeeded {
            draft.persist(&target)?;
            return Ok(None);
        } else if draft.as_file().metadata()?.len() == 0 {
            return Ok(None);
        }
        let (_, kept) = draft.keep()?;
        Ok(Some(format!(
            "the run failed, so {} was not written; the output is in {}",
            target.display(),
            kept.display()
        )))
    }
}
