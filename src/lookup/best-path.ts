/**
 * The first output of a lattice, and one path that writes it. Each state's best way to the end is
 * worked out from the right, in about linear time. Neither result depends on how the states are
 * numbered, and so on what was looked up before.
 */
import { PairTable } from "../base/collections/interning.js";
import { roundWeight } from "../fst/paths/distances.js";
import { WEIGHT_TOLERANCE } from "../fst/reduce/silent-weights.js";
import type { TieBreak } from "./engine.js";
import type { Lattice, Step } from "./lattice.js";
import type { Output } from "./options.js";

const [EMPTY, UNKNOWN] = [-1, -2];

export class BestPath {
  /** A text is its first code unit and the rest, or EMPTY. Equal texts have one number. */
  private readonly texts = new PairTable();
  /** For each state, the text of its best way to the end. */
  private readonly rest: Int32Array;
  /** Neighbouring states ask about the tails of the same texts, so verdicts are kept. */
  private readonly compared = new PairTable();
  private readonly verdicts: boolean[] = [];

  /** The lattice must have a path. */
  constructor(
    private readonly lattice: Lattice,
    private readonly tieBreak: TieBreak,
  ) {
    const { graph, distances } = lattice;
    const rest = (this.rest = new Int32Array(graph.stateCount).map((_, state) =>
      distances.detourByEnding(state) > WEIGHT_TOLERANCE ? UNKNOWN : EMPTY,
    ));
    distances.improveBackwards((state, arc) => {
      const text = this.textBy(state, arc);
      if (text === UNKNOWN || (rest[state] !== UNKNOWN && !this.precedes(text, rest[state])))
        return false;
      rest[state] = text;
      return true;
    });
  }

  get output(): Output {
    const { texts } = this;
    let output = "";
    for (let text = this.rest[0]; text !== EMPTY; text = texts.second(text))
      output += String.fromCharCode(texts.first(text));
    return { output, weight: roundWeight(this.lattice.distances.weight[0]) };
  }

  /** The steps that read or write. Where paths part, it takes the one that pairs from the left. */
  get steps(): Step[] {
    const { graph, steps, distances } = this.lattice;
    const path: Step[] = [];
    for (let here = new Set([0]); ;) {
      let next: { step: Step; states: Set<number> } | undefined;
      for (const state of here) {
        if (distances.detourByEnding(state) <= WEIGHT_TOLERANCE) return path;
        for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
          if (this.textBy(state, arc) !== this.rest[state]) continue;
          const [step, target] = [steps[graph.label[arc]], graph.target[arc]];
          if (!step.read && !step.written) here.add(target);
          else if (!next || orderOf(step) < orderOf(next.step))
            next = { step, states: new Set([target]) };
          else if (orderOf(step) === orderOf(next.step)) next.states.add(target);
        }
      }
      if (!next) return path;
      path.push(next.step);
      here = next.states;
    }
  }

  /** The best text from `state` by way of `arc`, or UNKNOWN if the arc is on no best way. */
  private textBy(state: number, arc: number): number {
    const { graph, steps, distances } = this.lattice;
    const [step, next] = [steps[graph.label[arc]], graph.target[arc]];
    const isLonger =
      this.tieBreak === "length" && step.length + distances.length[next] > distances.length[state];
    let text = this.rest[next];
    if (text === UNKNOWN || isLonger || distances.detourBy(state, arc) > WEIGHT_TOLERANCE)
      return UNKNOWN;
    for (let at = step.text.length - 1; at >= 0; at--)
      text = this.texts.intern(step.text.charCodeAt(at), text);
    return text;
  }

  private precedes(a: number, b: number): boolean {
    const { texts, compared, verdicts } = this;
    if (a === b) return false;
    let verdict: boolean | undefined;
    for (; verdict === undefined; a = texts.second(a), b = texts.second(b)) {
      if (a === EMPTY || b === EMPTY) verdict = a === EMPTY;
      else if (texts.first(a) !== texts.first(b)) verdict = texts.first(a) < texts.first(b);
      else verdict = verdicts[compared.intern(a, b)];
    }
    while (verdicts.length < compared.size) verdicts.push(verdict);
    return verdict;
  }
}

/** Copies come first, then changes, deletions and insertions. */
function orderOf({ read, written }: Step): string {
  return (read === written ? "0" : !read ? "3" : written ? "1" : "2") + written;
}
