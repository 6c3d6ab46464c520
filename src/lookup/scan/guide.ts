/** A guide says where a token may end, so that only those stretches are looked up. */
import { Reused } from "../../base/collections/reused.js";
import { CACHE_CELLS } from "../../fst/core/explorer.js";
import type { Lookup } from "../lookup.js";
import type { Line } from "./line.js";
import { LongestMatch } from "./longest-match.js";
import { Prefixes } from "./prefixes.js";

/** For a start, the ends in rising order, in an array that is the caller's. Starts must rise too. */
export type EndFinder = (start: number) => number[];
export type Guide = (line: Line) => EndFinder;

/** Follows the machine of a lookup that is built. */
export function guideOf({ trace }: Lookup): Guide {
  const kept = new Reused(
    () => new Prefixes(trace),
    ({ footprint }) => footprint,
    CACHE_CELLS,
  );
  return (line) => {
    let current: { prefixes: Prefixes; endsFrom: EndFinder } | undefined;
    return (start) =>
      kept.use((prefixes) => {
        // Tables that are made afresh number their states anew.
        if (current?.prefixes !== prefixes)
          current = { prefixes, endsFrom: finder(prefixes, line) };
        return current.endsFrom(start);
      });
  };
}

/** A position is a code unit, and a cluster is read at its first. */
function finder(prefixes: Prefixes, line: Line): EndFinder {
  let tokenStart = 0;
  let ends: number[] = [];
  const longest = new LongestMatch({
    length: line.text.length,
    start: () => 0,
    next: (state, at) =>
      line.startsCluster(at) ? prefixes.next(state, line, at, tokenStart) : state,
    accepts(state, at) {
      const accepts = line.startsPiece(at) && prefixes.accepts(state);
      if (accepts) ends.push(at);
      return accepts;
    },
  });
  return (start) => {
    tokenStart = start;
    ends = [];
    longest.endFrom(start);
    return ends;
  };
}
