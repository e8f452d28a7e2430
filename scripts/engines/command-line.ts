import { join } from 'node:path';
import type { Release } from './releases.js';

export const HEAP = ['-Xms768m', '-Xmx768m'];

const FOR_5_AND_6 = ['-Dlog4j2.disable.jmx=true', '-Dio.netty.noUnsafe=true'];
const MAIN_CLASS = 'org.elasticsearch.bootstrap.Elasticsearch';

/** Before version 7, a server's own script passes flags that a current JDK refuses. */
export function commandOf(release: Release, home: string, jdk: string): [string, ...string[]] {
  const java = [join(jdk, 'bin/java'), ...HEAP] as const;
  const properties = (...more: string[]): string[] =>
    [`path.home=${home}`, ...more].map((property) => `-Des.${property}`);
  switch (release.name) {
    case 'es2':
      return [
        ...java,
        ...properties('security.manager.enabled=false', 'foreground=yes'),
        ...['-cp', `lib/elasticsearch-${release.version}.jar:lib/*`, MAIN_CLASS, 'start'],
      ];
    case 'es5':
      return [...java, ...properties(), ...FOR_5_AND_6, '-cp', 'lib/*', MAIN_CLASS];
    case 'es6':
      return [
        ...java,
        ...properties(
          `path.conf=${home}/config`,
          'distribution.flavor=oss',
          'distribution.type=zip',
        ),
        ...[...FOR_5_AND_6, '-cp', 'lib/*', MAIN_CLASS],
      ];
    case 'es9':
      return [...java, '--enable-native-access=ALL-UNNAMED', '-cp', 'lib/*', 'BareNode.java', home];
    default:
      return [join(home, 'bin', release.product)];
  }
}
