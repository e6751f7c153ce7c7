//! The live Singular processes, so that none outlives its use.
//!
//! Each leads a process group, because the named program may be a wrapper with children of its own.

use std::sync::Mutex;

use tokio::process::{Child, Command};

use crate::pool::lock;

static LEADERS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// A process and its descendants.
pub struct ProcessGroup(Option<u32>);

impl ProcessGroup {
    pub fn spawn(command: &mut Command) -> std::io::Result<(Child, Self)> {
        #[cfg(unix)]
        command.process_group(0);
        #[cfg(target_os = "linux")]
        // SAFETY: the closure makes one system call, and neither allocates nor locks.
        unsafe {
            use rustix::process::{Signal, set_parent_process_death_signal};
            command.pre_exec(|| Ok(set_parent_process_death_signal(Some(Signal::KILL))?));
        }
        let mut leaders = lock(&LEADERS);
        let child = command.spawn()?;
        leaders.extend(child.id());
        let group = Self(child.id());
        Ok((child, group))
    }

    pub fn kill(&self) {
        let mut leaders = lock(&LEADERS);
        if let Some(index) = leaders.iter().position(|leader| Some(*leader) == self.0) {
            kill_group(leaders.swap_remove(index));
        }
    }
}

/// Kills every group, for a program that is about to exit. Threads that use Singular then block
/// for good, so that none starts another or reports the kill as a failure.
pub fn stop_all() {
    let leaders = lock(&LEADERS);
    leaders.iter().copied().for_each(kill_group);
    std::mem::forget(leaders);
}

#[cfg(unix)]
fn kill_group(leader: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    if let Some(group) = i32::try_from(leader).ok().and_then(Pid::from_raw) {
        // It fails only when the group is already gone.
        let _ = kill_process_group(group, Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_group(_leader: u32) {}
