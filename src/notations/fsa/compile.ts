/** From FSA Utilities macros to a machine. */
import { withinBudget } from "../../base/budget/budget.js";
import { building } from "../../base/budget/task.js";
import { blaming, RulecError, type Source, startOf } from "../../base/errors.js";
import { compose } from "../../fst/algebra/compose.js";
import { contains, termComplement } from "../../fst/algebra/derived.js";
import {
  complement,
  crossProduct,
  ignore,
  intersect,
  subtract,
} from "../../fst/algebra/products.js";
import { invert, project } from "../../fst/algebra/projection.js";
import { concat, optional, plus, reverse, star, union, weigh } from "../../fst/algebra/rational.js";
import { ANY_SYMBOL, EDGE, oneOf, sequence } from "../../fst/core/atoms.js";
import type { Fst } from "../../fst/core/fst.js";
import { refuseNegativeInsertionCycle } from "../../fst/paths/shortest.js";
import { Transducer } from "../../machine/transducer.js";
import { withLineFeeds } from "../../text/encodings.js";
import { Orthography } from "../../text/orthography.js";
import { MAX_CALL_DEPTH, tooDeep } from "../shared/limits.js";
import { checkCompiling, type CompileOptions } from "../shared/options.js";
import { readClauses, type Term } from "./terms.js";

const OPERATORS = new Map<string, (...operands: Fst[]) => Fst>([
  ["?/0", (): Fst => ANY_SYMBOL],
  [".#./0", (): Fst => EDGE],
  ["*/1", star],
  ["+/1", plus],
  ["^/1", optional],
  ["~/1", complement],
  ["$/1", contains],
  ["`/1", termComplement],
  ["domain/1", (fst): Fst => project(fst, "upper")],
  ["range/1", (fst): Fst => project(fst, "lower")],
  ["identity/1", (fst): Fst => project(fst, "upper")],
  ["determinize/1", (fst): Fst => fst],
  ["minimize/1", (fst): Fst => fst],
  ["inverse/1", invert],
  ["invert/1", invert],
  ["reverse/1", reverse],
  ["ignore/2", (fst, noise): Fst => ignore(fst, noise)],
  ["&/2", intersect],
  ["-/2", subtract],
  [":/2", crossProduct],
  ["x/2", crossProduct],
  ["o/2", compose],
]);

type Bindings = ReadonlyMap<string, Fst>;

/**
 * Compiles a file of FSA Utilities macros. Its machine is the macro `regex`. Macros read no files and
 * print nothing, so only the options `fileName`, `dialect`, `normalize` and those of a
 * `Budget` have an effect.
 */
export function compileFsa(text: string, options: CompileOptions = {}): Transducer {
  checkCompiling(text, options);
  const { fileName = "<expression>", dialect, normalize } = options;
  const source = new Orthography({ normalize }).source(fileName, withLineFeeds(text));
  const fst = withinBudget(options, () =>
    building({ span: startOf(source) }, () => mainMachineOf(source)),
  );
  return new Transducer(fst, { dialect, normalize });
}

function mainMachineOf(source: Source): Fst {
  const macros = new Macros(readClauses(source));
  const main = macros.clauses.get("regex/0");
  if (!main) {
    throw new RulecError("invalid", "no macro is named regex", {
      span: startOf(source),
      hint: "add a clause such as: macro(regex, grammar).",
    });
  }
  const fst = building({ span: main.span }, () => macros.evaluate(main.args[0], new Map()));
  blaming(main.span, () => refuseNegativeInsertionCycle(fst));
  return fst;
}

function keyOf({ name, args }: Term): string {
  return `${name}/${args.length}`;
}

function invalid(message: string, { span }: Term): RulecError {
  return new RulecError("invalid", message, { span });
}

function nameOfAtom(term: Term): string {
  if (term.kind !== "compound" || term.args.length > 0 || term.name === "")
    throw invalid("expected a symbol", term);
  return term.name;
}

class Macros {
  readonly clauses = new Map<string, Term>();
  private readonly built = new Map<Term, Fst>();
  private depth = 0;

  constructor(clauses: readonly Term[]) {
    for (const clause of clauses) {
      const [head] = clause.args;
      if (keyOf(clause) !== "macro/2" || head.kind !== "compound")
        throw invalid("expected macro(Name, Expression)", clause);
      const pattern = head.args.find((parameter) => parameter.kind !== "variable");
      if (pattern) throw invalid("a macro's parameter must be a variable", pattern);
      // Prolog takes the first clause that matches.
      if (!this.clauses.has(keyOf(head))) this.clauses.set(keyOf(head), clause);
    }
  }

  evaluate(term: Term, bindings: Bindings): Fst {
    return blaming(term.span, () => this.machineOf(term, bindings));
  }

  private machineOf(term: Term, bindings: Bindings): Fst {
    const { kind, name, args } = term;
    const operands = (): Fst[] => args.map((operand) => this.evaluate(operand, bindings));
    if (kind === "list") return concat(operands());
    if (kind === "set") return union(operands());
    if (kind === "variable") {
      const fst = bindings.get(name);
      if (!fst) throw invalid(`${name} is not a parameter; as a symbol, write '${name}'`, term);
      return fst;
    }
    const key = keyOf(term);
    const macro = this.clauses.get(key);
    if (macro) return this.built.get(macro) ?? this.expand(macro, operands(), term);
    if (key === "escape/1") return oneOf([nameOfAtom(args[0])]);
    if (key === "word/1") return sequence([...nameOfAtom(args[0])]);
    if (key === "::/2") {
      const weight = Number(nameOfAtom(args[1]));
      if (!Number.isFinite(weight)) throw invalid("expected a number", args[1]);
      return weigh(this.evaluate(args[0], bindings), weight);
    }
    const operator = OPERATORS.get(key);
    if (operator) return operator(...operands());
    if (args.length > 0) throw invalid(`${key} is not a macro or a supported operator`, term);
    return oneOf([nameOfAtom(term)]);
  }

  private expand(macro: Term, operands: readonly Fst[], { span }: Term): Fst {
    if (++this.depth > MAX_CALL_DEPTH)
      throw tooDeep("macros call each other", MAX_CALL_DEPTH, span);
    const [head, body] = macro.args;
    const bindings = new Map(head.args.map(({ name }, at) => [name, operands[at]]));
    const fst = building({ name: head.name, span: macro.span }, () =>
      this.evaluate(body, bindings),
    );
    if (operands.length === 0) this.built.set(macro, fst);
    this.depth--;
    return fst;
  }
}
