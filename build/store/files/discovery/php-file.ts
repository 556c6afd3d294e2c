import { readPhp, type PhpFile } from '../../../php/read.ts';
import { tokenise } from '../../../php/tokens.ts';
import { encodingOf } from '../../../shared/text-file.ts';
import type { StoreFault } from '../../model.ts';
import { faultOf, type Files } from '../disk.ts';

/** One of the store's PHP files, unless it is missing or broken. What is wrong with it goes to `faults`. */
export function readPhpFile(file: string, files: Files, faults: StoreFault[]): PhpFile | undefined {
  if (!files.has(file)) return undefined;
  try {
    const text = files.read(file);
    const fault = outputFault(text, files.unusualBytes(file));
    if (fault) faults.push({ file, line: 1, ...fault });
    return readPhp(text, file);
  } catch (error) {
    faults.push(faultOf(error, file));
    return undefined;
  }
}

/** The warning for PHP that may well be sound. `what` is the part of the store that is not known. */
export function notFollowed(place: { file: string; line?: number | undefined }, what: string): StoreFault {
  const fix = 'Write it with constant values, or check that part of the store by hand.';
  return { ...place, severity: 'warning', message: `${what} cannot be told without running PHP.`, fix };
}

/** PHP prints whatever is not between its tags. */
function outputFault(text: string, bytes: Buffer | undefined): Omit<StoreFault, 'file'> | undefined {
  if (bytes && encodingOf(bytes).startsWith('utf-16')) {
    return { message: 'The file is UTF-16, so PHP prints it and does not run it.', fix: 'Save it as UTF-8.' };
  }
  const hasMark = bytes?.toString('hex', 0, 3) === 'efbbbf';
  if (!hasMark && text.replace(/^#!.*\r?\n/, '').indexOf('<?') <= 0) return undefined;

  const output = hasMark ? 'a byte-order mark' : 'text or white space';
  const fix = hasMark ? 'Save it as UTF-8 without a byte-order mark.' : 'Start the file with <?php.';
  const code = tokenise(text)
    .map((token) => token.text)
    .join(' ');
  const first = /^(?:declare \([^)]*\) ; )*?(declare \([^)]*\bstrict_types|namespace )/i.exec(code)?.[1];
  const effect = first
    ? `PHP allows no output before ${/^n/i.test(first) ? 'a namespace' : 'declare(strict_types=1)'}, so Magento does not start.`
    : 'PHP prints that on every request, which can break headers, JSON and images.';
  return {
    severity: first ? 'error' : 'info',
    message: `The file has ${output} before <?php. ${effect}`,
    fix,
  };
}
