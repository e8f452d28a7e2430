import type { FastifyReply } from 'fastify';
import { RequestError } from './error-replies.js';

const DEFAULT_MOST = 8;
const RETRY_SECONDS = 1;

/** The requests that may keep the backend or this process busy for long. */
export class LongRuns {
  private readonly running = new Set<FastifyReply>();

  constructor(private readonly most = DEFAULT_MOST) {}

  /** Holds a place until the reply has ended or its client has gone. Throws if there is none. */
  enter(reply: FastifyReply): void {
    const { socket } = reply.request.raw;
    if (this.running.has(reply) || socket.destroyed) return;
    // A reply that has begun can no longer be refused.
    if (this.running.size >= this.most && !reply.raw.headersSent) {
      reply.header('retry-after', RETRY_SECONDS);
      const message = `The service is at its limit of long runs (--max-runs ${this.most}). Try again.`;
      throw new RequestError(429, 'too-many-runs', message, { retry: true });
    }
    const leave = (): void => {
      this.running.delete(reply);
      socket.off('close', leave);
    };
    this.running.add(reply);
    reply.raw.once('close', leave);
    // A reply that waits behind another on its connection is not told when that closes.
    socket.once('close', leave);
    // A connection is idle while the run works. Only a client that has stopped reading is cut off.
    reply.raw.on('timeout', () => socket.writableLength > 0 && socket.destroy());
  }
}
