import type { HookContext, Report } from '@harvestql/core';
import { NEVER } from '@harvestql/core/support';
import { readBody } from './body.js';
import { readClause } from './clauses/index.js';
import { checkUnmappedRows } from './fields/unmapped.js';
import { describeEngines, ELASTICSEARCH_1, ENGINES, type Engine } from './reading/engines.js';
import { Place } from './reading/place.js';
import { LimitExceeded, Reading, type Requirement } from './reading/reading.js';
import { sameSelection } from './same-selection.js';
import type { Selection } from './selection.js';

interface Outcome {
  readonly engine: Engine;
  readonly reading: Reading;
  readonly selection: Selection;
}

/**
 * Reads the search as each engine would. Those that would refuse it drop out, and the others must
 * agree. Gives nothing after an error.
 */
export function readOnEveryEngine(
  body: object,
  stated: Engine | undefined,
  context: HookContext,
): { selection: Selection; nestedPaths: ReadonlyMap<string, string> } | undefined {
  const outcomes: Outcome[] = [];
  for (const engine of stated ? [stated] : [...ENGINES, ELASTICSEARCH_1]) {
    const alike = outcomes.find(({ reading }) => reading.holdsFor(engine));
    outcomes.push(alike ? { ...alike, engine } : readOn(engine, body, context));
  }
  const running = candidates(outcomes);
  const [first] = running;
  if (!first) {
    const [nearest] = outcomes.toSorted((a, b) => unmet(a).length - unmet(b).length);
    if (nearest) refusals(nearest, stated !== undefined).forEach(context.report);
    return undefined;
  }
  const others = running.filter((outcome) => !agree(first, outcome));
  if (others.length > 0) {
    questions(first, others, running).forEach(context.report);
    return undefined;
  }
  const reports = [...new Set(running.map(({ reading }) => reading))].flatMap((r) => r.reports);
  // There is room for only so many diagnostics, and notices matter least.
  const isNotice = ({ code }: Report): number => Number(code === 'left-out');
  reports.sort((a, b) => isNotice(a) - isNotice(b)).forEach(context.report);
  if (first.reading.failed) return undefined;
  return { selection: first.selection, nestedPaths: first.reading.nestedPaths };
}

function readOn(engine: Engine, body: object, context: HookContext): Outcome {
  const reading = new Reading(engine, context);
  const root = Place.root(body, reading, readClause);
  try {
    const selection = root.attempt(() => readBody(root));
    checkUnmappedRows(reading);
    return { engine, reading, selection };
  } catch (thrown) {
    if (!(thrown instanceof LimitExceeded)) throw thrown;
    reading.report(thrown.report);
    return { engine, reading, selection: NEVER };
  }
}

/** Version 1 is in question only where the search has syntax that was made for it. */
function candidates(outcomes: readonly Outcome[]): Outcome[] {
  const running = outcomes.filter((outcome) => unmet(outcome).length === 0);
  const later = running.filter(({ engine }) => engine !== ELASTICSEARCH_1);
  const suggestsFirst = running.some(({ reading }) => reading.suggestsVersion1);
  return later.length === 0 || suggestsFirst ? running : later;
}

function unmet({ engine, reading }: Outcome): Requirement[] {
  return reading.requirements.filter(({ accepts }) => !accepts(engine));
}

function agree(a: Outcome, b: Outcome): boolean {
  if (a.reading === b.reading) return true;
  if (a.reading.failed || b.reading.failed) return a.reading.failed && b.reading.failed;
  return sameSelection(a.selection, b.selection);
}

function refusals(outcome: Outcome, isStated: boolean): Report[] {
  const engine = describeEngines([outcome.engine]);
  const refused = unmet(outcome).map(({ pointer, what }) => ({
    code: 'invalid-search',
    pointer,
    message: isStated
      ? `${engine} refuses ${what}, so this search cannot have run there.`
      : `No version runs this search. The nearest is ${engine}, which refuses ${what}.`,
    hint: isStated ? 'Check the version that you gave.' : undefined,
  }));
  return [...refused, ...outcome.reading.reports];
}

function questions(first: Outcome, others: Outcome[], running: Outcome[]): Report[] {
  const differences = [first, ...others]
    .flatMap(({ reading }) => reading.differences)
    .filter(({ applies }) =>
      others.some(({ engine }) => applies(engine) !== applies(first.engine)),
    );
  const engines = running.map(({ engine }) => engine);
  return differences
    .filter(({ matters }) => matters)
    .map(({ pointer, applies, behaviour }) => ({
      code: 'needs-version',
      pointer,
      message: `Versions select different records here. On ${describeEngines(engines.filter(applies))}, ${behaviour}.`,
      hint: 'Say which one the search was written for: --from-version N, or the option "version".',
    }));
}
