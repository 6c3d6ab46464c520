/** The product of a lexicon with the intersection of two-level rules, made breadth first and in stages. */
import { stateLimit } from "../../base/budget/limit.js";
import { attemptWithin } from "../../base/budget/speculation.js";
import { PairTable } from "../../base/collections/interning.js";
import type { LivePairs } from "../algebra/live-pairs.js";
import { LookAhead } from "../algebra/look-ahead.js";
import { EPSILON } from "../core/alphabet.js";
import type { Fst, LabelledGraph } from "../core/fst.js";
import {
  arcCount,
  EPSILON_LABEL,
  GraphBuilder,
  NO_STATE,
  NOT_FINAL,
  recycle,
} from "../core/graph.js";
import type { Side } from "../core/labels.js";
import { withoutDeadStates } from "../core/trim.js";
import type { Intersection } from "./intersection.js";
import { type Offers, offersOf, type PairChoice, UNSEEN } from "./pair-choices.js";
import { RulePartners } from "./rule-partners.js";
import { EDGE_LETTER, type RuleSet } from "./rule-set.js";

/** How many of the word's two edges have been passed. */
const [BEFORE, WITHIN, AFTER, PHASES] = [0, 1, 2, 3];
const EDGE: readonly PairChoice[] = [
  { letter: EDGE_LETTER, label: EPSILON_LABEL, mayBeOutside: true },
];

/** Until the product is so many times as large as the lexicon, looking ahead costs more than it saves. */
const GROWTH_BEFORE_LOOKING_AHEAD = 32;
/** It does look ahead while the limit leaves room for that. */
const SHARE_OF_LIMIT = 1 / 4;

/** A state is one of the lexicon with a phase, and one of the rules. */
export class Product {
  private readonly offers: Offers;
  private readonly readsOutside: boolean;
  private readonly out: GraphBuilder;
  private states = new PairTable();
  private expanded = 0;
  private furthest = 0;
  private lookAhead: LookAhead | undefined;
  private nextLook: number;
  private live: LivePairs | undefined;

  constructor(
    private readonly lexicon: Fst,
    ruleSet: RuleSet,
    side: Side,
    private readonly rules: Intersection,
  ) {
    const { graph, choicesOfLabel } = (this.offers = offersOf(lexicon, ruleSet, side));
    this.readsOutside = choicesOfLabel.some((choices) => choices.some((one) => one.mayBeOutside));
    this.out = new GraphBuilder(graph.stateCount, arcCount(graph));
    this.nextLook = Math.min(
      GROWTH_BEFORE_LOOKING_AHEAD * graph.stateCount,
      SHARE_OF_LIMIT * stateLimit(),
    );
    this.states.intern(BEFORE, 0);
  }

  /** About how many of the lexicon's states it has met, since they are numbered breadth first. */
  private get statesMet(): number {
    return this.furthest / PHASES;
  }

  /** The size that it will reach if the rest of the lexicon is like the part that it has met. */
  get forecast(): number {
    return (this.states.size * this.offers.graph.stateCount) / (this.statesMet + 1);
  }

  /** Goes on until it has `size` states. If that was enough, it gives the live ones and is used up. */
  advanceTo(size: number): LabelledGraph | undefined {
    while (this.expanded < this.states.size) {
      if (this.states.size > size) return undefined;
      if (this.states.size > this.nextLook) this.lookAheadIfDue();
      this.furthest = Math.max(this.furthest, this.states.first(this.expanded));
      this.expand(this.expanded++);
    }
    const { graph, alphabet, labels } = this.offers;
    this.states.recycle();
    if (graph !== this.lexicon.graph) recycle(graph);
    return { alphabet, labels, graph: withoutDeadStates(this.out.build()) };
  }

  /** Once it is known which states may be live, the product starts again with only those. */
  private lookAheadIfDue(): void {
    const { states, out } = this;
    const lookAhead = (this.lookAhead ??= this.newLookAhead());
    if (!lookAhead.isDue(states.size, this.statesMet)) return;
    const turn = attemptWithin(Infinity, () => ({
      live: lookAhead.takeTurn(states.size, out.arcCount),
    }));
    if (!turn || turn.live) this.nextLook = Infinity;
    if (!turn?.live) return;
    this.live = turn.live;
    out.clear();
    states.recycle();
    this.states = new PairTable();
    this.expanded = this.states.intern(BEFORE, 0);
  }

  private newLookAhead(): LookAhead {
    const { rules, readsOutside } = this;
    const { graph, choicesOfLabel, readingNothing } = this.offers;
    const lettersOf = (choices: readonly PairChoice[]): number[] =>
      choices.map(({ letter }) => letter);
    // Labels that offer the same pairs are one class, and those that the rules do not see are EPSILON.
    const classes = new Map([[`${UNSEEN}`, EPSILON]]);
    const lettersOfClass: number[][] = [[]];
    const middle = Int32Array.from(choicesOfLabel, (choices) => {
      const letters = lettersOf(choices);
      if (!classes.has(letters.join()))
        classes.set(letters.join(), lettersOfClass.push(letters) - 1);
      return classes.get(letters.join()) as number;
    });
    // Where the lexicon can go on past the edge, the edge may as well be inserted anywhere.
    const supply = readsOutside
      ? { lettersOfClass, insertions: lettersOf([...readingNothing, ...EDGE]), ending: undefined }
      : { lettersOfClass, insertions: lettersOf(readingNothing), ending: lettersOf(EDGE) };
    return new LookAhead(
      { graph, middle },
      {
        stateCount: rules.ruleStates,
        arcCount: rules.ruleStates * lettersOfClass.length,
        partners: () => new RulePartners(rules, supply),
      },
    );
  }

  private expand(id: number): void {
    const { states } = this;
    const { graph, choicesOfLabel, readingNothing } = this.offers;
    const { firstArc, label, target, finalWeight } = graph;
    const phase = states.first(id) % PHASES;
    const state = (states.first(id) - phase) / PHASES;
    const ruleState = states.second(id);
    const weight = finalWeight[state];
    this.take(readingNothing, ruleState, state, phase);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      this.take(choicesOfLabel[label[arc]], ruleState, target[arc], phase);
    if (phase === BEFORE || (phase === WITHIN && (this.readsOutside || weight !== NOT_FINAL)))
      this.take(EDGE, ruleState, state, phase + 1);
    const ends = phase === AFTER && weight !== NOT_FINAL && this.rules.isFinal(ruleState);
    this.out.endState(ends ? weight : NOT_FINAL);
  }

  private take(
    choices: readonly PairChoice[],
    ruleState: number,
    next: number,
    phase: number,
  ): void {
    const { rules, live } = this;
    for (let at = 0; at < choices.length; at++) {
      const { letter, label, mayBeOutside } = choices[at];
      if (phase !== WITHIN && !mayBeOutside) continue;
      const after = letter === UNSEEN ? ruleState : rules.step(ruleState, letter);
      if (after === NO_STATE || (live && phase === WITHIN && !live.has(next, after))) continue;
      this.out.addArc(label, this.states.intern(PHASES * next + phase, after));
    }
  }
}
