import type { FoundRecord, ReportOptions, ReportSource, SearchEngine } from '@harvestql/reports';
import { temporaryScratch } from '@harvestql/reports/node';
import type { CurrentIndex } from './current-index.js';
import { EngineError, hasCode } from './engine-error.js';
import { isBefore } from './engine.js';
import type { Hit } from './page.js';
import { Selection } from './selection.js';

interface Parts {
  readonly maxWork: number | undefined;
  /** Gives the caller the warnings of a query. */
  warn(selection: Selection): Promise<void>;
}

/** An engine makes one automaton of a list of fields, and gives up on a large one. */
const MOST_CHARACTERS = 2000;

export function reportSource(
  index: CurrentIndex,
  { signal, onProgress }: ReportOptions,
  { maxWork, warn }: Parts,
): ReportSource {
  return {
    compiler: index.state.compiler,
    maxWork,
    createScratch: temporaryScratch,
    engine: searchEngine(index, signal),
    select(query, also) {
      const selection = new Selection(index, query, { maxWork, also });
      return {
        search: selection.isExact ? selection.body : undefined,
        warn: () => warn(selection),
        async *records(paths, size) {
          const options = { source: sourceFilter(paths), size, signal, onProgress };
          const needsSource = paths === true || paths.length > 0;
          for await (const members of selection.members(options)) {
            yield members.map((member) => toRecord(member, needsSource));
          }
        },
      };
    },
  };
}

function searchEngine(index: CurrentIndex, signal: AbortSignal | undefined): SearchEngine {
  const { engine } = index;
  return {
    isAtLeast(major, minor = 0) {
      if (engine?.product === 'opensearch') return major < 7 || (major === 7 && minor <= 10);
      return engine !== undefined && !isBefore(engine, major, minor);
    },
    search: (body) => index.search(body, { signal }),
    isRefusal: (thrown) => hasCode(thrown, 'refused'),
  };
}

/** A path within another adds nothing, and makes version 2 drop the rows that lack it. */
function sourceFilter(paths: readonly string[] | true): string[] | true {
  if (paths === true || /[*\\]/.test(paths.join()) || paths.join().length > MOST_CHARACTERS) {
    return true;
  }
  return [...new Set(paths)].filter((path) => !paths.some((outer) => path.startsWith(`${outer}.`)));
}

function toRecord(
  { _id: id, _source: source, also }: Hit & Pick<FoundRecord, 'also'>,
  needsSource: boolean,
): FoundRecord {
  if (source || !needsSource) return { id, source, also };
  const message = `The record ${JSON.stringify(id)} came without its _source, which this report needs.`;
  throw new EngineError('refused', message);
}
