/**
 * The intersection of many rules, made move by move. The rules are the leaves of a binary tree, and
 * each node remembers the moves of its two halves together. A new move of the whole is mostly made
 * of known moves of its parts, so it costs far less than a step in every rule.
 */
import { chargeCells } from "../../base/budget/charges.js";
import { PairTable } from "../../base/collections/interning.js";
import { MoveCache } from "../../base/collections/move-cache.js";
import { ANY_STRING } from "../core/atoms.js";
import type { Fst } from "../core/fst.js";
import { NO_STATE, NOT_FINAL } from "../core/graph.js";
import type { Acceptor } from "../reduce/acceptor.js";

export type Intersection = RuleTable | Both;

interface Node extends Acceptor {
  /** Letters that no rule within tells apart have the same class. */
  readonly classOf: Int32Array;
  readonly moveCount: number;
  /** The states of the rules within, added up. */
  readonly ruleStates: number;
}

/** One rule, with a row for each state. */
export class RuleTable implements Node {
  readonly classOf: Int32Array;
  readonly moveCount = 0;
  readonly ruleStates: number;
  private readonly width: number;
  private readonly targets: Int32Array;
  private readonly finalWeight: Float64Array;

  /** `names` has the symbol of each letter. */
  constructor({ alphabet, labels, graph }: Fst, names: readonly string[]) {
    const width = (this.width = alphabet.classCount);
    this.ruleStates = graph.stateCount;
    chargeCells(graph.stateCount * width);
    this.classOf = new Int32Array(names.map((name) => alphabet.classOf(name)));
    this.finalWeight = graph.finalWeight;
    this.targets = new Int32Array(graph.stateCount * width).fill(NO_STATE);
    for (let state = 0; state < graph.stateCount; state++) {
      for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++)
        this.targets[state * width + labels[graph.label[arc]].upper] = graph.target[arc];
    }
  }

  step(state: number, letter: number): number {
    return this.targets[state * this.width + this.classOf[letter]];
  }

  isFinal(state: number): boolean {
    return this.finalWeight[state] !== NOT_FINAL;
  }
}

/** Near the root, few of a state's moves are ever asked for. */
export const MAX_DENSE_CLASSES = 32;

export class Both implements Node {
  readonly classOf: Int32Array;
  moveCount = 0;
  readonly ruleStates: number;
  /** Each is a state of the left half with one of the right. */
  readonly states = new PairTable();
  private readonly moves: MoveCache;

  constructor(
    readonly left: Intersection,
    readonly right: Intersection,
  ) {
    this.ruleStates = left.ruleStates + right.ruleStates;
    const classes = new PairTable();
    this.classOf = left.classOf.map((id, letter) => classes.intern(id, right.classOf[letter]));
    this.moves = new MoveCache(classes.size, MAX_DENSE_CLASSES);
    this.states.intern(0, 0);
  }

  step(state: number, letter: number): number {
    const { moves, states } = this;
    const cell = moves.cell(state, this.classOf[letter]);
    const known = moves.get(cell);
    if (known !== MoveCache.UNKNOWN) return known;
    this.moveCount++;
    const left = this.left.step(states.first(state), letter);
    const right = left === NO_STATE ? NO_STATE : this.right.step(states.second(state), letter);
    return moves.set(cell, right === NO_STATE ? NO_STATE : states.intern(left, right));
  }

  isFinal(state: number): boolean {
    const { left, right, states } = this;
    return left.isFinal(states.first(state)) && right.isFinal(states.second(state));
  }
}

export function intersectionOf(rules: readonly RuleTable[], letterCount: number): Intersection {
  if (rules.length < 2)
    return rules[0] ?? new RuleTable(ANY_STRING, new Array<string>(letterCount).fill(""));
  const middle = rules.length >> 1;
  return new Both(
    intersectionOf(rules.slice(0, middle), letterCount),
    intersectionOf(rules.slice(middle), letterCount),
  );
}
