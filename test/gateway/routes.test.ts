import { expect, onTestFinished, test, vi } from 'vitest';
import { setUp, signedEvent } from './harness.ts';

test('every route also answers with a final slash', async () => {
  const { send } = await setUp();
  const replies = await Promise.all([
    send('/health/'),
    send('/events/?challenge=a'),
    send('/events/', signedEvent('BAG')),
    send('/recommendations/', { method: 'POST', body: '{"context":{}}' }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
});

test('a flood of refusals is logged up to an allowance, and counted after it', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const { send, announce, logs } = await setUp();
  const sendUnsigned = () => send('/events', { method: 'POST', body: '{}' });

  for (let count = 0; count < 100; count++) await sendUnsigned();
  await announce('BAG');
  expect(logs.filter(({ event }) => event === 'events-refused')).toHaveLength(60);
  expect(logs.at(-1).event).toBe('events-received');

  vi.setSystemTime(Date.now() + 60_000);
  await sendUnsigned();
  expect(logs.at(-1)).toMatchObject({ event: 'events-refused', omitted: 40 });
});
