/** Walks a machine along what it read and what it wrote at once, to find how the two are paired. */
import { EPSILON } from "../../fst/core/alphabet.js";
import type { LabelledGraph } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import type { SpelledPath } from "../../fst/paths/strings.js";
import { WEIGHT_TOLERANCE } from "../../fst/reduce/silent-weights.js";

export interface Pair {
  readonly read: readonly string[];
  readonly written: readonly string[];
}

/** A state, with how much of each string lies behind it, and the lightest way there. */
export interface Point {
  readonly state: number;
  readonly read: number;
  readonly written: number;
  readonly weight: number;
  readonly previous?: Point;
  /** The arc that led here. */
  readonly arc?: number;
  /** Whether a whole machine was passed on that arc. */
  readonly isLeap?: boolean;
}

export const BEGINNING: Point = { state: 0, read: 0, written: 0, weight: 0 };
/** A search stops here, and the step is then shown whole. */
const MAX_POINTS = 200_000;

/** Every point that can be reached, each by its lightest way. */
export function explore(start: Point, onward: (point: Point) => Point[]): Point[] {
  const keyOf = ({ state, read, written }: Point): string => `${state} ${read} ${written}`;
  const best = new Map([[keyOf(start), start]]);
  const queue = [start];
  for (let at = 0; at < queue.length && at < MAX_POINTS; at++) {
    for (const next of onward(queue[at])) {
      if (next.weight >= (best.get(keyOf(next))?.weight ?? Infinity) - WEIGHT_TOLERANCE) continue;
      best.set(keyOf(next), next);
      queue.push(next);
    }
  }
  return [...best.values()];
}

export function trailTo(end: Point): Point[] {
  const trail = [end];
  for (let point = end.previous; point; point = point.previous) trail.push(point);
  return trail.reverse();
}

export function lightestEnd(points: readonly Point[], { read, written }: Pair): Point | undefined {
  return points
    .filter((point) => point.read === read.length && point.written === written.length)
    .sort((a, b) => a.weight - b.weight)[0];
}

/** What was read and written from one point to a later one. */
export function pairBetween({ read, written }: Pair, from: Point, to: Point): Pair {
  return { read: read.slice(from.read, to.read), written: written.slice(from.written, to.written) };
}

export function pathTo(end: Point, { read, written }: Pair): SpelledPath {
  const steps = trailTo(end).flatMap((point) => {
    const { previous = point } = point;
    const upper = point.read > previous.read ? read[previous.read] : "";
    const lower = point.written > previous.written ? written[previous.written] : "";
    return upper || lower ? [[upper, lower]] : [];
  });
  const [upper, lower] = [0, 1].map((side) => steps.map((step) => step[side]));
  return { upper, lower, weight: end.weight };
}

export class PairWalk {
  constructor(
    private readonly fst: LabelledGraph,
    private readonly isTurned: boolean,
    private readonly pair: Pair,
  ) {}

  /** Where the machine can end if it starts at `from`. `leaps` gives other ways to take an arc. */
  endsFrom(from: Point, leaps?: (point: Point, label: number) => Point[]): Point[] {
    const { finalWeight } = this.fst.graph;
    const start = { state: 0, read: from.read, written: from.written, weight: from.weight };
    return explore(start, (point) => this.onward(point, leaps))
      .filter(({ state }) => finalWeight[state] !== NOT_FINAL)
      .map((point) => ({ ...point, weight: point.weight + finalWeight[point.state] }));
  }

  /** The end of the lightest path for the whole pair. */
  end(leaps?: (point: Point, label: number) => Point[]): Point | undefined {
    return lightestEnd(this.endsFrom(BEGINNING, leaps), this.pair);
  }

  private onward(point: Point, leaps?: (point: Point, label: number) => Point[]): Point[] {
    const { alphabet, labels, graph } = this.fst;
    const [read, written] = [this.pair.read.at(point.read), this.pair.written.at(point.written)];
    const [readClass, writtenClass] = [read, written].map((one) => one && alphabet.classOf(one));
    const points: Point[] = [];
    for (let arc = graph.firstArc[point.state]; arc < graph.firstArc[point.state + 1]; arc++) {
      const { upper, lower, differs, weight } = labels[graph.label[arc]];
      const [reads, writes] = this.isTurned ? [lower, upper] : [upper, lower];
      const way = { state: graph.target[arc], previous: point, arc };
      for (const end of leaps?.(point, graph.label[arc]) ?? [])
        points.push({ ...end, ...way, weight: end.weight + weight, isLeap: true });
      if (reads !== EPSILON && reads !== readClass) continue;
      if (writes !== EPSILON && writes !== writtenClass) continue;
      if (reads === writes && reads !== EPSILON && differs === (read === written)) continue;
      points.push({
        ...way,
        read: point.read + Number(reads !== EPSILON),
        written: point.written + Number(writes !== EPSILON),
        weight: point.weight + weight,
      });
    }
    return points;
  }
}
