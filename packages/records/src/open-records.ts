import { SetupError } from '@harvestql/core';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { checkOptions } from './check-options.js';
import { BufferedInput } from './input/buffered-input.js';
import { withChildRows } from './join/child-documents.js';
import type { ReadContext } from './read/context.js';
import { sharingEventLoop } from './read/event-loop.js';
import { placeOf } from './read/places.js';
import { prepare, type Prepared } from './read/prepare.js';
import { scan } from './read/scan.js';
import type { PlannedFile, RowConverter } from './read/source-file.js';
import type { Notice, PassOptions, RecordInput, RecordOptions, RecordSet } from './record-set.js';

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
  const { mapping, scratch } = options;
  const givenSchema = mapping === undefined ? undefined : schemaFromMapping(mapping);
  const inputs = files.map((file, index) =>
    file.once ? new BufferedInput(file, `input-${index}`, scratch) : file,
  );
  const bufferedInputs = inputs.filter((input) => input instanceof BufferedInput);
  const notices: Notice[] = [];
  const closing = new AbortController();
  const context: ReadContext = {
    options,
    hasParentTypes: givenSchema?.childMarks?.some(({ field }) => field.path === '_type'),
    signal: closing.signal,
    notify(code, message) {
      if (notices.some((notice) => notice.message === message)) return;
      notices.push({ code, message });
      options.onNotice?.({ code, message });
    },
  };
  let preparation: Promise<Prepared> | undefined;
  let hasCompletedPass = false;

  /** All callers share one preparation, so one that aborts only stops waiting for it. */
  function prepareOnce(signal: AbortSignal): Promise<Prepared> {
    signal.throwIfAborted();
    preparation ??= prepare(inputs, givenSchema, context);
    return unlessAborted(preparation, signal);
  }

  function orOnClose(signal: AbortSignal | undefined): AbortSignal {
    return signal ? AbortSignal.any([signal, closing.signal]) : closing.signal;
  }

  async function* readPass(pass: PassOptions = {}): ReturnType<RecordSet['batches']> {
    const signal = orOnClose(pass.signal);
    const { onProgress = options.onProgress } = pass;
    const { state, plan, join, isSurveyed } = await prepareOnce(signal);
    const converters = plan.map(({ file, list }) => file.converter(state.schema, list));
    // A join has kept the rows, so it does not read the files again.
    if (join) return yield* sharingEventLoop(join.batches(converters, { signal, onProgress }));

    if (options.onePass) for (const input of bufferedInputs) input.expectLastPass();
    const checksIds = !isSurveyed && !hasCompletedPass;
    const batches = scan(plan, { ...context, signal }, { step: 'reading', checksIds, onProgress });
    for await (const { fileIndex, rows, keys } of sharingEventLoop(batches)) {
      const { input } = (plan[fileIndex] as PlannedFile).file;
      const convert = converters[fileIndex] as RowConverter;
      yield rows.map(({ content, line }, index) => ({
        id: keys[index] as string,
        source: convert(content),
        place: placeOf(input, line),
      }));
    }
    hasCompletedPass = true;
  }

  return {
    notices,
    inspect: async (run) => (await prepareOnce(orOnClose(run?.signal))).state,
    batches: (pass) =>
      givenSchema?.childMarks
        ? withChildRows(readPass(pass), givenSchema, context)
        : readPass(pass),
    async close() {
      closing.abort(new SetupError('The records were closed.'));
      for (const input of bufferedInputs) input.close();
      scratch?.remove();
    },
  };
}

/** Rejects when the signal is aborted, and leaves the work running. */
function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
