import { extractPhrases, PHRASE_HINT } from '../../shared/phrases.ts';
import { tokenise } from '../../php/tokens.ts';
import { everyComponent, type Setting } from '../../store/across/components/index.ts';
import {
  dictionariesOf,
  knockoutTemplatesOf,
  scriptsOf,
  templatesOf,
  translationsIn,
} from '../../store/configuration/fallback/index.ts';
import { lineIn, textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { decodeEntities, tokensOf } from '../../store/one-file/markup/index.ts';
import { hostsInTemplate, hostsOf, hostsOfComponent, on, type Host } from './hosts.ts';
import type { Hit } from './model.ts';
import type { Query } from './query.ts';
import { lineOfString } from './scripts.ts';

type Fit = Pick<Hit, 'fit' | 'translation'>;

/** A setting that people read starts with a capital. So does an id, but that has a module's name. */
const PROSE = /^\p{Lu}[^_]*$/u;

/** The phrases that fit, as they are written or as any dictionary of the store translates them. */
export function searchPhrases(view: View, query: Query): Hit[] {
  const translated = translationsOf(view, query);

  function hitsFor(name: string, file: string, hostsAt: (line: number) => Host[], offset?: number): Hit[] {
    const [fit, other] = [query.fitPhrase(name), translated.get(name)];
    const best = other && other.fit > fit ? other : { fit };
    if (!best.fit) return [];
    const line = offset === undefined ? lineOfString(textOf(view, file), name) : lineIn(view, file, offset);
    return on(hostsAt(line), { kind: 'phrase', name, file, line, ...best });
  }

  const served = [
    ...[...scriptsOf(view)].filter(([id, file]) => view.resolve(id).file === file),
    ...[...knockoutTemplatesOf(view)].filter(([id, file]) => view.resolve(`text!${id}.html`).file === file),
  ];
  const inBrowser = served.flatMap(([, file]) =>
    phrasesIn(view, file).flatMap((phrase) => hitsFor(phrase, file, () => hostsOf(view, file))),
  );
  const inPhp = [...templatesOf(view)].flatMap(([name, file]) =>
    phrasesIn(view, file).flatMap((phrase) =>
      hitsFor(phrase, file, (line) => hostsInTemplate(view, name, file, line)),
    ),
  );
  const inLayout = everyComponent(view).flatMap((component) =>
    flatten(component.settings).flatMap(({ value, file, start }) =>
      typeof value === 'string' && (PROSE.test(value) || translated.has(value))
        ? hitsFor(value, file, () => hostsOfComponent(view, component), start)
        : [],
    ),
  );
  return [...inBrowser, ...inPhp, ...inLayout];
}

function phrasesIn(view: View, file: string): string[] {
  const text = textOf(view, file);
  const phrases = PHRASE_HINT.test(text) ? extractPhrases(text) : new Set<string>();
  if (file.endsWith('.html')) {
    for (const { kind, text: plain } of tokensOf(text))
      if (kind === 'text' && !plain.startsWith('<'))
        phrases.add(decodeEntities(plain).trim().replace(/\s+/g, ' '));
  } else if (file.endsWith('.phtml') && text.includes('__(')) {
    tokenise(text).forEach(({ kind, text: phrase }, index, tokens) => {
      if (kind === 'string' && tokens[index - 2]?.text === '__') phrases.add(phrase);
    });
  }
  return [...phrases];
}

function flatten(settings: Map<string, Setting>): Setting[] {
  return [...settings.values()].flatMap((setting) => [setting, ...flatten(setting.items)]);
}

/** For each phrase, its translation that fits best. */
function translationsOf(view: View, query: Query): Map<string, Fit> {
  const best = new Map<string, Fit>();
  for (const file of dictionariesOf(view)) {
    for (const [phrase, translation] of translationsIn(view, file)) {
      const fit = query.fitPhrase(translation);
      if (fit > (best.get(phrase)?.fit ?? 0)) best.set(phrase, { fit, translation });
    }
  }
  return best;
}
