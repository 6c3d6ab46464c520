/** Keeps the machines that a check has built, and describes them for an editor. */
import { withBudget } from "../base/budget/budget.js";
import { fileOf, positionOf } from "../base/diagnostics.js";
import { RulecError, type Span } from "../base/errors.js";
import { reservedSymbol } from "../fst/core/alphabet.js";
import { isAcceptor } from "../fst/core/fst.js";
import { EDGE_PAIR, OTHER_PAIR } from "../fst/two-level/rule-set.js";
import { build, type Machine } from "../fst/unbuilt/machine.js";
import { Transducer } from "../machine/transducer.js";
import { sizeOf } from "../notations/shared/size.js";
import type { Lexicon } from "../rules/origins.js";
import { substituteSymbols } from "../fst/algebra/substitute.js";
import { entryAt, type Word, wordsThrough } from "./entry-words.js";

const SHOWN = 6;
const BUDGET = { maxSeconds: 0.5, maxStates: 200_000 };

/** A definition by the line of its name, or a lexc entry by an offset within it. */
export type Topic =
  | { readonly file: string; readonly line: number; readonly name: string }
  | { readonly file: string; readonly offset: number };

export interface Description {
  readonly summary: string;
  /** Plain text, a line for each pair. */
  readonly examples: readonly string[];
}

export class Machines {
  /** The whole project's, through which an entry's words reach the surface. */
  whole: Transducer | undefined;
  private readonly defined: { name: Span; machine: Machine }[] = [];
  private readonly lexicons: (() => Lexicon)[] = [];

  readonly onDefined = (name: Span, machine: Machine): void =>
    void this.defined.push({ name, machine });
  readonly onLexicon = (lexicon: () => Lexicon): void => void this.lexicons.push(lexicon);

  /** `isFile` says whether a name that the compiler gave is that of the topic's file. */
  describe(topic: Topic, isFile: (name: string) => boolean): Description | undefined {
    if ("offset" in topic) return this.entry(topic.offset, isFile);
    const machine = this.defined.findLast(({ name }) => {
      const text = name.source.text.slice(name.start, name.end);
      return (
        text === topic.name && positionOf(name).line === topic.line + 1 && isFile(fileOf(name).name)
      );
    })?.machine;
    if (!machine) return undefined;
    const summary = bounded(() => sizeOf(build(machine)));
    if (!summary) return { summary: "It is too large to be built whole.", examples: [] };
    return { summary, examples: bounded(() => pairsOf(machine)) ?? [] };
  }

  private entry(offset: number, isFile: (name: string) => boolean): Description | undefined {
    for (const lexicon of this.lexicons.map((make) => make())) {
      const arc = entryAt(lexicon, isFile, offset);
      if (arc < 0) continue;
      const examples = wordsThrough(lexicon, arc, SHOWN).map((word) => this.withSurface(word));
      const summary =
        examples.length > 0
          ? "Some words of this entry:"
          : "No word was found that goes through this entry.";
      return { summary, examples };
    }
    return undefined;
  }

  private withSurface({ upper, lower }: Word): string {
    const surface = bounded(() => this.whole?.lookup(upper, { limit: 3 }).outputs.join(", "));
    return [upper, lower, ...(surface && surface !== lower ? [surface] : [])].join(" → ");
  }
}

function bounded<T>(action: () => T): T | undefined {
  try {
    return withBudget(BUDGET, action);
  } catch (error) {
    if (error instanceof RulecError) return undefined;
    throw error;
  }
}

/** A rule copies most strings, so the pairs that it changes are the ones to show. */
function pairsOf(machine: Machine): string[] {
  const fst = build(machine);
  const pairNames = fst.alphabet.symbols().filter((symbol) => symbol.includes(reservedSymbol("")));
  const readable = substituteSymbols(
    fst,
    new Map(pairNames.map((name) => [name, [`${spelledPair(name)} `]])),
  );
  const [changed, copied]: string[][] = [[], []];
  for (const { upper, lower, weight } of new Transducer(readable).paths()) {
    const text =
      upper === lower ? upper.trimEnd() || upper || "0" : `${upper || "0"} → ${lower || "0"}`;
    (upper === lower ? copied : changed).push(weight === 0 ? text : `${text}  (${weight})`);
    if (changed.length === SHOWN || copied.length === (isAcceptor(fst) ? SHOWN : 2000)) break;
  }
  return (changed.length > 0 ? changed : copied).slice(0, SHOWN);
}

/** In a two-level grammar, each symbol of a machine is the name of a pair. */
function spelledPair(name: string): string {
  if (name === EDGE_PAIR || name === OTHER_PAIR) return name === EDGE_PAIR ? ".#." : "?";
  const [upper, lower] = name.split(reservedSymbol(""));
  return upper === lower ? upper : `${upper || "0"}:${lower || "0"}`;
}
