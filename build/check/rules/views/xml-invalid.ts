import path from 'node:path';
import { pagesOf } from '../../../store/across/graph/index.ts';
import { layoutsByHandle } from '../../../store/configuration/layout/index.ts';
import { faultOf, inside, isStock } from '../../../store/files/index.ts';
import type { StoreFault, View } from '../../../store/model.ts';
import { readXmlTree } from '../../../store/one-file/markup/index.ts';
import type { Report, Rule } from '../../rule.ts';

const LAYOUT =
  'Magento leaves out the whole file, or in developer mode shows an error in place of each page.';
const COMPONENT = 'Magento shows an error in place of each page that has this component.';
const SETTINGS = 'Magento shows an error in place of each page that needs these settings.';
/** Magento reads a UI component's file by its name, so not a hidden one or one in some other folder. */
const COMPONENT_FILE = /\/ui_component\/(?:[^./][^/]*|etc\/definition\.xml)$/;

export default {
  code: 'xml-invalid',
  summary: 'A layout, a UI component or a file of settings is not valid XML, so it was not checked.',
  *checkLayout(view, layout) {
    if (!layout.handle && !COMPONENT_FILE.test(view.store.relative(layout.file))) return;
    const [report] = toReports(readXmlTree(view, layout.file).fault, layout.handle ? LAYOUT : COMPONENT);
    if (!report) return;
    const isUsed = path.basename(layout.file) === 'definition.xml' || pagesOf(view, layout.file).length > 0;
    yield isUsed
      ? report
      : { ...report, severity: 'warning', message: `${report.message} No page is seen to use the file.` };
  },
  *checkView(view) {
    const { store, area } = view;
    for (const places of layoutsByHandle(view, 'page_layout').values()) {
      for (const layout of places.values()) {
        if (!isStock(store, layout.file)) yield* toReports(readXmlTree(view, layout.file).fault, LAYOUT);
      }
    }
    for (const { folder } of store.modules.filter(({ enabled }) => enabled)) {
      if (isStock(store, folder)) continue;
      for (const name of ['config.xml', 'csp_whitelist.xml', `${area}/csp_whitelist.xml`])
        yield* toReports(faultIn(view, inside(folder, `etc/${name}`)), SETTINGS);
    }
  },
} satisfies Rule;

function faultIn({ store }: View, file: string): StoreFault | undefined {
  try {
    if (store.has(file)) store.readXml(file);
    return undefined;
  } catch (error) {
    return faultOf(error, file);
  }
}

/** A fault without a line is that of an unreadable file, which is for `not-read`. */
function toReports(fault: StoreFault | undefined, effect: string): Report[] {
  if (!fault?.line) return [];
  const {
    file,
    line,
    column,
    message,
    fix = 'Mend the XML. Until then, what it starts is not checked.',
  } = fault;
  return [{ severity: 'error', file, line, column, message: `${message} ${effect}`, fix }];
}
