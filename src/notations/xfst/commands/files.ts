/** The commands that read and write files. */
import type { Diagnostic, Source } from "../../../base/errors.js";
import { type Format, formatOfPath, type Stored, writeFsts } from "../../../formats/index.js";
import { isWeighted } from "../../../fst/core/fst.js";
import { build, type Machine } from "../../../fst/unbuilt/machine.js";
import { writtenAt } from "../../../rules/origins.js";
import { warnOfConflict } from "../../shared/warnings.js";
import { readStrings, STRING_OPTIONS } from "../hfst-lists.js";
import type { CommandTable, Handler, Invocation } from "./command.js";

const reading =
  (kind: string): Handler =>
  (call) => {
    const { session, span } = call;
    const path = call.path();
    const make = (source: Source): Machine =>
      writtenAt(session.readMachine(kind, path, span), { ...call.whole, source });
    session.stack.push(session.cached(path, call.whole, make));
    session.linter.endCommand(call.top());
  };

/** A saved stack starts at its bottom. In a text file the peers take the first machine for the top. */
const loading =
  (format?: Format): Handler =>
  (call) => {
    const stored = call.session.readStored(call.path(), format);
    for (const { fst } of format ? stored.reverse() : stored)
      call.session.stack.push(writtenAt(fst, call.whole));
  };

const writing =
  (format: Format, select = (call: Invocation): Machine[] => [call.top()]): Handler =>
  (call) => {
    const machines = select(call).map((fst) => ({ fst, name: call.session.names.get(fst) }));
    const content = (): Uint8Array => encode(call, machines, format);
    if (!call.atLineEnd) call.session.workspace.write(call.path(), content);
    else call.session.options.print?.(new TextDecoder().decode(content()));
  };

function machinesForProlog(call: Invocation): Machine[] {
  const { session, span } = call;
  if (session.stack.length < 2 || session.dialect === "foma") return [call.top()];
  warnOfConflict(
    session,
    "write prolog",
    span,
    "this writes the whole stack here, but only its top in foma",
  );
  return call.peek(session.stack.length);
}

function stringOptions(call: Invocation): Set<string> {
  const options = new Set<string>();
  while (call.take(/(?=-)/y)) {
    const unknown = call.error(`expected a file, or one of ${STRING_OPTIONS.join(" ")}`);
    const option = call.argument("an option");
    if (!STRING_OPTIONS.includes(option)) throw unknown;
    options.add(option);
  }
  return options;
}

export const FILE_COMMANDS: CommandTable = {
  source: (call) => call.interpreter.run(call.session.readSource(call.path()), call.span),
  "read lexc": reading("lexc"),
  "read twolc": reading("twolc"),
  "read text, rt": reading("text"),
  "read spaced-text, rs": reading("spaced-text"),
  "read strings"(call) {
    const { session } = call;
    const options = stringOptions(call);
    const source = session.readSource(call.path());
    session.stack.push(writtenAt(readStrings(source, options, session.orthography), call.whole));
    session.linter.endCommand(call.top());
  },
  "read att": loading("att"),
  "read prolog, rpl": loading("prolog"),
  "load stack, load": loading(),
  "load defined, loadd"(call) {
    for (const { fst, name } of call.session.readStored(call.path()))
      if (name) call.session.definitions.set(name, fst);
  },
  "write att, att": writing("att"),
  "write prolog, wpl": writing("prolog", machinesForProlog),
  "write dot, print dot, dot, wdot": writing("dot"),
  "save stack, save, ss"(call) {
    call.top();
    save(
      call,
      call.session.stack.map((fst) => ({ fst })),
    );
  },
  "save defined, saved"(call) {
    const { definitions, linter } = call.session;
    for (const name of definitions.keys()) linter.useName(name);
    save(
      call,
      Array.from(definitions, ([name, fst]) => ({ name, fst })),
    );
  },
};

/** The format is the extension's; failing that, the dialect's, with foma's wherever it will do. */
function save(call: Invocation, machines: readonly Stored<Machine>[]): void {
  const { session } = call;
  const path = call.path();
  const needsHfst =
    session.dialect === "hfst" || machines.some(({ fst }) => isWeighted(build(fst)));
  const named = formatOfPath(path);
  const format =
    named === "rulec" || named === "hfst" || named === "hfstol"
      ? named
      : needsHfst
        ? "hfst"
        : "foma";
  const { policy } = session;
  session.workspace.write(path, () =>
    encode(
      call,
      machines.map((stored) => ({ ...stored, policy })),
      format,
    ),
  );
}

function encode(
  { session, span }: Invocation,
  machines: readonly Stored<Machine>[],
  format: Format,
): Uint8Array {
  const onWarning = (warning: Diagnostic): void => session.warn({ span, ...warning });
  return writeFsts(machines, format, {
    dialect: session.dialect,
    attEpsilon: session.settings["att-epsilon"],
    onWarning,
  });
}
