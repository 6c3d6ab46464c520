/** AT&T text: one line for each arc and each final state. */
import { EPSILON, FIRST_NAMED_CLASS, OTHER } from "../fst/alphabet.js";
import { nameOfClass, spelledOut } from "../fst/arcs.js";
import { type Fst, isWeighted, usesClass } from "../fst/fst.js";
import { NOT_FINAL } from "../fst/graph.js";
import { isCopy } from "../fst/labels.js";
import { roundWeight } from "../fst/paths.js";
import { ByteWriter, utf8 } from "./byte-writer.js";
import type { WriteOptions } from "./options.js";

const IDENTITY = "@_IDENTITY_SYMBOL_@";
const UNKNOWN = "@_UNKNOWN_SYMBOL_@";
const TAB = 9;

export function writeAtt(machine: Fst, options: WriteOptions): Uint8Array {
  const fst = spelledOut(machine);
  const { alphabet, labels, graph } = fst;
  const weighted = isWeighted(fst);
  const weightField = (weight: number): string => (weighted ? `\t${roundWeight(weight)}` : "");
  const spell = (id: number, other: string): string => {
    const name = nameOfClass(alphabet, id, { epsilon: "@0@", other });
    const escaped = name.replaceAll("\t", "@_TAB_@").replaceAll("\n", "@_NEWLINE_@");
    return options.dialect === "foma" ? escaped : escaped.replaceAll(" ", "@_SPACE_@");
  };
  const tails = labels.map((label) => {
    const other = isCopy(label) ? IDENTITY : UNKNOWN;
    return utf8(
      `\t${spell(label.upper, other)}\t${spell(label.lower, other)}${weightField(label.weight)}\n`,
    );
  });

  const out = new ByteWriter();
  for (let state = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      out.decimal(state);
      out.byte(TAB);
      out.decimal(graph.target[arc]);
      out.bytes(tails[graph.label[arc]]);
    }
    if (graph.finalWeight[state] !== NOT_FINAL)
      out.text(`${state}${weightField(graph.finalWeight[state])}\n`);
  }
  // The format has no alphabet, so a symbol that `?` must not match gets an arc to a dead state.
  if (usesClass(fst, OTHER)) {
    const onArcs = new Set([EPSILON, ...labels.flatMap((label) => [label.upper, label.lower])]);
    for (let id = FIRST_NAMED_CLASS; id < alphabet.classCount; id++) {
      if (!onArcs.has(id))
        out.text(`0\t${graph.stateCount}\t${spell(id, "")}\t${spell(id, "")}${weightField(0)}\n`);
    }
  }
  return out.view();
}
