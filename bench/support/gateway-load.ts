import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

/** Gives the next body to post, or nothing to end. */
type Next = () => string | undefined;
type OnReply = (status: number, body: string, milliseconds: number) => void;

/**
 * Opens every connection, then posts on each, one request at a time. Plain sockets, as Node's HTTP clients cost
 * more than the servers do, and would hide the difference between them.
 */
export async function load(
  address: string,
  connections: number,
  next: Next,
  onReply: OnReply,
): Promise<void> {
  const { hostname, port, host, pathname } = new URL(address);
  const head = `POST ${pathname} HTTP/1.1\r\nHost: ${host}\r\nOrigin: https://shop.example\r\nContent-Type: application/json\r\n`;
  const sockets = Array.from({ length: connections }, () =>
    connect({ host: hostname, port: Number(port), noDelay: true }),
  );
  try {
    await Promise.all(sockets.map((socket) => once(socket, 'connect')));
    await Promise.all(sockets.map((socket) => converse(socket, head, next, onReply)));
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}

/** The bodies for `count` requests. */
export function times(count: number, bodyFor: (index: number) => string): Next {
  let index = 0;
  return () => (index < count ? bodyFor(index++) : undefined);
}

function converse(socket: Socket, head: string, next: Next, onReply: OnReply): Promise<void> {
  return new Promise((resolve, reject) => {
    let received = '';
    let sent = 0;
    const send = (): void => {
      const body = next();
      if (body === undefined) return resolve();
      sent = performance.now();
      socket.write(`${head}Content-Length: ${body.length}\r\n\r\n${body}`, 'latin1');
    };
    socket.on('error', reject).on('close', () => reject(new Error('The server hung up.')));
    socket.on('data', (chunk) => {
      received += chunk.toString('latin1');
      const start = received.indexOf('\r\n\r\n') + 4;
      if (start < 4) return;
      const length = /^content-length: (\d+)/im.exec(received)?.[1];
      if (!length) return reject(new Error('A reply has no length.'));
      if (received.length < start + Number(length)) return;
      onReply(Number(received.slice(9, 12)), received.slice(start), performance.now() - sent);
      received = '';
      send();
    });
    send();
  });
}
