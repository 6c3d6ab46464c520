/** Changes to the spellings on a machine's arcs. Each costs one pass over it. */
import { mapLabels, splitLabels } from "../../fst/algebra/projection.js";
import { excluding, forget } from "../../fst/algebra/substitute.js";
import { singlingOut } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { overAlphabet } from "../../fst/core/harmonize.js";
import { isCopy } from "../../fst/core/labels.js";
import { type Respelling, rowsFor } from "../../text/respelling.js";

/** With `keepsWritten`, what the machine writes on its lower side, and does not copy, stays as it is. */
export function respelled(fst: Fst, respelling: Respelling, keepsWritten = false): Fst {
  const changes = [...respelling].filter(([old]) => fst.alphabet.has(old));
  if (changes.length === 0) return fst;
  const known = excluding(
    fst,
    changes.flatMap(([, symbols]) => symbols),
  );
  const result = splitLabels(
    ...rowsFor(known, new Map(changes), keepsWritten ? "upper" : undefined),
  );
  return keepsWritten
    ? result
    : forget(
        result,
        changes.map(([old]) => old),
      );
}

/**
 * The machine reads each key of `like` as it reads the symbols given for it, which may be none. What it
 * copies keeps its spelling, and so does what it writes.
 */
export function readingLike(fst: Fst, like: Respelling): Fst {
  const alphabet = singlingOut([...like].flat(2), fst.alphabet);
  const changed = new Set(Array.from(like.keys(), (symbol) => alphabet.classOf(symbol)));
  const readers = new Map<number, number[]>();
  for (const [symbol, models] of like) {
    for (const id of models.map((model) => alphabet.classOf(model)))
      readers.set(id, [...(readers.get(id) ?? []), alphabet.classOf(symbol)]);
  }
  return mapLabels(overAlphabet(fst, alphabet), (label) => [
    ...(changed.has(label.upper) ? [] : [label]),
    ...(readers.get(label.upper) ?? []).map((upper) => ({
      ...label,
      upper,
      lower: isCopy(label) ? upper : label.lower,
    })),
  ]);
}
