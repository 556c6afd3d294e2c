const DESKTOP: Record<string, string> = {
  hover: 'hover',
  'any-hover': 'hover',
  pointer: 'fine',
  'any-pointer': 'fine',
  'prefers-color-scheme': 'light',
  'prefers-reduced-motion': 'no-preference',
};

/** Whether a media query holds for a desktop screen of this size. A feature that it does not know is false. */
export function matchesMedia(queries: string, width: number, height: number): boolean {
  function holds(condition: string): boolean {
    const [, bound, name = condition, sign, value = ''] =
      /^\(\s*(?:(min|max)-)?([a-z-]+)\s*(:|[<>]=?)\s*(.+?)\s*\)$/.exec(condition) ?? [];
    if (name === 'orientation') return value === (width > height ? 'landscape' : 'portrait');
    if (!/^(device-)?(width|height)$/.test(name))
      return /^(all|screen|)$/.test(name) || DESKTOP[name] === value;

    const excess =
      (name.endsWith('width') ? width : height) - parseFloat(value) * (value.endsWith('em') ? 16 : 1);
    const comparison = bound ? (bound === 'min' ? '>=' : '<=') : sign!;
    return excess === 0 ? /[=:]/.test(comparison) : comparison.startsWith(excess > 0 ? '>' : '<');
  }

  return queries.split(',').some((query) => {
    const [, prefix, conditions] = /^(?:(only|not)\s+)?(.*)/s.exec(query.trim().toLowerCase())!;
    return conditions!.split(/\s+and\s+/).every(holds) !== (prefix === 'not');
  });
}
