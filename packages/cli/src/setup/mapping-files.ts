import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, SetupError } from '@harvestql/core';
import { decodeText, parseJson, startsAsJson } from '@harvestql/core/reading';
import { messageOf } from '@harvestql/core/support';
import { combineMappings } from '@harvestql/query-dsl';
import { readFile, unreadable } from '../files.js';

const YAML_NAME = /\.ya?ml$/i;
const MAPPING_NAME = /\.(?:json|ya?ml)$/i;

/** One mapping from files of JSON or YAML, and from folders of such files. */
export async function readMappingFiles(paths: readonly string[]): Promise<object> {
  const sources = [];
  for (const name of new Set(paths.flatMap(filesAt))) {
    for (const content of await documentsIn(name)) sources.push({ name, content });
  }
  return combineMappings(sources);
}

function filesAt(path: string): string[] {
  let names: string[];
  try {
    if (!statSync(path).isDirectory()) return [path];
    names = readdirSync(path, { recursive: true, encoding: 'utf8' });
  } catch (thrown) {
    throw unreadable('the mapping', path, thrown);
  }
  const isHidden = (name: string): boolean => /(?:^|[\\/])\./.test(name);
  const files = names.filter((name) => MAPPING_NAME.test(name) && !isHidden(name)).sort();
  if (files.length > 0) return files.map((name) => join(path, name));
  throw new SetupError(`The folder ${path} has no mapping: no .json, .yaml or .yml file.`);
}

async function documentsIn(file: string): Promise<unknown[]> {
  const bytes = readFile('the mapping', file);
  try {
    const text = decodeText(bytes);
    const isYaml = YAML_NAME.test(file) || !(/\.json$/i.test(file) || startsAsJson(text));
    return isYaml ? await parseYaml(text) : [parseJson(text)];
  } catch (thrown) {
    const hint = thrown instanceof InputError ? (thrown.diagnostics[0]?.hint ?? '') : '';
    throw new SetupError(
      `${file}: The mapping cannot be read: ${messageOf(thrown)} ${hint}`.trim(),
    );
  }
}

async function parseYaml(text: string): Promise<unknown[]> {
  const { parseAllDocuments } = await import('yaml');
  const documents = parseAllDocuments(text, { merge: true }).map((document) => {
    if (document.errors[0]) throw document.errors[0];
    // One anchor often serves hundreds of fields.
    return document.toJS({ maxAliasCount: 100_000 }) as unknown;
  });
  const filled = documents.filter((content) => content !== null);
  if (filled.length === 0) throw new Error('it is empty.');
  // Throws for an alias that holds itself.
  JSON.stringify(filled);
  return filled;
}
