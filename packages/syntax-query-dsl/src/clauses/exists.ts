import { folding } from '@harvestql/core/support';
import { pathAt } from '../fields/children.js';
import { hasValue } from '../fields/presence.js';
import { upTo } from '../reading/engines.js';
import { flagOf, membersOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

export function exists(body: Place): Selection {
  const field = required(membersOf(body, ['field']).field, 'field', body);
  return hasValue(textOf(field), field);
}

export function missing(body: Place): Selection {
  body.needs(upTo(2), '"missing"');
  const { field, existence, null_value } = membersOf(body, ['field', 'existence', 'null_value']);
  const place = required(field, 'field', body);
  const name = textOf(place);
  if (!flagOf(existence, true)) existence?.refuse('A query cannot tell null from a missing value.');
  if (null_value && flagOf(null_value)) {
    const mapped = body.reading.context.fields.resolve('', pathAt(name, body));
    if (mapped?.nullValue !== undefined || name.includes('*')) {
      null_value.refuse("This also finds the mapping's null_value.", 'Ask for it with a "term".');
    } else if (mapped && mapped.mappedAs === undefined) {
      null_value.warn({
        code: 'assumed-mapping',
        message: 'The field is taken to have no null_value.',
      });
    }
  }
  return folding.negate(hasValue(name, place));
}
