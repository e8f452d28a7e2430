import type { PipelineRun } from './composition.js';

export function record(run: PipelineRun, result: unknown, changedBy?: string): void {
  if (!run.steps) return;
  run.steps.push({ stage: run.stage, ...(changedBy && { changedBy }), result: snapshot(result) });
}

function snapshot(result: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(result, simplify) ?? 'null');
  } catch {
    // Unchecked input may be cyclic or too deep, which validation goes on to report.
    return null;
  }
}

function simplify(_key: string, value: unknown): unknown {
  if (typeof value === 'function') return '[function]';
  if (typeof value === 'bigint') return String(value);
  const isField = typeof value === 'object' && value && 'rows' in value && 'path' in value;
  return isField ? value.path : value;
}
