const STOP_SIGNALS = { SIGINT: 130, SIGTERM: 143 };

/**
 * Runs work that SIGINT and SIGTERM abort, with their exit code and no message. That lets a scroll
 * be released. A second signal ends the process at once.
 */
export async function untilStopped(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const stop = new AbortController();
  for (const [signal, exitCode] of Object.entries(STOP_SIGNALS)) {
    process.once(signal, () => {
      process.exitCode = exitCode;
      stop.abort();
    });
  }
  try {
    await work(stop.signal);
  } catch (thrown) {
    if (!stop.signal.aborted) throw thrown;
  }
}
