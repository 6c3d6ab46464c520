/**
 * Rewrites text line by line as it arrives, however it is cut into chunks. A line ends at LF, CR LF
 * or CR. The ends, and a byte-order mark at the very start, are copied and are no part of any line.
 */
const MARK = "\ufeff";

export class LineFilter {
  /** How many lines have been rewritten. */
  lineCount = 0;
  private unended = "";
  /** Is copied if it comes next: the mark at first, and then an LF after each CR. */
  private expected = MARK;

  /** Lines are numbered from 1. */
  constructor(private readonly rewrite: (line: string, number: number) => string) {}

  /** The output for all the lines that end in the chunk. A CR does not wait for its LF. */
  push(chunk: string): string {
    const pieces: string[] = [];
    // Where the next of each is. Searching only once it is passed keeps the time linear.
    let [lf, cr] = [-1, -1];
    const find = (end: string, from: number): number => {
      const at = chunk.indexOf(end, from);
      return at < 0 ? chunk.length : at;
    };
    for (let start = 0; start < chunk.length;) {
      if (chunk[start] === this.expected) pieces.push(chunk[start++]);
      if (lf < start) lf = find("\n", start);
      if (cr < start) cr = find("\r", start);
      const end = Math.min(lf, cr);
      this.unended += chunk.slice(start, end);
      if (end < chunk.length) pieces.push(this.takeLine(), chunk[end]);
      this.expected = cr < lf ? "\n" : "";
      start = end + 1;
    }
    return pieces.join("");
  }

  /** The output for a last line that has no end. */
  end(): string {
    return this.unended && this.takeLine();
  }

  private takeLine(): string {
    const line = this.unended;
    this.unended = "";
    return this.rewrite(line, ++this.lineCount);
  }
}
