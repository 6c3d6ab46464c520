/**
 * Says whether a context holds at a place of one text, by running its machine away from there. What a
 * long run finds is remembered for each state that it passed, so a context without weights or flags
 * costs linear time over the whole text.
 */
import { tick } from "../../base/budget/watch.js";
import { RulecError } from "../../base/errors.js";
import {
  type Answer,
  type Automaton,
  type Closure,
  type Edge,
  type Kernel,
  type Oracle,
  type Outcome,
  PASSED_ON,
} from "./automaton.js";
import type { Context } from "./parts.js";

const FAILS: Answer = { id: 0, outcomes: [] };
const HOLDS: Answer = { id: 1, outcomes: [{ setting: PASSED_ON, weight: 0 }] };
/** A long run is remembered only at every so many positions. */
const STRIDE = 32;
const MAX_DEPTH = 500;

export class Contexts implements Oracle {
  private symbols: readonly number[] = [];
  private depth = 0;
  /** Those of the plain contexts, by id. */
  private readonly starts: Kernel[] = [];
  private readonly answers = new Map<string, Answer>([["", FAILS]]);
  /** By closure and position. */
  private readonly verdicts = new Map<number, boolean>();

  constructor(private readonly automaton: Automaton) {}

  /** Turns to the text with these symbols. */
  lookAt(symbols: readonly number[]): void {
    if (symbols === this.symbols) return;
    this.symbols = symbols;
    if (this.verdicts.size > 0) this.verdicts.clear();
  }

  answer(context: Context, setting: number, position: number): Answer {
    const { id, name, isLeft, isNegative, isPlain } = context;
    const start = isPlain && (this.starts[id] ??= this.automaton.start(name, isLeft, 0));
    // A match that has taken in an edge still has it as its context.
    const from = isLeft ? Math.max(position, 1) : Math.min(position, this.symbols.length - 1);
    if (++this.depth > MAX_DEPTH)
      throw new RulecError("limit", `contexts call each other more than ${MAX_DEPTH} deep`);
    let answer: Answer;
    if (start) answer = this.holds(start, from, isLeft) ? HOLDS : FAILS;
    else answer = this.outcomes(context, setting, from);
    this.depth--;
    if (!isNegative) return answer;
    return answer === FAILS ? HOLDS : FAILS;
  }

  private holds(start: Kernel, from: number, isLeft: boolean): boolean {
    const { automaton, symbols, verdicts } = this;
    let passed: number[] | undefined;
    let verdict: boolean | undefined;
    let kernel = start;
    for (let position = from; verdict === undefined; position += isLeft ? -1 : 1) {
      const closure = automaton.close(kernel, this, position);
      if (position % STRIDE === 0 && Math.abs(position - from) > STRIDE) {
        const key = closure.id * (symbols.length + 1) + position;
        verdict = verdicts.get(key);
        (passed ??= []).push(key);
      }
      const at = isLeft ? position - 1 : position;
      if (closure.endings.length > 0) verdict = true;
      else if (verdict === undefined) {
        const move = at >= 0 && at < symbols.length && automaton.move(closure, symbols[at]);
        if (move) kernel = move.kernel;
        else verdict = false;
      }
    }
    if (passed) for (const key of passed) verdicts.set(key, verdict);
    return verdict;
  }

  /** For each length that matches, the least weight with which each setting is reached. */
  private outcomes({ name, isLeft }: Context, setting: number, from: number): Answer {
    const { automaton, symbols } = this;
    const found = new Map<string, Outcome>();
    let kernel = automaton.start(name, isLeft, setting);
    let weights = [0];
    for (let position = from; ; position += isLeft ? -1 : 1) {
      const closure = automaton.close(kernel, this, position);
      const reached = closedWeights(closure, weights);
      for (const { member, setting, weight: last } of closure.endings) {
        const weight = reached[member] + last;
        found.set(`${setting} ${weight}`, { setting, weight });
      }
      const at = isLeft ? position - 1 : position;
      const move = at >= 0 && at < symbols.length && automaton.move(closure, symbols[at]);
      if (!move) break;
      kernel = move.kernel;
      weights = move.into.map((edges) => lightest(edges, reached));
    }
    const key = [...found.keys()].join();
    if (!this.answers.has(key))
      this.answers.set(key, { id: this.answers.size + 1, outcomes: [...found.values()] });
    return this.answers.get(key) as Answer;
  }
}

function lightest(edges: Edge | undefined, weights: readonly number[]): number {
  let least = Infinity;
  for (let edge = edges; edge; edge = edge.next)
    least = Math.min(least, weights[edge.from] + edge.weight);
  return least;
}

/** The least weight of each member, given those of the kernel's. */
function closedWeights({ into }: Closure, ofKernel: readonly number[]): number[] {
  const weights = into.map((_, member) => ofKernel[member] ?? Infinity);
  // The bound on the rounds is for a cycle of negative weight.
  for (let round = 0, hasChanged = true; hasChanged && round < into.length; round++) {
    tick(into.length);
    hasChanged = false;
    for (let member = 0; member < into.length; member++) {
      const weight = lightest(into[member], weights);
      if (weight >= weights[member]) continue;
      weights[member] = weight;
      hasChanged = true;
    }
  }
  return weights;
}
