import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

/** Leaves a second of the promised 10 for releasing scrolls. */
const GRACE_MS = 9000;
const SWEEP_MS = 50;

/** Gives the function that closes a server once its running requests have finished. */
export function drainer(app: FastifyInstance): () => Promise<void> {
  const sockets = new Set<Socket>();
  const track = (socket: Socket): void => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  };
  app.server.on('connection', track).on('secureConnection', track);

  // Neither a connection that was busy when closing began, nor one that a browser opened ahead
  // and never used, ends by itself.
  function closeUnused(): void {
    app.server.closeIdleConnections();
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  return async () => {
    const cutOff = setTimeout(() => sockets.forEach((socket) => socket.destroy()), GRACE_MS);
    const sweep = setInterval(closeUnused, SWEEP_MS);
    await app.close();
    clearTimeout(cutOff);
    clearInterval(sweep);
  };
}
