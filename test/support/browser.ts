import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** The page asks for a token, or waits its turn. */
const EXPECTED_STATUS = /status of (?:401|429)/;

export function launchBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const executablePath = process.env.HARVESTQL_CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Install Chromium, or name it in HARVESTQL_CHROMIUM.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Opens the playground, and fails if it logs an error or asks another host for anything. */
export async function withPage(browser, url, work, options = {}) {
  const context = await browser.newContext({
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const faults: string[] = [];
  const requests: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => {
    if (line.type() === 'error' && !EXPECTED_STATUS.test(line.text())) faults.push(line.text());
  });
  context.on('request', (request) => {
    requests.push(`${request.url().split('#')[0]} ${request.postData() ?? ''}`);
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
  });
  const shows = (selector, text) =>
    page.locator(selector).filter({ hasText: text }).first().waitFor();
  async function enter(label, text, role = 'textbox') {
    await page.getByRole(role, { name: label, exact: true }).focus();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.press('Delete');
    await page.keyboard.insertText(text);
  }
  try {
    await page.goto(url);
    await shows('#status', /./);
    await work({ page, shows, enter, requests });
    if (faults.length > 0) throw new Error(faults.join('\n'));
  } finally {
    await context.close();
  }
}
