//! Standard error: messages, their colour, and the progress line.

use std::io::{IsTerminal, Write, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use annotate_snippets::{Group, Level, Renderer};

use crate::print::escape::visible;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(250);

pub(crate) struct Console {
    pub renderer: Renderer,
    is_terminal: bool,
    started: Instant,
}

impl Console {
    pub(crate) fn new() -> Self {
        let is_dumb = std::env::var_os("TERM").is_some_and(|it| it == "dumb");
        let is_terminal = stderr().is_terminal() && !is_dumb;
        let wants_colour = anstream::AutoStream::choice(&stderr()) != anstream::ColorChoice::Never;
        Self {
            renderer: if is_terminal && wants_colour {
                Renderer::styled()
            } else {
                Renderer::plain()
            },
            is_terminal,
            started: Instant::now(),
        }
    }

    /// If standard error is closed, there is nobody left to tell.
    pub(crate) fn line(&self, text: &str) {
        _ = writeln!(anstream::stderr(), "{text}");
    }

    /// A message about no place in particular.
    pub(crate) fn message(&self, level: Level, text: &str) {
        let group = Group::with_title(level.primary_title(visible(text)));
        self.line(&self.renderer.render(&[group]));
    }

    /// Does `work`, and says so on a terminal once the command has taken a second.
    pub(crate) fn during<T>(&self, activity: &str, work: impl FnOnce() -> T) -> T {
        if !self.is_terminal {
            return work();
        }
        let (working, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            let started = self.started;
            scope.spawn(move || {
                let mut width = 0;
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    if started.elapsed() >= PATIENCE {
                        let line = format!("{activity}... {} s", started.elapsed().as_secs());
                        width = line.len();
                        _ = write!(stderr(), "\r{line}");
                    }
                }
                if width > 0 {
                    _ = write!(stderr(), "\r{:width$}\r", "");
                }
            });
            let _until_done = working;
            work()
        })
    }
}
