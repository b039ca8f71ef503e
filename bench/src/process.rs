//! Runs other programs.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::Result;

/// What `command` prints. It is an error if it fails.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output();
    let output = output.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{complaint}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The user and system time of `command` and of all that it starts.
pub fn cpu_time(command: &mut Command) -> Result<Duration> {
    let before = time_of_children();
    output(command)?;
    Ok(time_of_children() - before)
}

/// The least of `rounds` times.
pub fn best_of(rounds: usize, mut time: impl FnMut() -> Result<Duration>) -> Result<Duration> {
    (0..rounds).try_fold(Duration::MAX, |best, _| Ok(best.min(time()?)))
}

/// The name and size of each symbol of `binary`, by `nm`.
pub fn symbols(binary: &Path) -> Result<Vec<(String, usize)>> {
    let options = ["--demangle", "--print-size", "--size-sort"];
    let listing = output(Command::new("nm").args(options).arg(binary))?;
    let symbol = |line: &str| {
        let [_address, size, _kind, name] = *Vec::from_iter(line.splitn(4, ' ')) else {
            return None;
        };
        Some((name.to_owned(), usize::from_str_radix(size, 16).ok()?))
    };
    Ok(listing.lines().filter_map(symbol).collect())
}

fn time_of_children() -> Duration {
    // SAFETY: `rusage` is plain numbers, and the pointer is to a live one.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    duration(usage.ru_utime) + duration(usage.ru_stime)
}
