/**
 * Composition. A result state is a pair of operand states and one bit. The bit keeps one order of
 * the moves that only one operand makes: the first's deletions come before the second's
 * insertions, so no pair of paths yields two.
 */
import { type Alphabet, EPSILON } from "./alphabet.js";
import { finish, type Fst } from "./fst.js";
import { GraphBuilder, seekArc } from "./graph.js";
import { harmonize } from "./harmonize.js";
import { PairTable } from "./interning.js";
import { firstLabelByUpper, isCopy, type Label, LabelTable } from "./labels.js";

export function compose(first: Fst, second: Fst): Fst {
  return composeHarmonized(...harmonize(first, second));
}

/**
 * Composes two machines over one alphabet. A symbol of a `transparent` class is not matched by the
 * other machine, but passes by it into the result.
 */
export function composeHarmonized(
  first: Fst,
  second: Fst,
  transparent: ReadonlySet<number> = new Set(),
): Fst {
  const { alphabet, labels: labelsA, graph: a } = first;
  const { labels: labelsB, graph: b } = second;
  const goesAlone = (middle: number): boolean => middle === EPSILON || transparent.has(middle);
  const table = new LabelTable();
  const firstLabelB = firstLabelByUpper(labelsB, alphabet.classCount);
  const middleOf = Int32Array.from(labelsA, (label) =>
    goesAlone(label.lower) ? EPSILON : label.lower,
  );
  const aloneA = labelsA.map((label) => (goesAlone(label.lower) ? table.idOf(label) : 0));
  const aloneB = labelsB.map((label) => (goesAlone(label.upper) ? table.idOf(label) : 0));
  const aloneEndB = aloneB.findLastIndex((id) => id !== 0) + 1;
  // For each label of the first operand, what it makes with each label that can follow it.
  const joined: (number[] | undefined)[][] = labelsA.map(() => []);

  const pairs = new PairTable();
  const out = new GraphBuilder();
  pairs.intern(0, 0);
  for (let id = 0; id < pairs.size; id++) {
    const stateA = pairs.first(id);
    const stateB = pairs.second(id) >> 1;
    const hasInserted = (pairs.second(id) & 1) === 1;
    const endB = b.firstArc[stateB + 1];
    let canDelete = 0;
    for (let arcA = a.firstArc[stateA], endA = a.firstArc[stateA + 1]; arcA < endA; arcA++) {
      const labelA = a.label[arcA];
      const middle = middleOf[labelA];
      if (middle === EPSILON) {
        canDelete = 1;
        if (!hasInserted) out.addArc(aloneA[labelA], pairs.intern(a.target[arcA], 2 * stateB));
        continue;
      }
      const from = firstLabelB[middle];
      const to = firstLabelB[middle + 1];
      for (let arcB = seekArc(b, stateB, from); arcB < endB && b.label[arcB] < to; arcB++) {
        const labelB = b.label[arcB];
        const ids = (joined[labelA][labelB - from] ??= join(
          labelsA[labelA],
          labelsB[labelB],
          alphabet,
          table,
        ));
        const target = pairs.intern(a.target[arcA], 2 * b.target[arcB]);
        for (let at = 0; at < ids.length; at++) out.addArc(ids[at], target);
      }
    }
    for (let arcB = b.firstArc[stateB]; arcB < endB && b.label[arcB] < aloneEndB; arcB++) {
      if (aloneB[b.label[arcB]] === 0) continue;
      out.addArc(aloneB[b.label[arcB]], pairs.intern(stateA, 2 * b.target[arcB] + canDelete));
    }
    out.endState(a.finalWeight[stateA] + b.finalWeight[stateB]);
  }
  return finish(alphabet, table.labels, out.build());
}

/** The labels that do what `a` and then `b` do. They agree on the class between them. */
function join(a: Label, b: Label, alphabet: Alphabet, table: LabelTable): number[] {
  const weight = a.weight + b.weight;
  if (isCopy(a)) return [table.id(b.upper, b.lower, weight, b.differs)];
  if (isCopy(b)) return [table.id(a.upper, a.lower, weight, a.differs)];
  // In a class of two, changing a symbol twice can only bring it back.
  if (a.differs && b.differs && alphabet.sizeOf(a.upper) === 2) {
    return [table.id(a.upper, a.upper, weight)];
  }
  return table.allPairs(alphabet, a.upper, b.lower, weight);
}
