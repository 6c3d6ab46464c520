/**
 * Operations on a machine's own states and arcs, which foma offers beside the algebra. Machines
 * are always minimal, so each result depends only on the operand's paths. Each is one pass over
 * the arcs, and then `finish`.
 */
import { mapLabels, splitLabels } from "../algebra/projection.js";
import { forget } from "../algebra/substitute.js";
import {
  Alphabet,
  commonRefinement,
  EPSILON,
  FIRST_NAMED_CLASS,
  OTHER,
  singlingOut,
} from "../core/alphabet.js";
import { spelledOut, withNamesApart } from "../core/arcs.js";
import type { Fst } from "../core/fst.js";
import { ArcList, GraphBuilder, NOT_FINAL } from "../core/graph.js";
import { overAlphabet, shareLabels } from "../core/harmonize.js";
import { type Label, LabelTable } from "../core/labels.js";
import { isFlag } from "../flags/flags.js";
import { finish } from "../reduce/finish.js";

/** Spells every multi-character symbol out, with an arc for each character. Flags stay whole. */
export function letterMachine(machine: Fst): Fst {
  const lettersOf = (symbol: string): string[] => (isFlag(symbol) ? [symbol] : Array.from(symbol));
  const symbols = machine.alphabet.symbols();
  const alphabet = singlingOut([...symbols, ...symbols.flatMap(lettersOf)], machine.alphabet);
  const classesOf = (id: number): number[] =>
    id < FIRST_NAMED_CLASS || alphabet.sizeOfRanges(id) > 0
      ? [id]
      : lettersOf(alphabet.named[id][0]).map((letter) => alphabet.classOf(letter));
  const split = splitLabels(overAlphabet(machine, alphabet), (label) => {
    const [upper, lower] = [classesOf(label.upper), classesOf(label.lower)];
    return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => ({
      upper: upper[at] ?? EPSILON,
      lower: lower[at] ?? EPSILON,
      differs: at === 0 && label.differs,
      weight: at === 0 ? label.weight : 0,
    }));
  });
  return forget(
    split,
    symbols.filter((symbol) => lettersOf(symbol).length > 1),
  );
}

/** An acceptor that reads each pair as two symbols, with `epsilon` for an empty side. */
export function flatten(machine: Fst, epsilon: string): Fst {
  const lone = [...machine.alphabet.named.flatMap((_, id) => machine.alphabet.listed(id)), epsilon];
  const alphabet = commonRefinement([singlingOut(lone, Alphabet.EMPTY), machine.alphabet]);
  const copy = (id: number, weight: number): Label => {
    const shown = id === EPSILON ? alphabet.classOf(epsilon) : id;
    return { upper: shown, lower: shown, differs: false, weight };
  };
  return splitLabels(overAlphabet(machine, alphabet), (label) => [
    copy(label.upper, label.weight),
    copy(label.lower, 0),
  ]);
}

/** Drops the arcs of unknown symbols, so that `?` covers only the alphabet as it now is. */
export function closeAlphabet(machine: Fst): Fst {
  return mapLabels(withNamesApart(machine), (label) =>
    label.upper === OTHER || label.lower === OTHER ? [] : [label],
  );
}

/** Forgets the symbols that the machine treats like any unknown one. */
export function compactAlphabet(fst: Fst): Fst {
  const { named, ranges } = fst.alphabet;
  const kept = ranges.filter((range) => range[2] !== OTHER);
  return { ...fst, alphabet: new Alphabet(named.with(OTHER, []), kept) };
}

/** Any one of the machine's labels. */
export function labelMachine({ alphabet, labels }: Fst): Fst {
  const out = new GraphBuilder();
  for (let id = 1; id < labels.length; id++) out.addArc(id, 1);
  out.endState(NOT_FINAL);
  out.endState(0);
  return finish(alphabet, labels, out.build());
}

export function allFinal(fst: Fst): Fst {
  const finalWeight = fst.graph.finalWeight.map((weight) => (weight === NOT_FINAL ? 0 : weight));
  return mapLabels({ ...fst, graph: { ...fst.graph, finalWeight } }, (label) => [label]);
}

/** Adds the first arcs of `loop` as loops on the states that `wants` picks by finality. */
export function addLoops(fst: Fst, loop: Fst, wants: (isFinal: boolean) => boolean): Fst {
  const { alphabet, labels, graphs } = shareLabels([fst, loop]);
  const [graph, loops] = graphs;
  const out = new GraphBuilder();
  for (let state = 0; state < graph.stateCount; state++) {
    out.copyArcs(graph, state, 0);
    if (wants(graph.finalWeight[state] !== NOT_FINAL)) {
      for (let arc = 0; arc < loops.firstArc[1]; arc++) out.addArc(loops.label[arc], state);
    }
    out.endState(graph.finalWeight[state]);
  }
  return finish(alphabet, labels, out.build());
}

/** Every prefix of `fst`, with one of the first arcs of `mark` after each arc into a final state. */
export function markTails(fst: Fst, mark: Fst): Fst {
  const { alphabet, labels, graphs } = shareLabels([fst, mark]);
  const [graph, marks] = graphs;
  const out = new ArcList();
  const beforeMark = out.addStates(2 * graph.stateCount - 1) - 1 + graph.stateCount;
  for (let state = 0; state < graph.stateCount; state++) {
    out.setFinal(state, 0);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const next = graph.target[arc];
      out.addArc(
        state,
        graph.label[arc],
        graph.finalWeight[next] === NOT_FINAL ? next : beforeMark + next,
      );
    }
    for (let arc = 0; arc < marks.firstArc[1]; arc++)
      out.addArc(beforeMark + state, marks.label[arc], state);
  }
  return finish(alphabet, labels, out.build());
}

/** Gives each arc of a state a lower symbol of its own, so that a lower string names one path. */
export function uniqueLowerSymbols(machine: Fst): Fst {
  const { labels, graph, alphabet: known } = spelledOut(machine);
  const classes = known.named.slice(FIRST_NAMED_CLASS);
  const table = new LabelTable();
  const out = new GraphBuilder();
  for (let state = 0, fresh = 0; state < graph.stateCount; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const index = arc - graph.firstArc[state];
      while (index >= classes.length) if (!known.has(`#${++fresh}`)) classes.push([`#${fresh}`]);
      const { upper, weight } = labels[graph.label[arc]];
      out.addArc(table.id(upper, FIRST_NAMED_CLASS + index, weight), graph.target[arc]);
    }
    out.endState(graph.finalWeight[state]);
  }
  return finish(Alphabet.of(classes), table.labels, out.build());
}
