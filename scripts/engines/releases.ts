import { addEsql, addJoinFields, withoutModules, type Adjustment } from './modules.js';

export interface Release {
  readonly name: string;
  readonly product: 'elasticsearch' | 'opensearch';
  readonly version: string;
  /** The Maven group of its zip. Version 9 has none, and is put together from jars. */
  readonly zipGroup?: string;
  /** Changes the modules that the zip comes with. */
  readonly adjust?: Adjustment;
  readonly leastJdk: number;
  readonly port: number;
}

const GROUP = 'org.elasticsearch.distribution';
const ES = { product: 'elasticsearch', zipGroup: `${GROUP}.integ-test-zip`, leastJdk: 17 } as const;
const OS = {
  product: 'opensearch',
  zipGroup: 'org.opensearch.distribution.integ-test-zip',
  leastJdk: 17,
} as const;

// The modules that are left out do not load on a current JDK.
const RELEASES: readonly Release[] = [
  {
    ...ES,
    name: 'es2',
    version: '2.4.6',
    port: 19202,
    zipGroup: `${GROUP}.zip`,
    adjust: withoutModules(/./),
  },
  { ...ES, name: 'es5', version: '5.6.16', port: 19205, adjust: withoutModules(/netty3/) },
  { ...ES, name: 'es6', version: '6.8.23', port: 19206 },
  { ...ES, name: 'es7', version: '7.17.29', port: 19207, adjust: addJoinFields },
  { ...ES, name: 'es8', version: '8.19.21', port: 19208, adjust: addEsql },
  { product: 'elasticsearch', name: 'es9', version: '9.5.3', port: 19209, leastJdk: 25 },
  { ...OS, name: 'os2', version: '2.19.6', port: 19212, adjust: addJoinFields },
  { ...OS, name: 'os3', version: '3.6.0', port: 19213, leastJdk: 21 },
];

export function releasesNamed(names: readonly string[]): readonly Release[] {
  if (names.length === 0) return RELEASES;
  return names.map((name) => {
    const release = RELEASES.find((each) => each.name === name);
    if (release) return release;
    throw new Error(`There is no engine "${name}". There are: ${RELEASES.map((r) => r.name)}.`);
  });
}
