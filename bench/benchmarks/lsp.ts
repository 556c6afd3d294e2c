import { once } from 'node:events';
import path from 'node:path';
import type { Duplex } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import type { Span } from '../../build/js/walk.ts';
import { customFilesOf } from '../../build/store/across/graph/index.ts';
import { readLayout } from '../../build/store/configuration/layout/index.ts';
import { openStore } from '../../build/store/index.ts';
import { Editor } from '../../test/lsp/client.ts';
import { median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';
import { runCommand } from '../support/store-commands.ts';

const ROUNDS = 15;
const KINDS = ['script', 'template', 'layout'] as const;

type Kind = (typeof KINDS)[number];

interface Subject {
  root: string;
  files: Record<Kind, string[]>;
  /** A file's text with a new line that names a missing script. */
  withFault(kind: Kind, file: string, id: string): string;
}

const SKIPPED =
  'skipped, as MAGENTO_ROOT is not a store whose extensions have scripts, templates and layouts';

/** From a key to its diagnostics, over stdio and with the server's pause, against a cold `check` of the store. */
export async function lsp(): Promise<Result> {
  const title = 'Diagnostics after a key';
  const subject = openSubject();
  if (!subject) return { title: `${title}: ${SKIPPED}`, rows: [], checks: [] };
  const { root, files } = subject;
  const editor = new Editor(root);

  /** Each key is pressed in another file. */
  function typist(kind: Kind): () => Promise<number> {
    let round = 0;
    return async () => {
      const file = files[kind][Math.floor((round++ * files[kind].length) / (ROUNDS + 1))]!;
      await editor.check(file);
      await editor.ask('codeLens', file);
      const start = performance.now();
      await type(editor, subject!, kind, file, round);
      const milliseconds = performance.now() - start;
      editor.close(file);
      return milliseconds;
    };
  }

  try {
    await editor.started;
    const { cold, ...keys } = await interleave(ROUNDS, {
      cold: async () => runCommand('check', root).milliseconds,
      script: typist('script'),
      template: typist('template'),
      layout: typist('layout'),
    });
    return {
      title,
      rows: [
        { label: 'magemix check', samples: cold, unit: 'ms' },
        ...KINDS.map((kind) => ({ label: `a key in a ${kind}`, samples: keys[kind], unit: 'ms' })),
      ],
      checks: KINDS.map((kind) => ({
        label: `${kind} / cold`,
        value: median(keys[kind]) / median(cold),
        atMost: 0.2,
      })),
    };
  } finally {
    editor.stop();
  }
}

/** The server's heap while six open files are edited in turn, each time to a text that it has not seen. */
export async function lspMemory(): Promise<Result> {
  const title = "The language server's heap";
  const subject = openSubject();
  if (!subject) return { title: `${title}: ${SKIPPED}`, rows: [], checks: [] };
  const flags = ['--expose-gc', '--require', path.join(import.meta.dirname, '../support/report-heap.cjs')];
  const [editor, fresh] = [new Editor(subject.root, { flags }), new Editor(subject.root)];
  const open = [1, 2].flatMap((third) =>
    KINDS.map((kind) => ({
      kind,
      file: subject.files[kind][Math.floor((subject.files[kind].length * third) / 3)]!,
    })),
  );

  let edits = 0;
  async function heapAfter(total: number): Promise<number> {
    for (; edits < total; edits++) {
      const { kind, file } = open[edits % open.length]!;
      await type(editor, subject!, kind, file, edits);
      await Promise.all(
        ['codeLens', 'hover', 'completion'].map((method) => editor.ask(method, file, 'Magento_Ui/js/abs')),
      );
    }
    const pipe = editor.process.stdio[3] as Duplex;
    pipe.write('?');
    return Number(await once(pipe, 'data')) / 1024 ** 2;
  }

  try {
    await Promise.all([editor.started, fresh.started]);
    const [early, late] = [await heapAfter(100), await heapAfter(1000)];
    for (const [file, document] of editor.documents) fresh.type(file, document.getText());
    for (const [file, document] of editor.documents) {
      const [ours, theirs] = await Promise.all(
        [editor, fresh].map((each) => each.check(file, document.getText())),
      );
      if (!isDeepStrictEqual(ours, theirs))
        throw new Error(`A fresh server finds something else in ${file}.`);
    }
    return {
      title,
      rows: [
        { label: 'after 100 edits', samples: [early], unit: 'MiB' },
        { label: 'after 1,000 edits', samples: [late], unit: 'MiB' },
      ],
      checks: [{ label: '1,000 / 100', value: late / early, atMost: 1.2 }],
    };
  } finally {
    for (const each of [editor, fresh]) each.stop();
  }
}

async function type(
  editor: Editor,
  subject: Subject,
  kind: Kind,
  file: string,
  count: number,
): Promise<void> {
  const id = `Magento_Ui/js/absent${count}`;
  const found = await editor.check(file, subject.withFault(kind, file, id));
  if (!found.some(({ message }) => String(message).includes(id)))
    throw new Error(`${id} was not reported in ${file}.`);
}

function openSubject(): Subject | undefined {
  const given = process.env['MAGENTO_ROOT'];
  if (!given) return undefined;
  const store = openStore(given);
  const view = store.view();
  const { code, markup, layouts } = customFilesOf(view);
  const componentIn = (file: string): Span | undefined =>
    readLayout(view, { file }).starts.find(({ kind }) => kind === 'component');
  const files = {
    script: code.filter((file) => file.endsWith('.js') && /^define\(\s*\[/m.test(store.read(file))),
    template: markup.filter((file) => file.endsWith('.phtml')),
    layout: layouts.map(({ file }) => file).filter(componentIn),
  };
  if (KINDS.some((kind) => !files[kind].length)) return undefined;

  function withFault(kind: Kind, file: string, id: string): string {
    const text = store.read(file);
    if (kind === 'script') return `require(['${id}']);\n${text}`;
    if (kind === 'template') return `<div data-mage-init='{"${id}": {}}'></div>\n${text}`;
    const { start, end } = componentIn(file)!;
    return `${text.slice(0, start)}\n${id}${text.slice(end)}`;
  }
  return { root: store.root, files, withFault };
}
