import type { ReportOptions } from '@harvestql/reports';
import { createProgress } from '../output/progress.js';
import type { Session } from '../run/with-query.js';

export function withProgress<Result>(
  { run }: Session,
  work: (run: ReportOptions, clear: () => void) => Promise<Result>,
): Promise<Result> {
  const { show, clear } = createProgress();
  return work({ ...run, onProgress: show }, clear).finally(clear);
}
