import { everyComponent } from '../../store/across/components/index.ts';
import { knockoutTemplatesOf, templatesOf } from '../../store/configuration/fallback/index.ts';
import { lineIn } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { hostsInTemplate, hostsOf, hostsOfComponent, on } from './hosts.ts';
import type { Hit } from './model.ts';
import type { Query } from './query.ts';

/** The names of components and templates that fit. */
export function searchViews(view: View, query: Query): Hit[] {
  const components = everyComponent(view).flatMap((component) => {
    const {
      name,
      declared: { file, start },
    } = component;
    const fit = query.fitPath(name, '.');
    if (!fit) return [];
    const line = lineIn(view, file, start);
    return on(hostsOfComponent(view, component), { kind: 'component', name, file, line, fit });
  });

  const knockout = [...knockoutTemplatesOf(view).keys()].flatMap((served) => {
    // A component names its template without the folder that the loader adds.
    const name = served.replace(/^([^/]+)\/template\//, '$1/').replace(/^Magento_Ui\/templates\//, 'ui/');
    const fit = Math.max(...[name, served, `${served}.html`].map((each) => query.fitPath(each, '/')));
    const file = fit && view.resolve(`text!${served}.html`).file;
    return file ? on(hostsOf(view, file), { kind: 'template', name, file, line: 1, fit }) : [];
  });

  const php = [...templatesOf(view)].flatMap(([name, file]) => {
    const spellings = [name, name.replace(/\.phtml$/, '')].map((each) => each.replace('::', '/'));
    const fit = Math.max(...spellings.map((each) => query.fitPath(each, '/')));
    return fit
      ? on(hostsInTemplate(view, name, file, 1), { kind: 'template', name, file, line: 1, fit })
      : [];
  });
  return [...components, ...knockout, ...php];
}
