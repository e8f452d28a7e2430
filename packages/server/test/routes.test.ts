import { test } from 'uvu';
import { routeChecks } from './route-checks.js';
import { onFiles, people } from './service.js';

for (const [name, check] of Object.entries(routeChecks)) {
  test(`on files, ${name}`, () => check((plugins) => onFiles(people, plugins)));
}

test.run();
