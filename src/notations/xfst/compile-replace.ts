import { chargeStates } from "../../base/budget/charges.js";
import { RulecError } from "../../base/errors.js";
import { crossProduct } from "../../fst/algebra/products.js";
import { concat, weigh } from "../../fst/algebra/rational.js";
import { classMachine, embed } from "../../fst/algebra/substitute.js";
import { EPSILON, MAX_LISTED, OTHER, subclassesIn } from "../../fst/core/alphabet.js";
import { nameOfClass, spelledOut } from "../../fst/core/arcs.js";
import { EMPTY_STRING, sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { ArcList, NOT_FINAL } from "../../fst/core/graph.js";
import { graphOver, jointAlphabet } from "../../fst/core/harmonize.js";
import { LabelTable, opposite, type Side } from "../../fst/core/labels.js";
import { finish } from "../../fst/reduce/finish.js";

const [OPEN, CLOSE] = ["^[", "^]"];

/** A path from one `^[`, as far as it has been followed. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly symbols: readonly string[];
  /** The classes on the other side. */
  readonly otherSide: readonly number[];
  readonly weight: number;
  readonly length: number;
}

/** Reads each stretch between `^[` and `^]` on `side` as an expression, and puts its machine there. */
export function compileReplace(
  machine: Fst,
  side: Side,
  compileSymbols: (symbols: readonly string[]) => Fst,
): Fst {
  const fst = spelledOut(machine, MAX_LISTED);
  const { labels, graph } = fst;
  const nameOn = (arc: number): string =>
    nameOfClass(fst.alphabet, labels[graph.label[arc]][side], { epsilon: "", other: "?" });
  const extend = (stretch: Stretch, arc: number): Stretch => {
    const label = labels[graph.label[arc]];
    if (label[side] === OTHER)
      throw new RulecError(
        "invalid",
        "an unknown symbol lies between ^[ and ^], and cannot be read as text",
        { hint: 'for the operator, write "?"' },
      );
    if (fst.alphabet.sizeOfRanges(label[side]) > 0)
      throw new RulecError(
        "invalid",
        "a large class lies between ^[ and ^], and cannot be read as text",
      );
    const [own, other] = [nameOn(arc), label[opposite(side)]];
    return {
      from: stretch.from,
      to: graph.target[arc],
      symbols: ["", OPEN, CLOSE].includes(own) ? stretch.symbols : [...stretch.symbols, own],
      otherSide: other === EPSILON ? stretch.otherSide : [...stretch.otherSide, other],
      weight: stretch.weight + labels[graph.label[arc]].weight,
      length: stretch.length + 1,
    };
  };

  const unfinished: Stretch[] = [];
  const plainArcs: [number, number][] = [];
  for (let from = 0; from < graph.stateCount; from++) {
    for (let arc = graph.firstArc[from]; arc < graph.firstArc[from + 1]; arc++) {
      if (nameOn(arc) !== OPEN) plainArcs.push([from, arc]);
      else
        unfinished.push(
          extend({ from, to: from, symbols: [], otherSide: [], weight: 0, length: 0 }, arc),
        );
    }
  }
  const replaced: { from: number; to: number; fst: Fst }[] = [];
  for (let next = unfinished.pop(), steps = 1; next; next = unfinished.pop()) {
    chargeStates(steps++);
    if (next.length > graph.stateCount)
      throw new RulecError("invalid", "a cycle lies between ^[ and ^]");
    if (graph.finalWeight[next.to] !== NOT_FINAL)
      throw new RulecError("invalid", "a path has ^[ but no ^] after it");
    for (let arc = graph.firstArc[next.to]; arc < graph.firstArc[next.to + 1]; arc++) {
      const stretch = extend(next, arc);
      if (nameOn(arc) !== CLOSE) {
        unfinished.push(stretch);
        continue;
      }
      const own = stretch.symbols.length > 0 ? compileSymbols(stretch.symbols) : EMPTY_STRING;
      const other = stretch.otherSide.some((id) => fst.alphabet.sizeOf(id) > 1)
        ? concat(stretch.otherSide.map((id) => classMachine(fst.alphabet, id)))
        : sequence(stretch.otherSide.map((id) => fst.alphabet.named[id][0]));
      const pair = side === "upper" ? crossProduct(own, other) : crossProduct(other, own);
      replaced.push({ from: stretch.from, to: stretch.to, fst: weigh(pair, stretch.weight) });
    }
  }

  const alphabet = jointAlphabet([fst, ...replaced.map((one) => one.fst)]);
  const table = new LabelTable();
  const subclasses = subclassesIn(alphabet, fst.alphabet);
  const refined = labels.map((label) => table.refine(label, alphabet, subclasses));
  const out = new ArcList();
  out.addStates(graph.stateCount - 1);
  for (let state = 0; state < graph.stateCount; state++)
    out.setFinal(state, graph.finalWeight[state]);
  for (const [from, arc] of plainArcs)
    for (const id of refined[graph.label[arc]]) out.addArc(from, id, graph.target[arc]);
  for (const { from, to, fst: part } of replaced)
    out.addArc(from, 0, embed(out, table, graphOver(part, alphabet, table), to));
  return finish(alphabet, table.labels, out.build());
}
