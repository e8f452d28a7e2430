import { SetupError, type FieldSchema } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { toMapping } from './infer/mapping.js';
import { Shape } from './infer/shape.js';
import { Join } from './join/join.js';
import { planRoles, type Role } from './plan.js';
import type { Reading } from './reading.js';
import type { RecordInput, RecordOptions, RecordsState } from './record-set.js';
import { scan } from './scan.js';

export interface Prepared {
  readonly state: RecordsState;
  readonly roles: readonly Role[];
  /** Holds the lines of all the tables, if some are rows of others. */
  readonly join: Join | undefined;
  readonly isSurveyed: boolean;
}

/** All that must be known before the first record can be given. */
export async function prepare(
  inputs: readonly RecordInput[],
  given: FieldSchema | undefined,
  options: RecordOptions,
  reading: Reading,
): Promise<Prepared> {
  const roles = await planRoles(inputs, options, reading);
  const hasJson = roles.some(({ part }) => !part.columns);
  const join = roles.some(({ list }) => list !== '') ? new Join(roles, options.scratch) : undefined;
  const known = given && { schema: given, mapping: options.mapping };
  if (known && !join && roles.every(({ part }) => !part.columns)) {
    return { state: { ...known, hasJson }, roles, join, isSurveyed: false };
  }

  const root = new Shape();
  const shapeOf = ({ list }: Role): Shape => (list === '' ? root : root.member(list));
  const { onProgress } = options;
  const scanned = scan(roles, reading, { step: 'surveying', checksIds: true, onProgress });
  for await (const { roleIndex, rows, keys } of scanned) {
    const role = roles[roleIndex] as Role;
    if (role.list !== '') claimList(role, root, roles);
    const shape = shapeOf(role);
    for (const [at, row] of rows.entries()) {
      role.part.survey(row, shape);
      join?.add(keys[at] as string, roleIndex, row);
    }
  }
  for (const role of roles) {
    if (role.list !== '') claimList(role, root, roles);
    role.part.settle(shapeOf(role), role.list, given, reading);
  }
  await join?.finish(reading, onProgress);
  const state = { ...(known ?? toMapping(root, reading)), hasJson };
  return { state, roles, join, isSurveyed: true };
}

function claimList({ list, part }: Role, root: Shape, roles: readonly Role[]): void {
  const shape = root.member(list);
  const isColumn = roles.some((role) => role.list === '' && role.part.columns?.includes(list));
  if (isColumn || shape.tally || (shape.isObject && !shape.holdsRows)) {
    throw new SetupError(
      `The rows of ${part.input.name} would be ${quote(list)}, but the main table has a field of that name. Rename the file.`,
    );
  }
  shape.isObject = shape.holdsRows = true;
}
