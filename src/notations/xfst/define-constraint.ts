/** Constraints that users write as regular expressions over the parts of a cut. */
import { type Check, checkOptions, checkValue, FUNCTION, TEXT } from "../../base/checks.js";
import { blaming, RulecError, type Source } from "../../base/errors.js";
import type { Constraint } from "../../constraints/constraint.js";
import {
  buildConstraint,
  type ConstraintFunctions,
  type CutParts,
  onlyForm,
} from "../../machine/build-constraint.js";
import { Transducer } from "../../machine/transducer.js";
import { Script } from "./script.js";
import { Session } from "./session.js";

/** Each is an expression, a script that ends in one, or a function as for `buildConstraint`. */
export type ConstraintDefinition =
  /** Cuts with a match between `Mark` and `EndMark`, which beats the cut. */
  | { readonly rival: string }
  /** A relation from cuts to the other cuts that they beat. */
  | { readonly prefer: string }
  /** Cuts that lose outright. */
  | { readonly forbid: string }
  | ConstraintFunctions;

const DESCRIPTION: Check = {
  expected: "a string or a function",
  accepts: (value) => TEXT.accepts(value) || FUNCTION.accepts(value),
};

/** Throws if the text does not compile, or describes a preference by which a cut beats itself. */
export function defineConstraint(name: string, definition: ConstraintDefinition): Constraint {
  checkValue("the name", name, TEXT);
  checkOptions(definition, { rival: DESCRIPTION, prefer: DESCRIPTION, forbid: DESCRIPTION });
  const [form, text] = onlyForm<unknown>(definition);
  if (typeof text !== "string") return buildConstraint(name, definition as ConstraintFunctions);
  const source = { name: `<constraint ${name}>`, text };
  const functions = { [form]: (parts: CutParts) => evaluate(source, parts) } as ConstraintFunctions;
  return blaming({ source, start: 0, end: text.length }, () => buildConstraint(name, functions));
}

function evaluate(source: Source, parts: CutParts): Transducer {
  const session = new Session({});
  for (const name of Object.keys(parts) as (keyof CutParts)[])
    session.definitions.set(name[0].toUpperCase() + name.slice(1), parts[name].core);
  new Script(session).runAny(source);
  const top = session.stack.at(-1);
  if (!top) throw new RulecError("invalid", "this script leaves no machine on its stack");
  return new Transducer(top);
}
