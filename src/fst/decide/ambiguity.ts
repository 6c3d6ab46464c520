import { pairGraph } from "../algebra/products.js";
import { withNamesApart, writesSeveral } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { EPSILON_LABEL, NOT_FINAL } from "../core/graph.js";
import { LabelTable } from "../core/labels.js";
import { finish } from "../reduce/finish.js";

/** Where the second path is before the two have parted, and where it is once it has ended. */
const [TOGETHER, ENDED, FIRST_STATE] = [0, 1, 2];

/**
 * The upper strings that have more than one path. Two paths are followed side by side. Each is at a
 * place: one of the two above, a state, or an arc that it must take next.
 */
export function ambiguousStrings(machine: Fst): Fst {
  const { alphabet, labels, graph } = withNamesApart(machine);
  const { stateCount, firstArc, label, target, finalWeight } = graph;
  const firstForced = FIRST_STATE + stateCount;
  // The walk starts at (0, 0), so the first path's place 0 is its start state.
  const stateAt = (place: number): number => Math.max(0, place - FIRST_STATE);
  const arcsAt = (place: number): number[] => {
    if (place === ENDED || place >= firstForced)
      return place === ENDED ? [] : [place - firstForced];
    const state = stateAt(place);
    return Array.from(
      { length: firstArc[state + 1] - firstArc[state] },
      (_, at) => firstArc[state] + at,
    );
  };
  const canEnd = (place: number): boolean =>
    place === ENDED || (place < firstForced && finalWeight[stateAt(place)] !== NOT_FINAL);
  const table = new LabelTable();
  const reads = labels.map(({ upper }) => table.id(upper, upper));
  const after = (arc: number): number => FIRST_STATE + target[arc];

  const result = pairGraph((first, second, add) => {
    const others = arcsAt(second === TOGETHER ? first : second);
    for (const arc of arcsAt(first)) {
      const read = reads[label[arc]];
      if (second === TOGETHER) {
        add(read, after(arc), TOGETHER);
        if (writesSeveral(alphabet, labels[label[arc]])) add(read, after(arc), after(arc));
        if (read === EPSILON_LABEL && canEnd(first)) add(read, after(arc), ENDED);
      } else if (read === EPSILON_LABEL) add(read, after(arc), second);
      for (const other of others) {
        if (second === TOGETHER && other === arc) continue;
        if (read !== EPSILON_LABEL && read === reads[label[other]])
          add(read, after(arc), after(other));
        else if (read === EPSILON_LABEL && second === TOGETHER)
          add(read, after(arc), firstForced + other);
      }
    }
    if (second === TOGETHER) return NOT_FINAL;
    for (const other of others)
      if (reads[label[other]] === EPSILON_LABEL) add(EPSILON_LABEL, first, after(other));
    return canEnd(first) && canEnd(second) ? 0 : NOT_FINAL;
  });
  return finish(alphabet, table.labels, result);
}
