import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchBrowser } from '../support/browser.js';
import { bundleApplication } from './strict-policy.js';

test('under a strict Content-Security-Policy, the compiler answers as usual and breaks no rule', async () => {
  const bundle = await bundleApplication();
  const server = createServer(({ url }, response) => {
    if (url === '/app.js') return response.setHeader('content-type', 'text/javascript').end(bundle);
    if (url === '/strict') response.setHeader('content-security-policy', "script-src 'self'");
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end('<script src="/app.js"></script>');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.addInitScript(
      "globalThis.violations = 0; addEventListener('securitypolicyviolation', () => violations++)",
    );
    const shownAt = async (path) => {
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
      return JSON.parse(await page.evaluate('shown'));
    };
    const lenient = await shownAt('/lenient');
    assert.ok(lenient.valid.ok);
    assert.equal(await shownAt('/strict'), lenient);
    assert.is(await page.evaluate('violations'), 0);
  } finally {
    await browser.close();
    server.close();
  }
});

test.run();
