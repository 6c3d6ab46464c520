/** Gives a class of its own to each symbol whose identity lookup must know. */
import { Alphabet, FIRST_NAMED_CLASS } from "../fst/core/alphabet.js";
import type { Fst } from "../fst/core/fst.js";
import { ArcList } from "../fst/core/graph.js";
import { compareLabels, isCopy } from "../fst/core/labels.js";
import { isFlag } from "../fst/flags/flags.js";

/** The algebra's `overAlphabet` would do, but would add a tenth to the runtime that pages ship. */
export function withLoneSymbols(fst: Fst): Fst {
  const { alphabet, labels, graph } = fst;
  const varying = new Set(labels.map((label) => label.differs && label.upper));
  const members = [...alphabet.members];
  const partsOf = alphabet.members.map((symbols, id) => {
    const isLone = (symbol: string): boolean => varying.has(id) || isFlag(symbol);
    const rest = symbols.filter((symbol) => !isLone(symbol));
    const parts = symbols.filter(isLone).map((symbol) => [symbol]);
    members[id] = rest.length > 0 || id < FIRST_NAMED_CLASS ? rest : (parts.pop() as string[]);
    return [id, ...parts.map((part) => members.push(part) - 1)];
  });
  if (members.length === alphabet.classCount) return fst;

  const fine = new Alphabet(members);
  const refined = labels.flatMap((label, old) =>
    partsOf[label.upper].flatMap((upper) =>
      (isCopy(label) ? [upper] : partsOf[label.lower])
        .map((lower) => ({
          ...label,
          upper,
          lower,
          differs: label.differs && upper === lower,
          old,
        }))
        .filter(({ differs }) => !differs || fine.sizeOf(upper) > 1),
    ),
  );
  const arcsWith = labels.map((): number[] => []);
  const out = new ArcList();
  out.addStates(graph.stateCount - 1);
  for (let state = 0; state < graph.stateCount; state++) {
    out.setFinal(state, graph.finalWeight[state]);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
      arcsWith[graph.label[arc]].push(state, graph.target[arc]);
  }
  // Adding the arcs label by label leaves each state's sorted.
  refined.sort(compareLabels).forEach(({ old }, label) => {
    const arcs = arcsWith[old];
    for (let at = 0; at < arcs.length; at += 2) out.addArc(arcs[at], label, arcs[at + 1]);
  });
  return { alphabet: fine, labels: refined, graph: out.build() };
}
