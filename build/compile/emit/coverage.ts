import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { coverageOf, ignoresInSource, isWithin, type Coverage } from '../../js/ignore-comments.ts';
import { Script } from '../../js/script.ts';
import { positionAt } from '../../shared/diagnostic.ts';

/** The parts of a built file that the `magemix-ignore` comments of its sources cover. */
export function coverageOfBuilt(code: string, map: string): Coverage[] {
  const trace = new TraceMap(map);
  const lines = code.split('\n');
  return (trace.sourcesContent ?? []).flatMap((text, source) =>
    ignoresInSource(text ?? '').flatMap((comment) =>
      coverageOf(text!, comment).flatMap((written) => [
        ...inDependencies(code, text!, written),
        ...inMappedCode(trace, lines, source, written),
      ]),
    ),
  );
}

function inMappedCode(trace: TraceMap, lines: string[], source: number, written: Coverage): Coverage[] {
  const parts: Coverage[] = [];
  for (const [index, segments] of decodedMappings(trace).entries()) {
    let open: Coverage | undefined;
    for (const [at, [start, from, line, column]] of segments.entries()) {
      if (from !== source || !isWithin(written, { line: line! + 1, column: column! + 1 })) {
        open = undefined;
        continue;
      }
      const to = { line: index + 1, column: segments[at + 1]?.[0] ?? lines[index]!.length };
      if (open) open.to = to;
      else parts.push((open = { code: written.code, from: { line: index + 1, column: start + 1 }, to }));
    }
  }
  return parts;
}

/** The list of dependencies is made anew, so the source map does not cover it. */
function inDependencies(code: string, text: string, written: Coverage): Coverage[] {
  const specifiers = new Script(text, 'module', { lang: 'ts' })
    .all('ImportDeclaration', 'ExportAllDeclaration', 'ExportNamedDeclaration')
    .filter((node) =>
      [node, node.source ?? node].some(({ start }) => isWithin(written, positionAt(text, start))),
    )
    .flatMap(({ source }) => source?.value ?? []);
  if (specifiers.length === 0) return [];

  const built = new Script(code, 'script');
  return built
    .all('ArrayExpression')[0]!
    .elements.filter((id) => specifiers.includes(built.textOf(id!)!))
    .map((id) => ({
      code: written.code,
      from: positionAt(code, id!.start),
      to: positionAt(code, id!.end - 1),
    }));
}
