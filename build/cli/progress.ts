const WIDTH = 30;

/** Shows how far a job is: as one bar on a terminal, and in a log as a line for each tenth. */
export function progressBar(stream: NodeJS.WriteStream, noun: string): (done: number, total: number) => void {
  let shown = -1;
  return (done, total) => {
    const share = total ? Math.min(done / total, 1) : 1;
    const bar = `[${'#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '-')}] ${done} of ${total} ${noun}`;
    const tenth = Math.floor(share * 10);
    if (stream.isTTY) stream.write(`\r${bar}${share === 1 ? '\n' : ''}`);
    else if (tenth > shown) stream.write(`${bar}\n`);
    shown = tenth;
  };
}
