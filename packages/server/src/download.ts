import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import { failureCode } from './error-replies.js';

/** Its quote is never closed, so neither a reader of CSV nor one of JSON takes the file as whole. */
const CUT_OFF = '\n"This export failed here, and is not whole.';
const LONGEST_NAME = 100;

interface Download {
  readonly format: string;
  readonly mediaType: string | undefined;
  readonly name: string;
  readonly signal: AbortSignal;
}

/** Takes pieces only as fast as the client reads. After a failure the connection is cut. */
export async function sendDownload(
  reply: FastifyReply,
  pieces: AsyncGenerator<string, void>,
  { format, mediaType, name, signal }: Download,
): Promise<void> {
  // Until the first piece is here, a failure can still have its own status.
  let piece = await pieces.next();
  const { raw } = reply.hijack().headers({
    'content-type': mediaType,
    'content-disposition': dispositionOf(name, format),
  });
  try {
    raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders);
    for (; !piece.done; piece = await pieces.next()) {
      if (!raw.write(piece.value)) await once(raw, 'drain', { signal });
      // A client that keeps up would leave no turn for other requests.
      await setImmediate();
    }
    raw.end();
  } catch (thrown) {
    reply.failure = failureCode(thrown);
    raw.write(CUT_OFF, () => raw.destroy());
  } finally {
    await pieces.return();
  }
}

/** The name is the user's text. It can neither end the header nor lead to another folder. */
function dispositionOf(name: string, extension: string): string {
  const plain = name.replace(/[\p{C}\p{Zl}\p{Zp}\\/:*?"<>|]/gu, '_').replace(/^[\s.]+/, '');
  const stem = plain.endsWith(`.${extension}`) ? plain.slice(0, -extension.length - 1) : plain;
  const file = `${[...stem].slice(0, LONGEST_NAME).join('') || 'cohort'}.${extension}`;
  const ascii = file.replace(/[^\w .()-]/gu, '_');
  if (ascii === file) return `attachment; filename="${file}"`;
  const encoded = encodeURIComponent(file).replace(
    /['()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${ascii}"; filename*=UTF-8''${encoded}`;
}
