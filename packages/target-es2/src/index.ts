import { defineTarget, simplifyRowSet, type Target } from '@harvestql/core';
import { engineLimits, withIndexRules, type Clause, type EngineLimits } from '@harvestql/query-dsl';
import { Es2Writer } from './es2-writer.js';
import { LegacyWriter } from './legacy-writer.js';

export interface Es2Body {
  query: { constant_score: { filter: object } };
  _source: false;
}

export interface Es2LegacyBody {
  filter: object;
  source: '_id';
}

export interface Es2Options {
  /** Gives the layout that the original evaluator documents, which no engine accepts. */
  readonly legacy?: boolean;
  readonly engineLimits?: Partial<EngineLimits>;
}

/** The target for Elasticsearch 2. */
export function es2(options?: Es2Options & { readonly legacy?: false }): Target<Es2Body>;
export function es2(options: Es2Options & { readonly legacy: true }): Target<Es2LegacyBody>;
export function es2(options?: Es2Options): Target<Es2Body | Es2LegacyBody>;
export function es2(options: Es2Options = {}): Target<Es2Body | Es2LegacyBody> {
  // In filter context, version 2 limits neither lists nor patterns.
  const unlimited = { maxTermsValues: Infinity, maxIds: Infinity, maxPatternLength: Infinity };
  const limits = engineLimits({ ...unlimited, ...options.engineLimits });
  return options.legacy ? legacyTarget(limits) : runnableTarget(limits);
}

function runnableTarget(limits: EngineLimits): Target<Es2Body> {
  const target = defineTarget<Es2Body>({
    name: 'es2',
    writes: Es2Writer.kinds,
    shapeRowSet: simplifyRowSet,
    children: 'documents',
    emit(condition, context) {
      const filter: Clause = new Es2Writer(limits, context).write(condition);
      return { query: { constant_score: { filter } }, _source: false };
    },
  });
  return withIndexRules(target);
}

function legacyTarget(limits: EngineLimits): Target<Es2LegacyBody> {
  const target = defineTarget<Es2LegacyBody>({
    name: 'es2-legacy',
    writes: Es2Writer.kinds,
    shapeRowSet: simplifyRowSet,
    dialect: 'es2',
    optimize: false,
    emit(condition, context) {
      context.report({
        severity: 'warning',
        code: 'legacy-layout',
        message: "No engine accepts the original evaluator's layout.",
        hint: 'For a query that Elasticsearch 2 runs, use the target es2.',
      });
      return { filter: new LegacyWriter(limits, context).write(condition), source: '_id' };
    },
  });
  return withIndexRules(target);
}
