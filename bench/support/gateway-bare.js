// What the gateway is measured against: Hono routes with nothing else. The argument is their reply.
import { serve } from '@hono/node-server';
import { Hono } from 'hono';

const reply = JSON.parse(process.argv[2]);
const app = new Hono()
  .post('/recommendations', async (c) => {
    await c.req.json();
    return c.json(reply);
  })
  .post('/unread', (c) => c.json(reply));

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => {
  console.log(JSON.stringify({ url: `http://127.0.0.1:${port}` }));
});
