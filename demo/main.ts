import { jsonLog } from '../gateway/log.ts';
import { startDemo } from './server.ts';

const DEFAULT_PORT = '4280';

const port = process.env.PORT || DEFAULT_PORT;
if (!/^\d+$/.test(port) || Number(port) > 65535)
  fail(`PORT must be a number from 0 to 65535, not "${port}".`);

try {
  const { url } = await (process.argv.includes('--gateway') ? startWithGateway : startDemo)(Number(port));
  console.log(`The demo shop is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  const { code, message } = error as NodeJS.ErrnoException;
  const reason = code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${message})`;
  fail(`Port ${port} ${reason}. Set PORT to another, or to 0 for any free one.`);
}

async function startWithGateway(shopPort: number): Promise<{ url: string }> {
  const { startGatewayDemo } = await import('./gateway.ts');
  const demo = await startGatewayDemo(shopPort, jsonLog);
  console.log(`The widget asks the gateway at ${demo.gatewayUrl}, whose log follows.`);
  return demo;
}

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}
