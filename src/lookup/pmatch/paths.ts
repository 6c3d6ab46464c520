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
}

const NO_TURNS: readonly Edge[] = [];
/** Letting so many travel at one position costs less than comparing them. */
const FEW = 64;

/** `moves[n]` leads from `closures[n]` to `closures[n + 1]`. The lightest path comes first. */
export function pathsOf(
  closures: readonly Closure[],
  moves: readonly Move[],
  length: number,
  limit: number,
): { paths: Path[]; isCut: boolean } {
  let isCut = false;
  let travellers: Traveller[] = [];
  for (const { member, weight } of closures[length].endings)
    travellers.push({ member, events: undefined, weight, turns: NO_TURNS });
  for (let position = length; position >= 0; position--) {
    const { into } = closures[position];
    const entering = position > 0 ? moves[position - 1].into : START;
    const leaving: Traveller[] = [];
    let gate: Gate | undefined;
    for (let at = 0; at < travellers.length; at++) {
      const traveller = travellers[at];
      if (at >= FEW && !(gate ??= new Gate(limit)).admits(traveller)) continue;
      const { member, turns } = traveller;
      for (let edge = into[member]; edge; edge = edge.next) {
        if (edge.from < member) travellers.push(back(traveller, edge, turns));
        else if (!turns.includes(edge)) travellers.push(back(traveller, edge, [...turns, edge]));
      }
      if (member < entering.length)
        for (let edge = entering[member]; edge; edge = edge.next)
          leaving.push(back(traveller, edge, NO_TURNS));
    }
    tick(travellers.length);
    isCut ||= !!gate?.isCut;
    // The lightest go first, to take the places at the next gate.
    travellers = gate || position === 0 ? leaving.sort(byWeight) : leaving;
  }
  if (travellers.length === 1) return { paths: travellers, isCut };
  const last = new Gate(limit);
  const paths = travellers.filter((traveller) => last.admits(traveller));
  return { paths, isCut: isCut || last.isCut };
}

/** The way into the first closure. */
const START: Move["into"] = [{ from: 0, event: NO_EVENT, weight: 0, next: undefined }];

function back({ events: rest, weight }: Traveller, edge: Edge, turns: readonly Edge[]): Traveller {
  const { event } = edge;
  if (event === DEEPEST_CALL) throw tooDeep();
  const events =
    event === NO_EVENT ? rest : { event, rest, hash: mix(rest?.hash ?? 1, event) >> 2 };
  return { member: edge.from, events, weight: weight + edge.weight, turns };
}

function tooDeep(): RulecError {
  const message = `this text needs left recursion ${withCommas(MAX_LEFT_RECURSION)} or more deep`;
  return new RulecError("limit", message, { hint: "write the repetition with * or +" });
}

function byWeight(a: Path, b: Path): number {
  return a.weight - b.weight;
}

/** Stops a traveller that repeats another, or that is one too many for its member and no lighter. */
class Gate {
  isCut = false;
  private readonly passed = new Map<number, Traveller>();
  private readonly tallies: { count: number; least: number }[] = [];

  constructor(private readonly limit: number) {}

  admits(comer: Traveller): boolean {
    const { member, events, weight } = comer;
    const key = mix(events?.hash ?? 1, member) >> 2;
    const twin = this.passed.get(key);
    const tally = (this.tallies[member] ??= { count: 0, least: Infinity });
    if (twin?.member === member && areAlike(twin, comer)) {
      if (twin.weight <= weight) return false;
    } else if (tally.count++ >= this.limit) {
      this.isCut = true;
      if (tally.least <= weight) return false;
    }
    tally.least = Math.min(tally.least, weight);
    this.passed.set(key, comer);
    return true;
  }
}

function areAlike(first: Path, second: Path): boolean {
  let [a, b] = [first.events, second.events];
  for (; a && b && a !== b && a.hash === b.hash && a.event === b.event; b = b.rest) a = a.rest;
  return a === b;
}
