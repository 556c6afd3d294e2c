// All flush state is in one hash: a random `epoch`, a `clock`, and the clock at each SKU's last flush. An entry
// records the epoch and clock from before the upstream was asked, and is judged when read. So a late write cannot
// undo a flush, and losing the hash, to eviction or on purpose, flushes everything.

/** KEYS: the hash, the entry. ARGV: an epoch to use if there is none. Gives [1, body] or [0, stamp]. */
export const READ: string = `
local state = redis.call('HMGET', KEYS[1], 'epoch', 'clock')
if not state[1] then
  redis.call('HSET', KEYS[1], 'epoch', ARGV[1], 'clock', 0)
  return {0, ARGV[1] .. ' 0'}
end
local miss = {0, state[1] .. ' ' .. state[2]}
local entry = redis.call('GET', KEYS[2])
if not entry then return miss end
local epoch, clock, tags, start = string.match(entry, '^(%S+) (%d+)\\n([^\\n]*)\\n()')
if epoch ~= state[1] then return miss end
if clock ~= state[2] then
  for tag in string.gmatch(tags, '%S+') do
    if tonumber(redis.call('HGET', KEYS[1], tag) or 0) > tonumber(clock) then return miss end
  end
end
return {1, string.sub(entry, start)}`;

/** KEYS: the hash. ARGV: fields. A hash that has grown large is dropped, which bounds it, as is one that cannot grow. */
export const FLUSH: string = `
if redis.call('HLEN', KEYS[1]) + #ARGV > 100000 then return redis.call('DEL', KEYS[1]) end
if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end
local clock = redis.pcall('HINCRBY', KEYS[1], 'clock', 1)
if type(clock) ~= 'number' then return redis.call('DEL', KEYS[1]) end
for _, tag in ipairs(ARGV) do redis.call('HSET', KEYS[1], tag, clock) end
return 1`;

/** A SKU's field in the hash. It has no white space, which divides an entry's tags. */
export function fieldFor(tag: string): string {
  return `sku:${Buffer.from(tag).toString('base64url')}`;
}

export function formatEntry(stamp: string, tags: string[], body: string): string {
  return `${stamp}\n${tags.map(fieldFor).join(' ')}\n${body}`;
}
