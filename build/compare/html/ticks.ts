import { createHash } from 'node:crypto';
import path from 'node:path';
import { identityOf } from '../../check/identity.ts';
import type { Finding } from '../../check/index.ts';
import { markup, type Markup } from '../../shared/markup.ts';
import type { Store } from '../../store/model.ts';
import { linesOf } from '../diff.ts';

/**
 * Each finding's Done box, whose name is its key in the browser's storage. Findings that share an identity are told
 * apart by their line's text, since line numbers shift as the user mends the file.
 */
export function ticksOf(store: Store, findings: Finding[]): Map<Finding, Markup> {
  const ticks = new Map<Finding, Markup>();
  for (const [shared, alike] of Map.groupBy(findings, (each) => nameOf(identityOf(each)))) {
    const first = alike[0]!;
    if (alike.length === 1) {
      ticks.set(first, markup`<input type="checkbox" name="${shared}" data-old="${oldNameOf(first)}">`);
      continue;
    }
    const file = path.resolve(store.root, first.file);
    const lines = first.code !== 'not-read' && store.has(file) ? linesOf(store.read(file)) : [];
    for (const [text, same] of Map.groupBy(alike, ({ line }) => lines[line - 1]?.trim())) {
      for (const [index, finding] of same.entries()) {
        // With their number in the name, the next of several equal lines does not inherit the tick of a mended one.
        const name = nameOf(`${shared} ${index} of ${same.length} ${text}`);
        ticks.set(
          finding,
          markup`<input type="checkbox" name="${name}" data-shared="${shared}" data-old="${oldNameOf(finding)}">`,
        );
      }
    }
  }
  return ticks;
}

/** Version 0.1.0 stored a tick under this name. */
function oldNameOf({ file, message }: Finding): string {
  return nameOf(`${file} ${message}`);
}

function nameOf(key: string): string {
  return `magemix-${createHash('sha256').update(key).digest('hex').slice(0, 16)}`;
}
