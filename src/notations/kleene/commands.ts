/** The statements that are a word followed by values. */
import { RulecError, type Span } from "../../base/errors.js";
import { writeDot } from "../../formats/dot/writer.js";
import { writeXml } from "../../formats/kleene-xml/writer.js";
import type { WriteOptions } from "../../formats/options.js";
import { project } from "../../fst/algebra/projection.js";
import { onlyString } from "../../fst/core/atoms.js";
import { type Fst, isAcceptor, isWeighted } from "../../fst/core/fst.js";
import type { Side } from "../../fst/core/labels.js";
import { pathsOf, randomPaths, type SpelledPath } from "../../fst/paths/strings.js";
import { sizeOf } from "../shared/size.js";
import { formatFloat, formatNumber } from "./arithmetic.js";
import type { Runtime } from "./runtime.js";
import { type Binding, type Scope, sigilOfValue } from "./scope.js";
import { describeType, type Statement } from "./syntax.js";

const INFINITE_SAMPLE = 100;
const MAX_PRINTED = 1_000_000;
const TRIES_PER_RANDOM_STRING = 20;

interface Invocation {
  readonly name: string;
  readonly args: readonly Binding[];
  readonly scope: Scope;
  readonly session: Runtime;
  readonly span: Span;
}

interface Command {
  /** The sigil of each argument, or "" where any value will do. */
  readonly takes: readonly string[];
  readonly needs: number;
  readonly run: (invocation: Invocation) => void;
}

const fstOf = (value: Binding): Fst => (value as Extract<Binding, { type: "fsm" }>).fst;

function textOf(value: Binding): string {
  const symbols = onlyString(fstOf(value));
  if (!symbols) throw new RulecError("invalid", "expected a language of just one string");
  return symbols.join("");
}

export function describeValue(value: Binding): string {
  if (value.type === "number")
    return `${value.isInteger ? "Long" : "Double"} value: ${formatNumber(value)}`;
  if (value.type === "fsm")
    return `${isWeighted(value.fst) ? "weighted " : ""}${isAcceptor(value.fst) ? "acceptor" : "transducer"}, ${sizeOf(value.fst)}`;
  if (value.type === "production") return "a production";
  return (
    describeType(sigilOfValue(value)) +
    ("items" in value ? `, of length ${value.items.length}` : "")
  );
}

function lineOf({ upper, lower, weight }: SpelledPath, isLanguage: boolean): string {
  return `${upper.join("")}${isLanguage ? "" : `\t${lower.join("")}`} : ${formatFloat(weight)}`;
}

function print(value: Binding, invocation: Invocation): void {
  const { session, span } = invocation;
  if (value.type === "number") return session.print(formatNumber(value));
  if ("items" in value) return value.items.forEach((item) => print(item, invocation));
  if (value.type !== "fsm") return session.print(describeValue(value));
  const paths = pathsOf(value.fst);
  const isLanguage = isAcceptor(value.fst);
  let count = 0;
  for (const path of paths) {
    if (++count > INFINITE_SAMPLE && paths.isInfinite)
      return session.warn({
        message: `there are infinitely many strings, of which ${INFINITE_SAMPLE} are printed`,
        span,
      });
    if (count > MAX_PRINTED)
      throw new RulecError("limit", `more than ${MAX_PRINTED} strings to print`);
    session.print(lineOf(path, isLanguage));
  }
}

function randomStrings(side: Side): Command {
  return {
    takes: ["$", "#", "#"],
    needs: 1,
    run({ args, session }) {
      const [count = 15, longest = 50] = args.flatMap((one) =>
        one.type === "number" ? [one.value] : [],
      );
      if (!(count <= MAX_PRINTED))
        throw new RulecError("limit", `more than ${MAX_PRINTED} strings to print`);
      let [printed, tries] = [0, 0];
      for (const path of randomPaths(project(fstOf(args[0]), side))) {
        if (printed >= count || ++tries > count * TRIES_PER_RANDOM_STRING) break;
        if (path.upper.length > longest) continue;
        session.print(lineOf(path, true));
        printed++;
      }
    },
  };
}

function writer(
  encode: (fst: Fst, encoding: string, options: WriteOptions) => Uint8Array,
): Command {
  return {
    takes: ["$", "$", "$"],
    needs: 2,
    run({ args, session, span }) {
      const bytes = encode(fstOf(args[0]), args.length > 2 ? textOf(args[2]) : "UTF-8", {
        onWarning: (warning) => session.warn({ ...warning, span }),
      });
      session.workspace.write(textOf(args[1]), () => bytes);
    },
  };
}

/** Graphviz reads just these two encodings, and has to be told of the second. */
function dotIn(fst: Fst, encoding: string): Uint8Array {
  const bytes = writeDot([{ fst, name: "" }]);
  if (/^utf-?8$/i.test(encoding)) return bytes;
  if (!/^(iso-?8859-1|latin-?1)$/i.test(encoding))
    throw new RulecError("invalid", `writeDot in ${encoding} is not supported`, {
      hint: "use UTF-8 or ISO-8859-1",
    });
  const text = new TextDecoder()
    .decode(bytes)
    .replace("{\n", '{\n  charset="ISO-8859-1";\n')
    .replace(/[\u0100-\u{10ffff}]/gu, (character) => `&#${character.codePointAt(0)};`);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

function listNames(scope: Scope, session: Runtime): void {
  for (const name of [...scope.bindings.keys()].sort()) session.print(name);
}

const TABLE: Record<string, Command> = {
  "print pr": { takes: [""], needs: 1, run: (invocation) => print(invocation.args[0], invocation) },
  info: {
    takes: [""],
    needs: 1,
    run: ({ args, session }) => session.print(describeValue(args[0])),
  },
  sigma: {
    takes: ["$"],
    needs: 1,
    run: ({ args, session }) => session.print(fstOf(args[0]).alphabet.symbols().sort().join(" ")),
  },
  "assert require": {
    takes: ["#", "$"],
    needs: 1,
    run({ name, args: [condition, ...message] }) {
      if (condition.type === "number" && condition.value === 0)
        throw new RulecError("check", [`${name} failed`, ...message.map(textOf)].join(": "));
    },
  },
  source: {
    takes: ["$", "$"],
    needs: 1,
    run: ({ args, scope, session, span }) =>
      session.include(textOf(args[0]), args.slice(1).map(textOf).at(0), scope, span),
  },
  "test draw": {
    takes: ["$"],
    needs: 1,
    run({ name, args, scope, session, span }) {
      if (session.selectsMachine && scope === session.main)
        session.chosen = { value: args[0], span };
      else
        throw new RulecError("invalid", `${name} is not supported, since it opens a window`, {
          hint: "use print, rulec apply or the playground",
        });
    },
  },
  "randInput randUpper rinput rupper": randomStrings("upper"),
  "randOutput randLower routput rlower": randomStrings("lower"),
  writeXml: writer((fst, encoding, options) => writeXml(fst, { ...options, encoding })),
  writeXmlStateOriented: writer((fst, encoding, options) =>
    writeXml(fst, { ...options, encoding, stateOriented: true }),
  ),
  writeDot: writer(dotIn),
  symtab: { takes: [], needs: 0, run: ({ session }) => listNames(session.main, session) },
  gsymtab: { takes: [], needs: 0, run: ({ session }) => listNames(session.predefined, session) },
  // It is only a hint, in Kleene too.
  gc: { takes: [], needs: 0, run: () => undefined },
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries(TABLE).flatMap(([names, command]) =>
    names.split(" ").map((name) => [name, command] as const),
  ),
);

/** Statements that are left out, with the reason. */
export const UNSUPPORTED: ReadonlyMap<string, string> = new Map([
  ["memory", "it reports on the Java machine"],
  ["fsts", "it reports on the Java machine"],
]);

export function runCommand(
  { name, args, span }: Extract<Statement, { kind: "command" }>,
  scope: Scope,
  session: Runtime,
): void {
  const { takes, needs, run } = COMMANDS.get(name) as Command;
  if (args.length < needs || args.length > takes.length)
    throw new RulecError(
      "syntax",
      `too ${args.length < needs ? "few" : "many"} arguments for ${name}`,
    );
  const values = args.map((argument, at) => {
    const value = session.evaluator.value(argument, scope);
    if (takes[at] && takes[at] !== sigilOfValue(value))
      throw new RulecError("invalid", `${name} needs ${describeType(takes[at])} here`, {
        span: argument.span,
      });
    return value;
  });
  run({ name, args: values, scope, session, span });
}
