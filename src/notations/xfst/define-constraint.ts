/** Constraints that users write, as regular expressions over the parts of a cut. */
import { checkOptions, checkValue, TEXT } from "../../base/checks.js";
import { blaming, RulecError } from "../../base/errors.js";
import { type Constraint, keysOf } from "../../constraints/constraint.js";
import { Vocabulary } from "../../constraints/vocabulary.js";
import { intersect } from "../../fst/algebra/products.js";
import { mapLabels } from "../../fst/algebra/projection.js";
import { type Fst, isAcceptor, isEmpty } from "../../fst/core/fst.js";
import { isCopy } from "../../fst/core/labels.js";
import { build } from "../../fst/unbuilt/machine.js";
import { BRACKET_ROLES, bracketName, OUTPUT_NAME, SYMBOL_NAME } from "../../ubt/letters.js";
import { Script } from "./script.js";
import { Session } from "./session.js";

/** Each is an expression, or a script that ends in one. */
export type ConstraintDefinition =
  /** Cuts with a match between `Mark` and `EndMark`, which beats the cut. */
  | { readonly rival: string }
  /** A relation from cuts to the other cuts that they beat. */
  | { readonly prefer: string }
  /** Cuts that lose outright. */
  | { readonly forbid: string };

type Term = {
  [Name in keyof Vocabulary]: Vocabulary[Name] extends Fst ? Name : never;
}[keyof Vocabulary];

const TERMS: Readonly<Record<string, Term>> = {
  Symbol: "symbol",
  Output: "output",
  Open: "open",
  Close: "close",
  OpenOwn: "openOwn",
  OpenCompeting: "openCompeting",
  OpenEarlier: "openEarlier",
  OpenLater: "openLater",
  Mark: "openRival",
  EndMark: "closeRival",
  NonSymbol: "nonSymbol",
  Inside: "inside",
  Pieces: "pieces",
  Anything: "anything",
  SameStretch: "sameStretch",
  SameSymbols: "sameSymbols",
};

/** A definition is tried at once on the middle one of three competing rules. */
const SAMPLE = { own: [1], competing: [0, 1, 2], all: [0, 1, 2] };

/** Throws if the text does not compile, or describes a preference by which a cut beats itself. */
export function defineConstraint(name: string, definition: ConstraintDefinition): Constraint {
  checkValue("the name", name, TEXT);
  checkOptions(definition, { rival: TEXT, prefer: TEXT, forbid: TEXT });
  const forms = (["rival", "prefer", "forbid"] as const).filter(
    (form) => typeof (definition as Record<string, unknown>)[form] === "string",
  );
  if (forms.length !== 1)
    throw new RulecError("invalid", "a constraint has one of rival, prefer and forbid");
  const [form] = forms;
  const source = {
    name: `<constraint ${name}>`,
    text: (definition as Record<typeof form, string>)[form],
  };
  const used = Object.keys(TERMS).filter((term) => new RegExp(`\\b${term}\\b`).test(source.text));

  const describe = (terms: Vocabulary): Fst => {
    const session = new Session({});
    for (const term of used) session.definitions.set(term, terms[TERMS[term]]);
    new Script(session).runAny(source);
    const top = session.stack.at(-1);
    if (!top) throw new RulecError("invalid", "this script leaves no machine on its stack");
    return build(top);
  };
  const sample = new Vocabulary(SAMPLE);
  blaming({ source, start: 0, end: source.text.length }, () =>
    check(form, describe(sample), sample),
  );
  return {
    name,
    ...keysOf(`${form}: ${source.text}`),
    form,
    describe,
    isUserDefined: true,
    tellsRulesApart: ["OpenOwn", "OpenEarlier", "OpenLater"].some((term) => used.includes(term)),
  };
}

function check(form: Constraint["form"], fst: Fst, terms: Vocabulary): void {
  const letters = [
    SYMBOL_NAME,
    OUTPUT_NAME,
    ...BRACKET_ROLES.flatMap((role) => SAMPLE.all.map((bracket) => bracketName(role, bracket))),
  ];
  const unknown = fst.alphabet.symbols().find((symbol) => !letters.includes(symbol));
  if (unknown !== undefined) {
    throw new RulecError("invalid", `${unknown} is not a part of a cut`, {
      hint: `the parts are ${Object.keys(TERMS).join(", ")}`,
    });
  }
  if (form !== "prefer" && !isAcceptor(fst)) {
    throw new RulecError("invalid", `${form} takes a language, not a transducer`, {
      hint: "use prefer for a relation between cuts",
    });
  }
  const unchanged = mapLabels(fst, (label) => (isCopy(label) ? [label] : []));
  if (form !== "forbid" && !isEmpty(intersect(unchanged, terms.pieces))) {
    const hint =
      form === "rival"
        ? "every string must have a Mark and an EndMark"
        : "relate a cut only to worse ones, or use forbid";
    throw new RulecError(
      "invalid",
      "by this preference a cut beats itself, which would empty the machine",
      { hint },
    );
  }
}
