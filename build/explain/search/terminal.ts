import picocolors from 'picocolors';
import { count } from '../../shared/wording.ts';
import { oneLine } from '../wording.ts';
import type { Match, SearchResult } from './model.ts';

const MATCHES_SHOWN = 2;
const LONGEST_NAME = 70;

/** Each script with its helper and its best matches. */
export function renderSearch({ matches, omitted }: SearchResult, inColour: boolean): string {
  if (!matches.length) {
    return 'No script matches. Try fewer words. Text from the database or from a PHP class is not searched.';
  }
  const { bold, cyan, dim } = picocolors.createColors(inColour);
  const scripts = [...Map.groupBy(matches, ({ id }) => id)].flatMap(([id, own]) => [
    `${bold(oneLine(id))}  ${cyan(oneLine(describeHelper(own[0]!)))}`,
    ...own
      .slice(0, MATCHES_SHOWN)
      .map((match) => `  ${oneLine(describeMatch(match))}  ${dim(oneLine(`${match.file}:${match.line}`))}`),
  ]);
  const rest = omitted ? `${count(omitted, 'more script')} with weaker matches. ` : '';
  return `${scripts.join('\n')}\n\n${rest}"magemix explain ID" lists a script's methods.`;
}

function describeHelper({ helper, export: member }: Match): string {
  return member ? `${helper} with export "${member}"` : (helper ?? 'a plain mixin');
}

function describeMatch({ id, kind, name, translation }: Match): string {
  if (kind === 'id' && name === id) return 'id';
  if (kind !== 'phrase') return `${kind} ${name}`;
  return `phrase ${quote(name)}${translation ? `, translated as ${quote(translation)}` : ''}`;
}

function quote(phrase: string): string {
  return `"${phrase.length > LONGEST_NAME ? `${phrase.slice(0, LONGEST_NAME)}…` : phrase}"`;
}
