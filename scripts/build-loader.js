// Builds dist/Magemix_Loader. All of its code is one requirejs-config.js, which `magemix build` has no way to compile.
import path from 'node:path';
import { build } from 'rolldown';
import { minify } from '../build/compile/magento-compat/minify.ts';
import { Rewrite } from '../build/compile/magento-compat/rewrite.ts';
import { composerJson, moduleXml, registrationPhp } from '../build/config/module-files.ts';
import { openOutput } from '../build/output/index.ts';
import { GENERATED_MARK } from '../build/shared/output-file.ts';

const MODULE = 'Magemix_Loader';
const ROOT = path.resolve(import.meta.dirname, '..');
/** Every page of the store runs this file, so a browser that could not parse it would run no script at all. */
const TARGET = 'es2015';

const { output } = await build({
  input: path.join(ROOT, 'src/loader/index.ts'),
  tsconfig: false,
  transform: { target: TARGET },
  write: false,
  output: { format: 'iife' },
});
const script = new Rewrite(output[0].code);
minify(script, TARGET);

const manifest = JSON.parse(composerJson(MODULE));
// Magento 2.3.7
manifest.require['magento/framework'] = '>=102.0.7';

openOutput(path.join(ROOT, 'dist', MODULE)).commit([
  { path: 'registration.php', content: registrationPhp(MODULE) },
  { path: 'composer.json', content: `${JSON.stringify(manifest, null, 4)}\n` },
  { path: 'etc/module.xml', content: moduleXml(MODULE, []) },
  {
    path: 'view/base/requirejs-config.js',
    content: `${GENERATED_MARK}\nvar config = {};\n${script.code.trimEnd()}\n`,
  },
]);
console.log(`Built ${MODULE} in dist/${MODULE}`);
