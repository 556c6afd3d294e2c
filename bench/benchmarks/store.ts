import path from 'node:path';
import { MB_PER_MIB, median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';
import { runBaseline, runCommand, STORE_COMMANDS, traceCommand } from '../support/store-commands.ts';

/** `explain` and `check` on a real store, against a process that only reads and parses the same files. */
export async function store(folder: string): Promise<Result> {
  const given = process.env['MAGENTO_ROOT'];
  const title = 'explain and check on a full store';
  if (!given) return { title: `${title}: skipped, as MAGENTO_ROOT is not set`, rows: [], checks: [] };

  const root = path.resolve(given);
  const result: Result = { title, rows: [], checks: [] };
  for (const command of STORE_COMMANDS) {
    const trace = traceCommand(command, root, folder);
    const { targets, findings } = JSON.parse(trace.output);
    if (command === 'explain' ? !Object.keys(targets).length : !Array.isArray(findings)) {
      throw new Error(`${command} has nothing to say of ${root}.`);
    }

    const { ours, baseline } = await interleave(11, {
      baseline: async () => runBaseline(trace),
      ours: async () => runCommand(command, root),
    });
    if (ours.some(({ output }) => output !== trace.output))
      throw new Error(`The output of ${command} varies.`);

    const [time, least] = [ours, baseline].map((runs) => runs.map(({ milliseconds }) => milliseconds));
    const { script, xml, json, text } = trace.files;
    const parsed = script.length + xml.length + json.length;
    const read = parsed + text.length;
    const peak = Math.max(...ours.map(({ peakMiB }) => peakMiB)) * MB_PER_MIB;
    result.rows.push(
      { label: `magemix ${command}`, samples: time!, unit: 'ms' },
      { label: `read ${read} files, parse ${parsed}`, samples: least!, unit: 'ms' },
    );
    result.checks.push(
      { label: `${command} / baseline`, value: median(time!) / median(least!) },
      { label: `${command}, peak memory in MB`, value: peak, atMost: 300 },
    );
  }
  return result;
}
