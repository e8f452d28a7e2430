import type { Condition, IdsCondition } from '@harvestql/core';
import type { Clause } from '@harvestql/query-dsl';
import { Es2Writer } from './es2-writer.js';

/** Version 2 as the original evaluator writes it: with `bool.not`, and `term` on `_id`. */
export class LegacyWriter extends Es2Writer {
  override write(node: Condition): Clause {
    if (node.kind !== 'not') return super.write(node);
    return { bool: { not: this.write(node.term) } } as object;
  }

  protected override and(terms: readonly Condition[]): Clause {
    return this.all(terms, []);
  }

  protected override nothing(): Clause {
    return this.write({ kind: 'not', term: { kind: 'constant', value: true } });
  }

  protected override ids({ ids }: IdsCondition): Clause {
    return { term: { _id: [...ids] } } as object;
  }
}
