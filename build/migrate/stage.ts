import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findInstallation } from '../init/installation.ts';
import { withScaffold } from '../init/scaffold.ts';
import { addTsconfig } from '../init/tsconfig.ts';
import { realPath } from '../shared/paths.ts';

/** A temporary project, in which the result is type-checked and built before the user's folder is touched. */
export class Stage {
  readonly folder: string = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'magemix-migrate-')));

  constructor(compilerOptions: Record<string, unknown>) {
    fs.mkdirSync(path.join(this.folder, 'node_modules'));
    fs.symlinkSync(findInstallation().root, path.join(this.folder, 'node_modules/magemix'), 'junction');
    withScaffold(this.folder, (scaffold) => {
      addTsconfig(scaffold, ['src'], compilerOptions);
      scaffold.write();
    });
  }

  /** Makes these the project's files. */
  replace(files: Map<string, string>): void {
    fs.rmSync(path.join(this.folder, 'src'), { recursive: true, force: true });
    this.add(files);
  }

  add(files: Map<string, string>): void {
    for (const [name, text] of files) {
      const file = path.join(this.folder, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
