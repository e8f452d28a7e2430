import { pbkdf2Sync, randomBytes } from 'node:crypto';
import type { Extras } from './launch.js';

/** The accounts of the throwaway server that asks for passwords, each with the role of its name. */
export const TEST_PASSWORD = 'only-for-tests';

const ROLES = {
  owner: { cluster: ['all'], indices: [{ names: ['*'], privileges: ['all'] }] },
  analyst: { indices: [{ names: ['*'], privileges: ['read', 'view_index_metadata'] }] },
  reader: { indices: [{ names: ['*'], privileges: ['read'] }] },
};

const ROUNDS = 10_000;
const salt = randomBytes(32);
const key = pbkdf2Sync(TEST_PASSWORD, salt, ROUNDS, 32, 'sha512');
const hash = ['{PBKDF2}' + ROUNDS, salt.toString('base64'), key.toString('base64')].join('$');
const lines = (line: (name: string) => string): string => Object.keys(ROLES).map(line).join('');

export const SECURED: Extras = {
  settings: { 'xpack.security.enabled': true },
  files: {
    'roles.yml': Object.entries(ROLES)
      .map(([name, role]) => `${name}: ${JSON.stringify(role)}\n`)
      .join(''),
    users: lines((name) => `${name}:${hash}\n`),
    users_roles: lines((name) => `${name}:${name}\n`),
  },
};
