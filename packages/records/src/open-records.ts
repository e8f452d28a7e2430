import { SetupError } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { checkOptions } from './check-options.js';
import { Replay } from './input/replay.js';
import { withChildRows } from './join/children.js';
import type { Part } from './part.js';
import type { Role } from './plan.js';
import { prepare, type Prepared } from './prepare.js';
import { placeOf, type Reading } from './reading.js';
import type { Notice, RecordInput, RecordOptions, RecordSet } from './record-set.js';
import { scan } from './scan.js';
import { takingTurns } from './turns.js';

/**
 * Takes files as one set of records. Nothing is read until the set is used.
 *
 * @example
 * const inputs = [...dropped].map((file) => ({ name: file.name, open: () => file.stream() }));
 * const records = openRecords(inputs, { mainTable: 'patients', idField: 'patient_id' });
 * for await (const batch of records.batches()) console.log(batch.length);
 */
export function openRecords(files: readonly RecordInput[], options: RecordOptions = {}): RecordSet {
  checkOptions(options);
  if (!Array.isArray(files) || !files.every((file) => typeof file?.open === 'function')) {
    throw new SetupError(
      'openRecords takes a list of { name, open }. For paths, use openRecordFiles.',
    );
  }
  const given = options.mapping === undefined ? undefined : schemaFromMapping(options.mapping);
  const inputs = files.map((file, at) =>
    file.once ? new Replay(file, `input-${at}`, options.scratch) : file,
  );
  const replays = inputs.filter((input) => input instanceof Replay);
  const notices: Notice[] = [];
  const closing = new AbortController();
  const reading: Reading = {
    options,
    hasParentTypes: given?.childMarks?.some(({ field }) => field.path === '_type'),
    signal: closing.signal,
    notify(code, message) {
      if (notices.some((notice) => notice.message === message)) return;
      notices.push({ code, message });
      options.onNotice?.({ code, message });
    },
  };
  let preparing: Promise<Prepared> | undefined;
  let areIdsChecked = false;

  // Callers share the work, so one that gives up only stops waiting for it.
  function prepared(signal: AbortSignal): Promise<Prepared> {
    signal.throwIfAborted();
    return untilAborted((preparing ??= prepare(inputs, given, options, reading)), signal);
  }
  const untilClosed = (signal?: AbortSignal): AbortSignal =>
    signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;

  const set: RecordSet = {
    notices,
    inspect: async (run) => (await prepared(untilClosed(run?.signal))).state,
    async *batches(pass = {}) {
      const signal = untilClosed(pass.signal);
      const { onProgress = options.onProgress } = pass;
      const { state, roles, join, isSurveyed } = await prepared(signal);
      const builders = roles.map(({ part, list }) => part.builder(state.schema, list));
      if (join) return yield* takingTurns(join.batches(builders, { signal, onProgress }));
      if (options.onePass) for (const replay of replays) replay.expectLastPass();
      const checksIds = !isSurveyed && !areIdsChecked;
      const scanned = scan(
        roles,
        { ...reading, signal },
        { step: 'reading', checksIds, onProgress },
      );
      for await (const { roleIndex, rows, keys } of takingTurns(scanned)) {
        const { input } = (roles[roleIndex] as Role).part;
        const build = builders[roleIndex] as ReturnType<Part['builder']>;
        yield rows.map(({ content, line }, at) => ({
          id: keys[at] as string,
          source: build(content),
          place: placeOf(input, line),
        }));
      }
      areIdsChecked = true;
    },
    async close() {
      closing.abort(new SetupError('The records were closed.'));
      for (const replay of replays) replay.close();
      options.scratch?.remove();
    },
  };
  if (!given?.childMarks) return set;
  return { ...set, batches: (pass) => withChildRows(set.batches(pass), given, reading) };
}

function untilAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
