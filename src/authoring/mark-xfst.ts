/** Marks a script's commands and expressions, with the compiler's own lexer. */
import type { Source } from "../base/errors.js";
import type { HostOptions } from "../notations/shared/options.js";
import { passingErrors } from "../notations/shared/passable.js";
import { withoutEscapes } from "../notations/shared/escapes.js";
import {
  DEFINED_NAME,
  endOfStatement,
  likelyCommandAt,
  looksLikeScript,
  matchCommand,
  PARAMETERS,
  parseExpression,
  Session,
  skipGap,
  type Token,
  tokensPastErrors,
} from "../notations/xfst/index.js";
import { composed } from "../text/letters.js";
import { matchAt } from "../text/patterns.js";
import { type Mark, type Marker, SCRIPT_NAMES } from "./marks.js";

const ROLES: Partial<Record<Token["kind"], Mark["role"]>> = {
  quoted: "string",
  braced: "string",
  arrow: "operator",
  weight: "atom",
  power: "atom",
  chars: "atom",
  file: "keyword",
};
const ATOMS = ["?", "0", ".#.", "∅", "..."];
const SPACES = /[^\S\n]*/y;
const ARGUMENT = /[^\S\n]*((?:"[^"\n]*"|%[^\n]|[^\s;#!])(?:"[^"\n]*"|%[^\n]|[^\s;])*)/y;
const WORD_LINES = /[^\S\n]*\n[^]*?(?:^(?:END;|<ctrl-d>).*|$(?![^]))|.*/my;
/** These take the names of definitions. */
const NAMING = /^(?:push defined|undefine|print (?!dot)|substitute defined)/;

/** Reads one file alone, so any name before a parenthesis may be another file's function. */
export class LoneNotation extends Session {
  /** `_` is an operator, except in `underscored`, which are names that the project defines. */
  constructor(
    dialect: HostOptions["dialect"],
    private readonly underscored: ReadonlySet<string>,
  ) {
    super({ dialect });
  }

  override isDefined(name: string): boolean {
    return this.underscored.has(name);
  }

  override isFunction(name: string): boolean {
    return !name.includes("_") || this.isDefined(name) || super.isFunction(name);
  }
}

export interface Place {
  readonly source: Source;
  readonly notation: LoneNotation;
  readonly marker: Marker;
}

export function markScript(place: Place): void {
  const { text } = place.source;
  const isScript = looksLikeScript(text);
  for (let at = skipGap(text, 0); at < text.length; at = skipGap(text, at)) {
    if (text[at] === ";") at++;
    else at = isScript ? markCommand(place, at) : markExpression(place, at, () => SCRIPT_NAMES);
  }
}

/** Returns the offset after its semicolon. It stops at `end`, if the semicolon has not come by then. */
export function markExpression(
  { source, notation, marker }: Place,
  start: number,
  spaceOf: (name: string) => string,
  { end = source.text.length, isDeferred = false } = {},
): number {
  const upToEnd = { ...source, text: source.text.slice(0, end) };
  passingErrors(
    (error) => marker.errors.push(error),
    () => parseExpression(upToEnd, start, notation),
  );
  const tokens = tokensPastErrors(upToEnd, start, notation);
  for (const { kind, text, start: from, end: to } of tokens) {
    const name = composed(text);
    if (kind === "word")
      marker.marks.push({
        start: from,
        end: to,
        role: "name",
        name,
        space: spaceOf(name),
        isDeferred,
      });
    else if (kind === "operator") marker.add(from, to, ATOMS.includes(text) ? "atom" : "operator");
    else if (from < to) marker.add(from, to, ROLES[kind] ?? "text");
  }
  return tokens.at(-1)?.text === ";" ? (tokens.at(-1) as Token).end : end;
}

function markCommand(place: Place, start: number): number {
  const { source, marker } = place;
  const { text } = source;
  const [match, rival] = matchCommand(text, start);
  if (!match || rival) return endOfStatement(text, start);
  const { name } = match.spelling;
  marker.add(start, match.end, "keyword");
  if (name === "define") return markDefinition(place, start, match.end);
  if (name === "regex") return markExpression(place, match.end, () => SCRIPT_NAMES);
  if (name === "quit") return text.length;
  if (name === "echo" || name === "list" || name.startsWith("apply ")) {
    const pattern = name === "echo" ? /.*/y : name === "list" ? /[^;]*/y : WORD_LINES;
    const end = match.end + (matchAt(pattern, text, match.end)?.[0].length ?? 0);
    marker.add(match.end, end, "text");
    return end;
  }
  let at = match.end;
  for (let argument; (argument = matchAt(ARGUMENT, text, at));) {
    at += argument[0].length;
    const span = { start: at - argument[1].length, end: at };
    const isName = NAMING.test(name) && (name === "undefine" || argument.index === match.end);
    if (!isName) marker.add(span.start, span.end, "text");
    else
      marker.marks.push({ ...span, role: "name", name: nameOf(argument[1]), space: SCRIPT_NAMES });
  }
  return at;
}

function markDefinition(place: Place, start: number, afterKeyword: number): number {
  const { source, marker } = place;
  const { text } = source;
  const nameStart = afterKeyword + (matchAt(SPACES, text, afterKeyword)?.[0].length ?? 0);
  const spelled = matchAt(DEFINED_NAME, text, nameStart)?.[0];
  if (!spelled) return afterKeyword;
  const nameEnd = nameStart + spelled.length;
  const list = matchAt(PARAMETERS, text, nameEnd)?.[0];
  const body = nameEnd + (list?.length ?? 0);
  const extent = { start, end: body };
  const kind = list ? "function" : "definition";
  marker.define({
    start: nameStart,
    end: nameEnd,
    name: nameOf(spelled),
    space: SCRIPT_NAMES,
    kind,
    extent,
  });

  const local = `${source.name} ${start}`;
  const parameters = Array.from(list?.matchAll(/[^\s,()]+/g) ?? [], ({ 0: name, index }) => {
    const from = nameEnd + index;
    const span = { start: from, end: from + name.length };
    return marker.define({ ...span, name: nameOf(name), space: local, kind: "parameter", extent })
      .name;
  });
  // With no expression, it names the top of the stack.
  const next = skipGap(text, body);
  const isAlone =
    (text[next] ?? ";") === ";" ||
    (text.slice(body, next).includes("\n") && likelyCommandAt(text, next));
  if (isAlone && !list) return body;
  const spaceOf = (name: string): string => (parameters.includes(name) ? local : SCRIPT_NAMES);
  return (extent.end = markExpression(place, body, spaceOf, { isDeferred: !!list }));
}

export function nameOf(spelled: string): string {
  return composed(withoutEscapes(spelled));
}
