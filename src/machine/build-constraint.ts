/** Constraints that users write as functions, which need no parser. */
import { checkOptions, checkValue, FUNCTION, TEXT } from "../base/checks.js";
import { RulecError } from "../base/errors.js";
import type { Constraint } from "../constraints/constraint.js";
import { ownConstraint, standInTerms } from "../constraints/own.js";
import { fstOf, MACHINE, Transducer } from "./transducer.js";

/** The machines of which a constraint is made. */
export interface CutParts {
  /** One input symbol, copied or replaced. */
  readonly symbol: Transducer;
  /** One thing that a replacement writes, deletes or weighs. It comes before its symbol. */
  readonly output: Transducer;
  /** Opens any replacement. */
  readonly open: Transducer;
  /** Closes any replacement. */
  readonly close: Transducer;
  /** Opens a replacement by the constraint's own rule. */
  readonly openOwn: Transducer;
  /** Opens a replacement by the own rule or one that competes with it. */
  readonly openCompeting: Transducer;
  /** Opens a replacement by a competing rule that is written before the own one. */
  readonly openEarlier: Transducer;
  /** Opens a replacement by a competing rule that is written after the own one. */
  readonly openLater: Transducer;
  /** Starts a match of the own rule, in context. */
  readonly mark: Transducer;
  /** Ends that match. */
  readonly endMark: Transducer;
  /** One output or bracket. */
  readonly nonSymbol: Transducer;
  /** Any stretch within a replacement. */
  readonly inside: Transducer;
  /** Any number of copied symbols and whole replacements. */
  readonly pieces: Transducer;
  /** Any stretch of a cut that has no mark. */
  readonly anything: Transducer;
  /** Relates a stretch to the same stretch, whichever rules made its replacements. */
  readonly sameStretch: Transducer;
  /** Relates any two stretches that have the same input symbols. */
  readonly sameSymbols: Transducer;
}

/** A constraint in one of its three forms. */
export type ConstraintFunctions =
  | {
      /** Cuts with a match between `mark` and `endMark`, which beats the cut. */
      readonly rival: (parts: CutParts) => Transducer;
    }
  | {
      /** A relation from cuts to the other cuts that they beat. */
      readonly prefer: (parts: CutParts) => Transducer;
    }
  | {
      /** Cuts that lose outright. */
      readonly forbid: (parts: CutParts) => Transducer;
    };

type Form = "rival" | "prefer" | "forbid";

/**
 * Calls the function once, at once. Throws if its machine has a symbol that is no part of a cut, or
 * is a preference by which a cut beats itself.
 */
export function buildConstraint(name: string, definition: ConstraintFunctions): Constraint {
  checkValue("the name", name, TEXT);
  checkOptions(definition, { rival: FUNCTION, prefer: FUNCTION, forbid: FUNCTION });
  const [form, describe] = onlyForm<(parts: CutParts) => Transducer>(definition);
  const parts = cutParts();
  const hint = `the parts are ${Object.keys(parts).join(", ")}; in text, each starts with a capital`;
  const machine = describe(parts);
  checkValue(`what ${form} returns`, machine, MACHINE);
  return ownConstraint(name, form, fstOf(machine), hint);
}

/** @internal */
export function onlyForm<T>(definition: Partial<Record<Form, T>>): [Form, T] {
  const given = (["rival", "prefer", "forbid"] as const).flatMap((form): [Form, T][] => {
    const value = definition[form];
    return value === undefined || value === null ? [] : [[form, value]];
  });
  if (given.length !== 1)
    throw new RulecError("invalid", "a constraint has one of rival, prefer and forbid");
  return given[0];
}

function cutParts(): CutParts {
  const terms = standInTerms();
  return {
    symbol: new Transducer(terms.symbol),
    output: new Transducer(terms.output),
    open: new Transducer(terms.open),
    close: new Transducer(terms.close),
    openOwn: new Transducer(terms.openOwn),
    openCompeting: new Transducer(terms.openCompeting),
    openEarlier: new Transducer(terms.openEarlier),
    openLater: new Transducer(terms.openLater),
    mark: new Transducer(terms.openRival),
    endMark: new Transducer(terms.closeRival),
    nonSymbol: new Transducer(terms.nonSymbol),
    inside: new Transducer(terms.inside),
    pieces: new Transducer(terms.pieces),
    anything: new Transducer(terms.anything),
    sameStretch: new Transducer(terms.sameStretch),
    sameSymbols: new Transducer(terms.sameSymbols),
  };
}
