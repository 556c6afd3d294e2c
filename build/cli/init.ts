import { initProject } from '../init/index.ts';
import { shortPath } from '../shared/format-diagnostic.ts';
import { defineCommand } from './command.ts';

export default defineCommand({
  operands: { help: '[DIR]', most: 1 },
  flags: {
    module: { value: 'Vendor_Name', help: "The module's name. An existing module's is read from it" },
  },

  run({ module }, [dir = '.']) {
    const result = initProject(dir, { module });
    const folder = shortPath(dir);
    const enter = folder === '.' ? [] : [`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`];
    console.log(
      [
        `Set up ${result.module} in ${folder}`,
        ...result.created.map((file) => `  wrote ${file}`),
        ...result.amended.map((file) => `  added to ${file}`),
        ...result.kept.map((file) => `  kept  ${file}`),
        ...result.notes.map((note) => `\n${note}`),
        `\nNext: ${[...enter, 'npm install', 'npm test', 'npm run build'].join(' && ')}`,
      ].join('\n'),
    );
    return 0;
  },
});
