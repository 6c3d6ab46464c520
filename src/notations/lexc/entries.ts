/** Remembers which arc stands for which entry, in a few integers each, until `explain` asks. */
import { IntList } from "../../base/collections/int-list.js";
import type { Source, Span } from "../../base/errors.js";
import type { Alphabet } from "../../fst/core/alphabet.js";
import type { ArcList } from "../../fst/core/graph.js";
import type { Label } from "../../fst/core/labels.js";
import type { Lexicon } from "../../rules/origins.js";

const ENTRY_SIZE = 6;

export class EntryList {
  private readonly cells = new IntList();

  constructor(private readonly source: Source) {}

  /** `lexicon` is the state at which the entry's LEXICON starts. */
  add(lexicon: number, from: number, label: number, to: number, { start, end }: Span): void {
    const { cells } = this;
    cells.push(lexicon);
    cells.push(from);
    cells.push(label);
    cells.push(to);
    cells.push(start);
    cells.push(end);
  }

  /** `names` has each LEXICON by its state. */
  lexiconOf(
    arcs: ArcList,
    alphabet: Alphabet,
    labels: readonly Label[],
    names: ReadonlyMap<number, string>,
  ): () => Lexicon {
    const { source } = this;
    const cells = this.cells.view();
    const build = (): Lexicon => {
      const graph = arcs.build();
      const entryAt = new Int32Array(graph.label.length).fill(-1);
      // Entries and arcs were added in one order, so each state is searched only once.
      const nextArc = graph.firstArc.slice();
      for (let at = 0; at < cells.length; at += ENTRY_SIZE) {
        const [from, label, to] = [cells[at + 1], cells[at + 2], cells[at + 3]];
        while (graph.label[nextArc[from]] !== label || graph.target[nextArc[from]] !== to)
          nextArc[from]++;
        entryAt[nextArc[from]++] = at;
      }
      return {
        paths: { alphabet, labels, graph },
        isJoint: (state) => names.has(state),
        entryOf(arc) {
          const at = entryAt[arc];
          if (at < 0) return undefined;
          const span = { source, start: cells[at + 4], end: cells[at + 5] };
          return { lexicon: names.get(cells[at]) ?? "", span };
        },
      };
    };
    let built: Lexicon | undefined;
    return () => (built ??= build());
  }
}
