/** JSON in which equal values are equal text: an object's keys are sorted. */
export function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(canonical).join(',')}]`;
  let members = '';
  for (const name of Object.keys(value).sort()) {
    const member = (value as Record<string, unknown>)[name];
    if (member !== undefined) members += `${members && ','}${JSON.stringify(name)}:${canonical(member)}`;
  }
  return `{${members}}`;
}

/**
 * Everything that the upstream is told, so that no shopper is given a reply meant for another. No part can
 * hold a line break, so none can pass for its neighbour.
 */
export function cacheKey(
  body: string,
  credentialContext: string = '',
  headers?: Record<string, string>,
): string {
  return `${credentialContext}\n${headers ? canonical(headers) : '{}'}\n${body}`;
}
