/** Where in one string of pairs the halves of rules apply, and where they are broken. */
import type { Fst } from "../../fst/core/fst.js";
import { follow, NO_STATE, NOT_FINAL } from "../../fst/core/graph.js";
import type { Half } from "../../fst/two-level/rule-set.js";
import { MARK, PairLanguages } from "./languages.js";

/** The pairs from `start` up to `end`, taken as the centre of a half. */
export interface Split {
  readonly half: Half;
  readonly start: number;
  readonly end: number;
}

/** The lengths of the prefixes of `names` that `language` has. */
function prefixesIn({ alphabet, labels, graph }: Fst, names: readonly string[]): number[] {
  const lengths: number[] = [];
  for (let at = 0, state = 0; state !== NO_STATE; at++) {
    if (graph.finalWeight[state] !== NOT_FINAL) lengths.push(at);
    if (at === names.length) break;
    const read = alphabet.classOf(names[at]);
    state = follow(
      graph,
      state,
      labels.findIndex(({ upper }) => upper === read),
    );
  }
  return lengths;
}

export function accepts(language: Fst, names: readonly string[]): boolean {
  return prefixesIn(language, names).at(-1) === names.length;
}

function splitsOf(half: Half, centre: Fst, names: readonly string[]): Split[] {
  return [...names, ""].flatMap((_, start) =>
    prefixesIn(centre, names.slice(start)).map((length) => ({ half, start, end: start + length })),
  );
}

function isInContext({ half, start, end }: Split, names: readonly string[]): boolean {
  return accepts(half.contexts, names.toSpliced(start, end - start, MARK));
}

/** The places where a half allows or requires what stands there. */
export function licencesIn(halves: readonly Half[], names: readonly string[]): Split[] {
  return halves
    .filter(({ arrow }) => arrow !== "/<=")
    .flatMap((half) => splitsOf(half, half.centre, names))
    .filter((split) => isInContext(split, names));
}

/** The places where the halves of one `PairRule` are broken. */
export function breachesIn(
  halves: readonly Half[],
  languages: PairLanguages,
  names: readonly string[],
): Split[] {
  const licences = licencesIn(halves, names);
  const isLicensed = ({ start, end }: Split): boolean =>
    licences.some((licence) => licence.start === start && licence.end === end);
  return halves
    .flatMap((half) => splitsOf(half, languages.offending(half), names))
    .filter((split) =>
      split.half.arrow === "=>" ? !isLicensed(split) : isInContext(split, names),
    );
}
