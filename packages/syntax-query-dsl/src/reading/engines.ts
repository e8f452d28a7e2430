import { SetupError } from '@harvestql/core';
import { quote } from '@harvestql/core/support';

export interface Engine {
  readonly product: 'Elasticsearch' | 'OpenSearch';
  readonly version: number;
  /** The version of Elasticsearch that it behaves like. */
  readonly like: number;
}

export type Engines = (engine: Engine) => boolean;

const elasticsearch = (version: number): Engine => ({
  product: 'Elasticsearch',
  version,
  like: version,
});
const openSearch = (version: number): Engine => ({ product: 'OpenSearch', version, like: 7 });

export const ELASTICSEARCH_1 = elasticsearch(1);
export const ENGINES = [...[2, 5, 6, 7, 8, 9].map(elasticsearch), ...[2, 3].map(openSearch)];

export function upTo(last: number): Engines {
  return ({ like }) => like <= last;
}

export function since(first: number): Engines {
  return ({ like }) => like >= first;
}

export const everyEngine: Engines = () => true;
export const noEngine: Engines = () => false;
export const isOpenSearch: Engines = ({ product }) => product === 'OpenSearch';
export const isOpenSearch3: Engines = (engine) => isOpenSearch(engine) && engine.version === 3;

export function engineNamed(written: number | string): Engine {
  const name = /^(?:(os|opensearch)|es|elasticsearch)?[ -]?v?(\d)(?:\.(?:\d+|x)){0,2}$/i;
  const [, fork, major] = name.exec(String(written)) ?? [];
  const engine = [ELASTICSEARCH_1, openSearch(1), ...ENGINES].find(
    (known) => known.version === Number(major) && isOpenSearch(known) === Boolean(fork),
  );
  if (engine) return engine;
  throw new SetupError(
    `${quote(written)} is not a version. Use 1, 2 or 5 to 9 for Elasticsearch, and os1 to os3 for OpenSearch.`,
  );
}

export function describeEngines(engines: readonly Engine[]): string {
  const products = [...new Set(engines.map(({ product }) => product))];
  const versionsOf = (product: string): number[] =>
    engines.flatMap((engine) => (engine.product === product ? engine.version : [])).sort();
  return products.map((product) => `${product} ${versionsOf(product).join(', ')}`).join(' and ');
}
