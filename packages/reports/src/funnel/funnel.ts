import { InputError, type Query } from '@harvestql/core';
import { kindOfTerm, quote } from '@harvestql/core/support';
import type { Cohort, ReportContext } from '../report-context.js';
import { refusal } from '../refusal.js';
import type { Funnel, FunnelStep } from '../results.js';
import type { Prepared } from '../source.js';
import { countEach } from './count-each.js';
import { stepsOf, type Step } from './steps.js';

/** The work grows with the square of their number. */
const MOST_STEPS = 200;

/**
 * Every number is the count of a query that passes the whole pipeline. For the step `b` of
 * `a and b and c`, these are `b` (alone), `a and b` (remaining) and `a and c` (without).
 */
export async function funnel(context: ReportContext, input: unknown): Promise<Funnel> {
  const cohort = context.cohort(input);
  const written = cohort.written();
  const query = withCohortInlined(written, context);
  const { steps, termWith, parentOf } = stepsOf(query);
  if (steps.length > MOST_STEPS) {
    const message = `A funnel has at most ${MOST_STEPS} steps, and this query has ${steps.length}.`;
    throw refusal('invalid-report', message, 'Terms in parentheses make one step.');
  }
  const pointerOf = (step: Step): string => (query === written ? step.pointer : '/term');

  const everyone = context.everyone(query);
  if (!everyone.ok) throw refusalOfCount(cohort, everyone, 'The total counts all records', '');
  function queryWith(step: Step, what: string, isKept: (other: Step) => boolean): Prepared {
    const term = termWith(isKept);
    const prepared = term ? context.prepare({ ...query, term }) : everyone;
    if (prepared.ok) return prepared;
    throw refusalOfCount(
      cohort,
      prepared,
      `The funnel counts ${what} ${quote(step.text)}`,
      pointerOf(step),
    );
  }
  const queries = steps.flatMap((step, at) => [
    queryWith(step, 'the records of', (other) => other === step || other === parentOf(step)),
    queryWith(step, 'what remains after', (other) => steps.indexOf(other) <= at),
    queryWith(step, 'the cohort without', (other) => other !== step),
  ]);

  await cohort.selected.warn();
  const [total = 0, ...counts] = await countEach(context.source, cohort.prepared, [
    everyone,
    ...queries,
  ]);
  return {
    total,
    steps: steps.map((step, at): FunnelStep => {
      const [alone = 0, remaining = 0, without = 0] = counts.slice(3 * at);
      const { text, depth } = step;
      return { text, alone, remaining, without, depth, ...placeOf(cohort, pointerOf(step)) };
    }),
  };
}

/** A query that is just a cohort's name has the steps of that cohort. */
function withCohortInlined(written: Query, { source: { compiler } }: ReportContext): Query {
  if (kindOfTerm(written.term) !== 'cohort') return written;
  const whole = compiler.parse(structuredClone(written), { inline: true });
  // What a hook adds on the way would pass for a step.
  const { steps } = compiler.trace(structuredClone(written));
  const isChangedByHook = steps.some(
    ({ stage, changedBy }) => changedBy !== undefined && ['parse', 'validate'].includes(stage),
  );
  return whole.ok && !isChangedByHook ? whole.query : written;
}

function placeOf({ prepared }: Cohort, at: string): Pick<FunnelStep, 'pointer'> {
  // Only the place of this diagnostic is used.
  const [place] = prepared.locate([{ code: '', message: '', pointer: at }]);
  const { pointer = at, line, column, endLine, endColumn } = place ?? {};
  return { pointer, ...(line !== undefined && { line, column, endLine, endColumn }) };
}

function refusalOfCount(
  { prepared }: Cohort,
  { diagnostics }: Pick<Prepared, 'diagnostics'>,
  what: string,
  pointer: string,
): InputError {
  const reports = diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message }) => ({
      code,
      pointer,
      message: `${what}, which is refused. ${message}`,
    }));
  return new InputError(prepared.locate(reports));
}
