/** Resolves once the process has handled the input that waits, such as requests to a service. */
export function letOthersRun(): Promise<void> {
  // A browser has only the timer.
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resume) => (setImmediate ?? setTimeout)(resume));
}
