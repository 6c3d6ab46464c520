/** Chooses how running text is read with each kind of machine. */
import { attemptWithin } from "../../base/budget/speculation.js";
import type { Machine } from "../../fst/unbuilt/machine.js";
import type { TextPolicy } from "../../text/policy.js";
import { engineFor } from "../engine-for.js";
import type { Engine } from "../engine.js";
import { Lookup } from "../lookup.js";
import type { Direction } from "../options.js";
import { type Guide, guideOf } from "./guide.js";
import { Scanner } from "./scanner.js";

/** A text has so many words that building pays, unless the machine was left unbuilt for its size. */
const MAX_BUILT_STATES = 1_000_000;
/** Five words, and the spaces between them. */
const MAX_UNGUIDED_PIECES = 9;

/** `engine` is the machine's own. */
export function scannerFor(
  machine: Machine,
  engine: Engine,
  direction: Direction,
  policy: TextPolicy,
): Scanner {
  const builtLookupOf = (part: Machine): Lookup | undefined => {
    const isGraph = part.kind === "built" || part.kind === "unfinished";
    const graph = isGraph ? part : attemptWithin(MAX_BUILT_STATES, part.build);
    const made = graph && (graph === machine ? engine : engineFor(graph, direction, policy));
    return made instanceof Lookup ? made : undefined;
  };
  if (machine.kind === "several") {
    // A chain passes on text, and may read more than its composition does.
    if (machine.joining === "chain") return new Scanner(engine, everyNearEnd);
    const lookups = machine.members.map(builtLookupOf);
    return new Scanner(engine, anyOf(lookups.map((one) => (one ? guideOf(one) : everyNearEnd))));
  }
  const lookup = builtLookupOf(machine);
  return lookup ? new Scanner(lookup, guideOf(lookup)) : new Scanner(engine, everyNearEnd);
}

/** With no machine to follow, a token's length has to be bounded for the time to be linear. */
const everyNearEnd: Guide = (line) => (start) => {
  const ends: number[] = [];
  for (let end = start; end < line.text.length && ends.length < MAX_UNGUIDED_PIECES;)
    ends.push((end = line.pieceEnd(end)));
  return ends;
};

function anyOf(guides: readonly Guide[]): Guide {
  return (line) => {
    const finders = guides.map((guide) => guide(line));
    return (start) => finders.flatMap((endsFrom) => endsFrom(start)).sort((a, b) => a - b);
  };
}
