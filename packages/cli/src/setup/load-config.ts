import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '@harvestql/core';
import { decodeText, parseJson } from '@harvestql/core/reading';
import { messageOf } from '@harvestql/core/support';
import { readFile } from '../files.js';
import { checkConfig } from './check-config.js';
import type { Config } from './config.js';

const DEFAULT_FILES = ['harvestql.config.js', 'harvestql.config.mjs'];

export async function loadConfig(named?: string): Promise<{ config: Config; folder: string }> {
  const file = named ?? DEFAULT_FILES.find((name) => existsSync(name));
  if (file === undefined) return { config: {}, folder: process.cwd() };
  const bytes = readFile('the config', file);
  try {
    const config = file.endsWith('.json')
      ? parseJson(decodeText(bytes))
      : await (
          await import(pathToFileURL(file).href)
        ).default;
    return { config: checkConfig(config), folder: dirname(resolve(file)) };
  } catch (thrown) {
    throw new SetupError(`The config ${file} cannot be used: ${messageOf(thrown)}`, {
      cause: thrown,
    });
  }
}
