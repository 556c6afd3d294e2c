const WINDOW = 100;

/**
 * A function that gives the `primaryLocationLineHash` of a line, by which GitHub follows an alert from commit to commit.
 * It must be the value that GitHub's upload action computes, as that warns of each one that differs: a hash of the 100
 * characters from the line's start on, blanks aside, and a count of the lines so far that start with the same ones.
 */
export function lineHasher(text: string): (line: number) => string | undefined {
  const dense = `${text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '')}\uffff`;
  const starts = [0, ...Array.from(dense.matchAll(/\n/g), ({ index }) => index + 1)];

  return (line) => {
    const start = starts[line - 1];
    if (start === undefined) return undefined;
    const window = dense.slice(start, start + WINDOW);
    const repeats = starts.filter((each) => each <= start && dense.startsWith(window, each)).length;
    let hash = 0n;
    for (let index = 0; index < WINDOW; index++) hash = hash * 37n + BigInt(window.charCodeAt(index) || 0);
    return `${BigInt.asUintN(64, hash).toString(16)}:${repeats}`;
  };
}
