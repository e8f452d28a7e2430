export function untilAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Waits until the work ends in any way, the time is up or the signal aborts. Never throws. */
export async function waitAtMost(
  work: Promise<unknown>,
  ms: number,
  signal?: AbortSignal,
): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise((resume) => (timer = setTimeout(resume, ms)));
  await untilAborted(Promise.race([work, timeUp]), signal).catch(() => undefined);
  clearTimeout(timer);
}
