import { faultInJson } from '../../store/one-file/markup/index.ts';
import type { Replacement } from '../rule.ts';
import { replace } from './text.ts';

/** Each comma takes a pass over the JSON. */
const MOST_COMMAS = 100;

/** For JSON that starts at an offset of a file's `text`. Missing unless such commas are its only fault. */
export function dropTrailingCommas(text: string, json: string, offset: number): Replacement[] | undefined {
  const edits: Replacement[] = [];
  for (let fault = faultInJson(json); fault; fault = faultInJson(json)) {
    const [trailing] = /^,\s*[}\]]/.exec(json.slice(fault.offset)) ?? [];
    const start = offset + fault.offset;
    // With PHP before the bracket, the comma may be in a loop that needs it.
    if (!trailing || !text.startsWith(trailing, start) || edits.length === MOST_COMMAS) return undefined;
    edits.push(replace({ start, end: start + 1 }, ''));
    json = `${json.slice(0, fault.offset)} ${json.slice(fault.offset + 1)}`;
  }
  return edits;
}
