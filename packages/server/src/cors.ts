import cors from '@fastify/cors';
import { SetupError } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import type { FastifyInstance } from 'fastify';

const PREFLIGHT_SECONDS = 600;

/** Lets the pages of these origins read the replies. Each route keeps its guard. */
export async function allowOrigins(app: FastifyInstance, origins: unknown = []): Promise<void> {
  if (!Array.isArray(origins)) throw new SetupError('"corsOrigins" must be a list.');
  if (origins.length === 0) return;
  await app.register(cors, {
    origin: origins.map(originOf),
    methods: ['GET', 'POST'],
    allowedHeaders: ['authorization', 'content-type'],
    exposedHeaders: ['content-disposition', 'harvestql-warnings', 'retry-after'],
    maxAge: PREFLIGHT_SECONDS,
  });
}

/** As a browser spells it. */
function originOf(given: unknown): string {
  const isPlain = typeof given === 'string' && !given.includes('*') && URL.canParse(given);
  const url = isPlain ? new URL(given) : undefined;
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new SetupError(
    `${quote(given)} is not an origin. Name each in full and without a path, such as https://study.example.org.`,
  );
}
