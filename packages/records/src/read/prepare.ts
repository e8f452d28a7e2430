import { SetupError, type FieldSchema } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { FieldSurvey } from '../infer/field-survey.js';
import { inferMapping } from '../infer/mapping.js';
import { markSingleValued } from '../infer/single-valued.js';
import { PartitionedJoin } from '../join/partitioned-join.js';
import type { RecordInput, RecordsState } from '../record-set.js';
import type { ReadContext } from './context.js';
import { planFiles } from './plan-files.js';
import { scan } from './scan.js';
import { holdsRecords, isJson, type PlannedFile } from './source-file.js';

export interface Prepared {
  readonly state: RecordsState;
  readonly plan: readonly PlannedFile[];
  /** Holds the rows of all the files, if some are linked to others. */
  readonly join: PartitionedJoin | undefined;
  /** The files were read through once, so their ids are checked. */
  readonly isSurveyed: boolean;
}

/**
 * Finds all that must be known before the first record can be given: what each file is for, how
 * its values are spelled, and the schema. That takes one pass over the files, the survey, which
 * also fills the join. Only JSON with a mapping and no join can do without it.
 */
export async function prepare(
  inputs: readonly RecordInput[],
  givenSchema: FieldSchema | undefined,
  context: ReadContext,
): Promise<Prepared> {
  const { mapping, scratch, onProgress } = context.options;
  const plan = await planFiles(inputs, context);
  const hasJson = plan.some(isJson);
  const join = plan.every(holdsRecords) ? undefined : new PartitionedJoin(plan, scratch);
  const givenState = givenSchema && { schema: givenSchema, mapping, hasJson };
  if (givenState && !join && plan.every(isJson)) {
    return { state: givenState, plan, join, isSurveyed: false };
  }

  const root = new FieldSurvey();
  const batches = scan(plan, context, { step: 'surveying', checksIds: true, onProgress });
  for await (const { fileIndex, rows, keys } of batches) {
    const planned = plan[fileIndex] as PlannedFile;
    const fields = surveyFor(planned, root, plan);
    for (const [index, row] of rows.entries()) {
      planned.file.survey(row, fields);
      join?.add(keys[index] as string, fileIndex, row);
    }
  }
  for (const planned of plan) {
    planned.file.finishSurvey(surveyFor(planned, root, plan), planned.list, givenSchema, context);
  }
  await join?.finish(context, onProgress);
  if (givenState) return { state: givenState, plan, join, isSurveyed: true };

  const inferred = inferMapping(root, context);
  markSingleValued(inferred.schema, plan);
  return { state: { ...inferred, hasJson }, plan, join, isSurveyed: true };
}

/** Where a file's fields belong: in the record itself, or in a list that takes the file's name. */
function surveyFor(
  planned: PlannedFile,
  root: FieldSurvey,
  plan: readonly PlannedFile[],
): FieldSurvey {
  if (holdsRecords(planned)) return root;
  const { list, file } = planned;
  const survey = root.member(list);
  const isColumn = plan.some((other) => holdsRecords(other) && other.file.columns?.includes(list));
  const isJsonField = survey.counts !== undefined || (survey.isObject && !survey.holdsRows);
  if (isColumn || isJsonField) {
    throw new SetupError(
      `The rows of ${file.input.name} would be ${quote(list)}, but the main table has a field of that name. Rename the file.`,
    );
  }
  survey.isObject = true;
  survey.holdsRows = true;
  return survey;
}
