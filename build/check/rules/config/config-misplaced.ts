import path from 'node:path';
import { identifierName, keyOf, plainText } from '../../../js/walk.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { strayConfigsOf, type Stray } from '../../../store/configuration/loader/index.ts';
import { follows, isStock, textOf } from '../../../store/files/index.ts';
import type { ConfigFile, View } from '../../../store/model.ts';
import { readAmd } from '../../../store/one-file/scripts/index.ts';
import { misplacedOptions, severityOfIgnored } from '../../options/places.ts';
import type { Report, Rule } from '../../rule.ts';
import { guardFor } from '../../run-rule.ts';

export default {
  code: 'config-misplaced',
  summary: 'A configuration file or option is where Magento or RequireJS does not look.',
  *checkConfig(view, source) {
    yield* strayKeys(view, source, source.value, []);
    yield* misplacedOptions(view, source);
  },
  *checkView(view) {
    const guard = guardFor(view, 'config-misplaced');
    for (const stray of strayConfigsOf(view)) yield* guard(stray.file, () => strayFile(view, stray));
  },
} satisfies Rule;

function* strayKeys(view: View, source: ConfigFile, table: object, above: string[]): Generator<Report> {
  for (const [key, value] of Object.entries(table)) {
    const keys = [...above, key];
    const place = keys.join('.');
    if (!isTable(value) || place === 'config.mixins' || keys.length > 3) continue;
    if (!/^mixins?$/i.test(key)) {
      // Anything else in `config` is a module's own settings, whatever they are called.
      if (above[0] !== 'config' || key === 'config') yield* strayKeys(view, source, value, keys);
      continue;
    }

    for (const [target, mixins] of Object.entries(value)) {
      for (const [mixin, state] of Object.entries(isTable(mixins) ? mixins : {})) {
        yield {
          severity: severityOfIgnored(view, target, mixin, state),
          file: source.file,
          span: source.spanOf(keys),
          subject: [place],
          target,
          mixin,
          message: `The entry for ${mixin} is ignored: it is under "${place}", and Magento reads only "config.mixins".`,
          fix: 'Move it: var config = { config: { mixins: { ... } } }.',
        };
      }
    }
  }
}

function* strayFile(view: View, { file, owner, home }: Stray): Generator<Report> {
  const { script } = readAmd(view.store, file);
  const declared = script.all('VariableDeclarator').find(({ id }) => identifierName(id) === 'config');
  if (!declared) return;

  const ids = script.all('Literal').flatMap((node) => plainText(node) ?? []);
  // A theme, or a module that builds on this one, may have taken over what the file declares.
  const isHeir = ({ owner: other }: ConfigFile): boolean =>
    other?.kind === 'module' ? follows(view.store, other, owner.name) : owner.kind === 'module';
  const inUse = view.configFiles
    .filter((each) => each.owner === owner || (isHeir(each) && !isStock(view.store, each.file)))
    .map((each) => textOf(view, each.file))
    .join();
  const isCopy = ids.every((id) => inUse.includes(id));

  const hasMixins = script
    .all('Property')
    .some((node) => keyOf(node) === 'mixins' && script.within(node.value, 'Property').length > 0);
  const severity = hasMixins ? 'error' : 'warning';
  yield {
    severity: isCopy ? 'info' : severity,
    file,
    span: declared.id,
    message: `Magento never reads this file: it is not ${path.basename(file) === 'requirejs-config.js' ? 'in a folder where it looks' : 'named requirejs-config.js'}.`,
    fix: isCopy
      ? 'Delete it: it adds nothing to the file that is read.'
      : `Move its content to ${home} in ${owner.name}.`,
  };
}
