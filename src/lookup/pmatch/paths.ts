/**
 * Reads a match's paths off from its end, so every path that is followed succeeds. Paths with the same
 * events are joined where they meet. Only so many pass each member, the lightest always among them, so
 * the time is linear in the match however ambiguous it is.
 */
import { tick } from "../../base/budget/watch.js";
import { mix } from "../../base/collections/interning.js";
import { RulecError } from "../../base/errors.js";
import { withCommas } from "../../base/numerals.js";
import {
  type Closure,
  DEEPEST_CALL,
  type Edge,
  MAX_LEFT_RECURSION,
  type Move,
  NO_EVENT,
} from "./automaton.js";

/** The rest of a path, as a list. Paths share their ends. */
export interface Events {
  readonly event: number;
  readonly rest: Events | undefined;
  readonly hash: number;
}

export interface Path {
  readonly events: Events | undefined;
  readonly weight: number;
}

interface Traveller extends Path {
  readonly member: number;
  /** The edges to a later member that it has taken at this position. Every cycle has one. */
  readonly turns: readonly Edge[];
  isOutdone: boolean;
}

const NO_TURNS: readonly Edge[] = [];
const NO_EDGES: readonly Edge[] = [];
/** Up to so many at one position are compared with each other, and more are indexed. */
const FEW = 16;

/** `moves[n]` leads from `closures[n]` to `closures[n + 1]`. */
export function pathsOf(
  closures: readonly Closure[],
  moves: readonly Move[],
  length: number,
  limit: number,
): { paths: Path[]; isCut: boolean } {
  const crowd = new Crowd(limit);
  for (const { member, weight } of closures[length].endings)
    crowd.admit({ member, events: undefined, weight, turns: NO_TURNS, isOutdone: false });
  for (let position = length; ; position--) {
    const { into } = closures[position];
    const { travellers } = crowd;
    for (let at = 0; at < travellers.length; at++) {
      const traveller = travellers[at];
      if (traveller.isOutdone) continue;
      const { member, turns } = traveller;
      for (const edge of into[member]) {
        if (edge.from < member) crowd.admit(back(traveller, edge, turns));
        else if (!turns.includes(edge)) crowd.admit(back(traveller, edge, [...turns, edge]));
      }
    }
    tick(travellers.length);
    const left = crowd.leave();
    if (position === 0) {
      const paths = left.filter(({ member, isOutdone }) => member === 0 && !isOutdone);
      return { paths: paths.sort(byWeight).slice(0, limit), isCut: crowd.isCut };
    }
    const entering = moves[position - 1].into;
    for (const traveller of left) {
      if (traveller.isOutdone) continue;
      const edges = traveller.member < entering.length ? entering[traveller.member] : NO_EDGES;
      for (const edge of edges) crowd.admit(back(traveller, edge, NO_TURNS));
    }
  }
}

function back({ events: rest, weight }: Traveller, edge: Edge, turns: readonly Edge[]): Traveller {
  const { event } = edge;
  if (event === DEEPEST_CALL) {
    const message = `this text needs left recursion ${withCommas(MAX_LEFT_RECURSION)} or more deep`;
    throw new RulecError("limit", message, { hint: "write the repetition with * or +" });
  }
  const events =
    event === NO_EVENT ? rest : { event, rest, hash: mix(rest?.hash ?? 1, event) >> 2 };
  return { member: edge.from, events, weight: weight + edge.weight, turns, isOutdone: false };
}

function byWeight(a: Path, b: Path): number {
  return a.weight - b.weight;
}

/** The travellers at one position. */
class Crowd {
  travellers: Traveller[] = [];
  isCut = false;
  private atMember: Map<number, Gathering> | undefined;

  constructor(private readonly limit: number) {}

  admit(comer: Traveller): void {
    const { travellers } = this;
    if (this.atMember || travellers.length >= FEW) return this.admitToMany(comer);
    for (const other of travellers) {
      if (other.member !== comer.member || other.isOutdone || !areAlike(other, comer)) continue;
      if (other.weight <= comer.weight) return;
      other.isOutdone = true;
    }
    travellers.push(comer);
  }

  /** Empties it. If there are many, the lightest go first, to take the places at the next position. */
  leave(): Traveller[] {
    const { travellers, atMember } = this;
    this.travellers = [];
    this.atMember = undefined;
    return atMember ? travellers.sort(byWeight) : travellers;
  }

  private admitToMany(comer: Traveller): void {
    if (!this.atMember) {
      this.atMember = new Map();
      for (const one of this.travellers) if (!one.isOutdone) this.gatheringAt(one.member).add(one);
    }
    const gathering = this.gatheringAt(comer.member);
    const twin = gathering.byHash.get(comer.events?.hash);
    if (twin && areAlike(twin, comer)) {
      if (twin.weight <= comer.weight) return;
      twin.isOutdone = true;
    } else if (gathering.count >= this.limit) {
      this.isCut = true;
      if (gathering.least <= comer.weight) return;
    }
    gathering.add(comer);
    this.travellers.push(comer);
  }

  private gatheringAt(member: number): Gathering {
    const gathering = this.atMember?.get(member) ?? new Gathering();
    this.atMember?.set(member, gathering);
    return gathering;
  }
}

class Gathering {
  readonly byHash = new Map<number | undefined, Traveller>();
  count = 0;
  least = Infinity;

  add(traveller: Traveller): void {
    this.byHash.set(traveller.events?.hash, traveller);
    this.count++;
    this.least = Math.min(this.least, traveller.weight);
  }
}

function areAlike({ events: first }: Path, { events: second }: Path): boolean {
  for (let [a, b] = [first, second]; a !== b; [a, b] = [a.rest, b.rest])
    if (!a || !b || a.hash !== b.hash || a.event !== b.event) return false;
  return true;
}
