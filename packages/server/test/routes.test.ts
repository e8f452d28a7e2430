import { test } from 'uvu';
import { routeChecks } from './route-checks.js';
import { onExample, onFiles, people } from './service.js';

for (const [name, check] of Object.entries(routeChecks)) {
  test(`on files, ${name}`, () => check((plugins) => onFiles(people, plugins)));
  test(`on the example backend, ${name}`, () => check(onExample));
}

test('nor does a hidden field show in a mapping that is inferred', () =>
  routeChecks["no route shows another tenant's records or a hidden field"]((plugins) =>
    onFiles(people, plugins, {}),
  ));

test.run();
