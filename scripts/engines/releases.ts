export interface Release {
  readonly name: string;
  readonly product: 'elasticsearch' | 'opensearch';
  readonly version: string;
  /** The Maven group of its zip. Version 9 has none, and is put together from jars. */
  readonly zipGroup?: string;
  readonly leastJdk: number;
  readonly port: number;
}

const ES = 'org.elasticsearch.distribution';
const ES_MINIMAL = { product: 'elasticsearch', zipGroup: `${ES}.integ-test-zip` } as const;
const OS_MINIMAL = {
  product: 'opensearch',
  zipGroup: 'org.opensearch.distribution.integ-test-zip',
} as const;

const RELEASES: readonly Release[] = [
  {
    name: 'es2',
    ...ES_MINIMAL,
    zipGroup: `${ES}.zip`,
    version: '2.4.6',
    leastJdk: 17,
    port: 19202,
  },
  { name: 'es7', ...ES_MINIMAL, version: '7.17.29', leastJdk: 17, port: 19207 },
  { name: 'es8', ...ES_MINIMAL, version: '8.19.21', leastJdk: 17, port: 19208 },
  { name: 'es9', product: 'elasticsearch', version: '9.5.3', leastJdk: 25, port: 19209 },
  { name: 'os2', ...OS_MINIMAL, version: '2.19.6', leastJdk: 17, port: 19212 },
  { name: 'os3', ...OS_MINIMAL, version: '3.6.0', leastJdk: 21, port: 19213 },
];

export function releasesNamed(names: readonly string[]): readonly Release[] {
  if (names.length === 0) return RELEASES;
  return names.map((name) => {
    const release = RELEASES.find((each) => each.name === name);
    if (release) return release;
    throw new Error(`There is no engine "${name}". There are: ${RELEASES.map((r) => r.name)}.`);
  });
}
