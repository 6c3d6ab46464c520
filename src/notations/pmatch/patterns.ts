/**
 * The algebra of patterns. A pattern is an ordinary machine, or else one that has only marks. Where
 * the two kinds meet, the ordinary one is set aside as a part and a call stands for it. So `?` never
 * covers a mark, and adding a context to a lexicon costs nothing.
 */
import { RulecError } from "../../base/errors.js";
import { subtract } from "../../fst/algebra/products.js";
import { project } from "../../fst/algebra/projection.js";
import { concat, reverse, union } from "../../fst/algebra/rational.js";
import {
  excluding,
  forget,
  substituteMachine,
  substituteSymbol,
} from "../../fst/algebra/substitute.js";
import { symbol } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { parseFlag } from "../../fst/flags/flags.js";
import { eliminateFlags } from "../../fst/flags/operations.js";
import {
  type ContextMark,
  type Mark,
  markOf,
  marksIn,
  type Network,
  partName,
  ROOT,
  symbolOf,
} from "../../lookup/pmatch/network.js";
import { readyToMatch } from "../../lookup/pmatch/parts.js";
import { flagRowsOf } from "./flag-rows.js";

export function marked(mark: Mark): Fst {
  return symbol(symbolOf(mark));
}

function hasMarks(pattern: Fst): boolean {
  return marksIn(pattern).length > 0;
}

export class Patterns {
  /** A definition that is called is asked for only later, since it may be the one being built. */
  private readonly parts = new Map<string, () => Fst>();
  private readonly names = new Map<Fst, string>();
  private readonly opening = new Set<string>();

  call(definition: string, pattern: () => Fst): Fst {
    const part = `Ins(${definition})`;
    this.parts.set(part, pattern);
    return marked({ kind: "call", part, hasOwnFlags: true });
  }

  /** The patterns, all of one kind, ready for a union or a concatenation. */
  alike(patterns: readonly Fst[]): readonly Fst[] {
    if (!patterns.some(hasMarks)) return patterns;
    return patterns.map((one) =>
      hasMarks(one) ? one : marked({ kind: "call", part: this.nameOf(one) }),
    );
  }

  context(pattern: Fst, kind: Omit<ContextMark, "kind" | "part">): Fst {
    const rows = kind.isLeft ? flagRowsOf(pattern) : undefined;
    if (rows) {
      const [eachRow, allRows] = kind.isNegative ? [union, concat] : [concat, union];
      const here = { isLeft: false, isNegative: kind.isNegative };
      return allRows(
        rows.map(({ flags, strings }) =>
          eachRow([this.context(strings, kind), this.context(flags, here)]),
        ),
      );
    }
    const [inner] = leftContextsIn(pattern);
    if (!inner) return marked({ kind: "context", part: this.nameOf(pattern), ...kind });
    // A left context belongs to its scope even here, so it is taken out.
    const [needing, free] = split(pattern, inner).map((paths) => this.context(paths, kind));
    if (!kind.isNegative) return union([free, concat([marked(inner), needing])]);
    return concat([free, union([marked({ ...inner, isNegative: !inner.isNegative }), needing])]);
  }

  /** Moves the scope's left contexts to its start, and marks where its tags begin. */
  closed(pattern: Fst, scope: number): Fst {
    let result = pattern;
    for (const context of leftContextsIn(pattern).filter((mark) => mark.scope === scope)) {
      const [needing, free] = split(result, context);
      result = union([free, concat([marked({ ...context, scope: undefined }), needing])]);
    }
    const marks = marksIn(result).map(markOf);
    return marks.some((mark) => mark.kind === "tag" && mark.scope === scope)
      ? concat([marked({ kind: "open", scope }), result, marked({ kind: "close", scope })])
      : result;
  }

  /** The ordinary machine of a pattern whose only marks are calls that do not recurse. */
  ordinary(pattern: Fst): Fst {
    const symbols = marksIn(pattern);
    let result = pattern;
    for (const call of symbols) {
      const mark = markOf(call);
      if (mark.kind !== "call" || this.opening.has(mark.part))
        throw new RulecError(
          "invalid",
          `this ${mark.kind === "call" ? "calls itself" : "has a tag or a context"}, so it can only be concatenated, joined with |, repeated or weighted`,
          { hint: "apply the operator first, and add tags and contexts to its result" },
        );
      this.opening.add(mark.part);
      const called = this.ordinary(this.patternOf(mark.part));
      this.opening.delete(mark.part);
      result = substituteMachine(result, call, excluding(called, symbols));
    }
    return forget(result, symbols);
  }

  /** The root and the parts that it reaches, each in the directions in which it is read. */
  networkOf(root: Fst): Network {
    const network = new Map([[ROOT, root]]);
    const pending = [{ fst: root, isBackward: false }];
    for (const caller of pending) {
      for (const mark of marksIn(caller.fst).map(markOf)) {
        if (mark.kind !== "call" && mark.kind !== "context") continue;
        const isBackward = mark.kind === "call" ? caller.isBackward : mark.isLeft;
        const name = partName(mark.part, isBackward);
        if (network.has(name)) continue;
        const pattern = this.patternOf(mark.part);
        const fst = isBackward ? reversed(pattern) : pattern;
        network.set(name, readyToMatch(fst));
        pending.push({ fst, isBackward });
      }
    }
    return network;
  }

  private nameOf(pattern: Fst): string {
    const name = this.names.get(pattern) ?? String(this.names.size);
    this.names.set(pattern, name);
    this.parts.set(name, () => pattern);
    return name;
  }

  private patternOf(part: string): Fst {
    return (this.parts.get(part) as () => Fst)();
  }
}

/** Those that have not been moved yet. */
function leftContextsIn(pattern: Fst): ContextMark[] {
  return marksIn(pattern)
    .map(markOf)
    .filter((mark): mark is ContextMark => mark.kind === "context" && mark.scope !== undefined);
}

/** The paths that have the mark, with it left out, and those that do not. */
function split(pattern: Fst, mark: Mark): [needing: Fst, free: Fst] {
  const free = forget(pattern, [symbolOf(mark)]);
  return [substituteSymbol(subtract(pattern, free), symbolOf(mark), [""]), free];
}

/** A flag that tests what the machine itself sets would come too early, so such flags are compiled away. */
function reversed(pattern: Fst): Fst {
  const read = project(pattern, "upper");
  const flags = read.alphabet.symbols().flatMap((one) => parseFlag(one, "hfst") ?? []);
  const featuresOf = (operations: string): string[] =>
    flags.filter(({ operation }) => operations.includes(operation)).map(({ feature }) => feature);
  const tested = new Set(featuresOf("RD"));
  const dependsOnOrder = featuresOf("PNCU").some((feature) => tested.has(feature));
  return reverse(dependsOnOrder ? eliminateFlags(read, "hfst") : read);
}
