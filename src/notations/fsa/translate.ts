/** From xfst source to FSA Utilities macros. */
import { blaming } from "../../base/errors.js";
import { BOUNDARY } from "../../fst/core/alphabet.js";
import { type Fst, isAcceptor, isWeighted, usesClass } from "../../fst/core/fst.js";
import { isFlag } from "../../fst/flags/flags.js";
import { build, type Machine } from "../../fst/unbuilt/machine.js";
import { checkCompiling, type CompileOptions } from "../shared/options.js";
import {
  type BinaryOperator,
  compileIn,
  type Expression,
  type ExpressionOf,
  Session,
  type UnaryOperator,
} from "../xfst/index.js";
import { machineTerm, weighted } from "./machine.js";
import type { Parts } from "./parts.js";
import { DIRECTIVES, list, preludeFor, quoted, set } from "./prelude.js";
import { restrictionTerm, rulesTerm } from "./rules.js";

/** Formulas, with `A` and `B` for the operands. */
const FORMULAS: Partial<Record<UnaryOperator | BinaryOperator, string>> = {
  $: "[fsa_all, A, fsa_all]",
  ".u": "domain(A)",
  ".l": "range(A)",
  ".i": "inverse(A)",
  ".r": "reverse(A)",
  ".o.": "(A o B)",
  ".O.": "fsa_lenient(A, B)",
  "|": "{A, B}",
  ".P.": "fsa_priority(A, B)",
  ".p.": "fsa_lower_priority(A, B)",
  ".-u.": "(~(domain(B)) o A)",
  ".-l.": "(A o ~(range(B)))",
  "/": "ignore(A, B)",
};

/** FSA has these for languages alone. */
const LANGUAGE_FORMULAS: typeof FORMULAS = {
  "~": "~(A)",
  "\\": "((?) - A)",
  "$.": "fsa_once(A)",
  "$?": "~(fsa_twice(A))",
  ".x.": "(A x B)",
  ":": "(A x B)",
  "&": "(A & B)",
  "-": "(A - B)",
  "<": "fsa_precedes(A, B)",
  ">": "fsa_precedes(B, A)",
  "/.": "fsa_clean_ignore(A, B)",
  "\\\\\\": "range((B o [(A x []), fsa_all]))",
  "///": "range((A o [fsa_all, (B x [])]))",
};

/** Names that mean something else when they stand alone. */
const RESERVED = /^(?:\?|\[\]|\{\}|\.#\.|regex|fsa_[^]*)$/;

/**
 * Translates an xfst expression or script: a macro for each definition, and one named `regex`.
 * Every machine is built whole and afresh, so the options `lazy` and `cache` have no effect.
 */
export function toFsa(text: string, options: CompileOptions = {}): string {
  checkCompiling(text, options);
  const wholly = { ...options, lazy: false, cache: undefined };
  const { machine, session } = compileIn(RecordingSession, text, wholly);
  return new Translation(session).file(build(machine.core));
}

/** Runs a script as usual, and remembers which expression gave which machine. */
class RecordingSession extends Session {
  readonly machines = new Map<Expression, Fst>();
  readonly firstSources = new Map<Fst, Expression>();
  /** The symbols that name a definition or a parameter. */
  readonly references = new Set<Expression>();

  onEvaluated(expression: Expression, machine: Machine): void {
    const fst = build(machine);
    this.machines.set(expression, fst);
    const isName = expression.kind === "symbol" && !expression.isQuoted;
    if (isName && this.isDefined(expression.name)) this.references.add(expression);
    else if (!this.firstSources.has(fst)) this.firstSources.set(fst, expression);
  }
}

class Translation implements Parts {
  private readonly clauses: string[] = [];
  private readonly names = new Map<Fst, string>();
  private readonly shared = new Map<string, string>();

  constructor(private readonly session: RecordingSession) {}

  file(result: Fst): string {
    for (const [name, machine] of this.session.definitions) {
      const fst = build(machine);
      const isUsable = /^\p{L}/u.test(name) && !RESERVED.test(name);
      const head = quoted(isUsable ? name : `fsa_defined_${name}`);
      this.clauses.push(`macro(${head}, ${this.names.get(fst) ?? this.body(fst)}).`);
      if (!this.names.has(fst)) this.names.set(fst, head);
    }
    this.clauses.push(`macro(regex, ${this.names.get(result) ?? this.body(result)}).`);
    const grammar = this.clauses.join("\n");
    return `${[DIRECTIVES, ...preludeFor(grammar), "", grammar].join("\n")}\n`;
  }

  machine(expression: Expression): Fst | undefined {
    return this.session.machines.get(expression);
  }

  share(term: string): string {
    const name = this.shared.get(term) ?? `fsa_part_${this.shared.size + 1}`;
    if (!this.shared.has(term)) this.clauses.push(`macro(${name}, ${term}).`);
    this.shared.set(term, name);
    return name;
  }

  term(expression: Expression): string {
    return blaming(
      expression.span,
      () => this.formula(expression) ?? this.compiled(this.machine(expression) as Fst),
    );
  }

  context(expression: Expression | undefined): string | undefined {
    if (!expression) return "[]";
    const fst = this.machine(expression);
    if (fst && (isWeighted(fst) || !isAcceptor(fst))) return undefined;
    if (!fst || !usesClass(fst, BOUNDARY)) return `fsa_coded(${this.term(expression)})`;
    const written = this.session.firstSources.get(fst);
    if (written?.kind === "edge") return "fsa_edge";
    const joined = (items: readonly Expression[], join: typeof list): string | undefined => {
      const terms = items.map((item) => this.context(item));
      return terms.includes(undefined) ? undefined : join(terms as string[]);
    };
    if (written?.kind === "concat") return joined(written.items, list);
    if (written?.kind === "repeat")
      return joined([written.operand], ([term]) => this.repeated(term, written));
    if (written?.kind === "chain" && written.links.every((link) => link.operator === "|"))
      return joined(operandsOf(written), set);
    return undefined;
  }

  private body(fst: Fst): string {
    const expression = this.session.firstSources.get(fst);
    return expression ? this.term(expression) : this.compiled(fst);
  }

  private reference(fst: Fst): string {
    const name = this.names.get(fst) ?? this.share(this.body(fst));
    this.names.set(fst, name);
    return name;
  }

  private compiled(fst: Fst): string {
    return machineTerm(
      fst,
      (name) => this.symbol(name),
      (term) => this.share(term),
    );
  }

  private symbol(name: string): string {
    const isTaken = RESERVED.test(name) || this.session.definitions.has(name);
    return isTaken ? `escape(${quoted(name)})` : quoted(name);
  }

  private formula(expression: Expression): string | undefined {
    const { orthography, references, firstSources } = this.session;
    const fst = this.machine(expression) as Fst;
    switch (expression.kind) {
      case "symbol":
        return references.has(expression) ? this.reference(fst) : this.symbol(expression.name);
      case "string":
        return list(orthography.characters(expression.text).map((one) => this.symbol(one)));
      case "any":
        return "(?)";
      case "epsilon":
        return "[]";
      case "nothing":
        return "{}";
      case "edge":
        return "'.#.'";
      case "concat":
        return list(expression.items.map((item) => this.term(item)));
      case "chain":
        return this.chain(expression);
      case "unary":
        return this.applied([expression.operator], [expression.operand]);
      case "repeat":
        return this.repeated(this.term(expression.operand), expression);
      case "weight":
        return weighted(this.term(expression.operand), expression.weight);
      case "dotted":
        return this.term(expression.operand);
      case "chars":
      case "value":
      case "weighted containment":
        return undefined;
      case "call":
      case "file":
      case "substitute":
        return firstSources.get(fst) === expression ? undefined : this.reference(fst);
      case "rules":
        return isWeighted(fst)
          ? undefined
          : rulesTerm(expression.groups, this, this.session.dialect);
      case "restriction":
        return restrictionTerm(expression, this);
    }
  }

  private chain(chain: ExpressionOf<"chain">): string | undefined {
    const operators = chain.links.map((link) => link.operator);
    const operands = operandsOf(chain);
    if (operators.every((operator) => operator === "|"))
      return set(operands.map((operand) => this.term(operand)));
    const { session } = this;
    const hasFlags = operands.some((operand) =>
      this.machine(operand)
        ?.alphabet.symbols()
        .some((symbol) => isFlag(symbol)),
    );
    const setsFlagsApart = (operator: BinaryOperator): boolean =>
      operator === ".o."
        ? session.flagsInComposition !== "ordinary"
        : session.dialect === "hfst" && "&-".includes(operator);
    return hasFlags && operators.some(setsFlagsApart)
      ? undefined
      : this.applied(operators, operands);
  }

  /** Applies operators from the left. */
  private applied(
    operators: readonly (UnaryOperator | BinaryOperator)[],
    operands: readonly Expression[],
  ): string | undefined {
    const machines = operands.flatMap((operand) => this.machine(operand) ?? []);
    // FSA's complement has no way to drop weights first.
    if (machines.some(isWeighted) && operators.some((one) => !/^(\.[oxir]\.?|[|:])$/.test(one)))
      return undefined;
    const table = machines.every(isAcceptor) ? { ...FORMULAS, ...LANGUAGE_FORMULAS } : FORMULAS;
    if (operators.some((operator) => !table[operator])) return undefined;
    const terms = operands.map((operand) => this.term(operand));
    return operators.reduce((left, operator, at) => {
      // A long chain would otherwise nest too deeply to be read back.
      const first = at % 50 === 49 ? this.share(left) : left;
      return (table[operator] as string).replace(/[AB]/g, (name) =>
        name === "A" ? first : terms[at + 1],
      );
    }, terms[0]);
  }

  private repeated(term: string, { min, max }: ExpressionOf<"repeat">): string {
    if (max < min) return "{}";
    if (max === Infinity && min < 2) return `(${term} ${min === 0 ? "*" : "+"})`;
    const copy = term.length > 20 && max > 1 ? this.share(term) : term;
    const rest = max === Infinity ? [`(${copy} *)`] : Array<string>(max - min).fill(`(${copy} ^)`);
    return list([...Array<string>(min).fill(copy), ...rest]);
  }
}

function operandsOf({ first, links }: ExpressionOf<"chain">): Expression[] {
  return [first, ...links.map((link) => link.operand)];
}
