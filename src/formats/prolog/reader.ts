/**
 * Prolog text as foma or HFST writes it: a clause on each line. The two escape differently, and
 * the name of the network tells who wrote it. Each distinct label is parsed once, so reading is
 * linear.
 */
import { EPSILON, OTHER } from "../../fst/core/alphabet.js";
import type { ReadOptions, Loaded } from "../options.js";
import { unescapeCharacters } from "../shared/escapes.js";
import { LineScanner, TailCache } from "../shared/line-scanner.js";
import { COPIED, NetBuilder } from "../shared/net-builder.js";

const CLAUSES =
  'the clauses are network(N). symbol(N, "a"). arc(N, 0, 1, "a":"b"). and final(N, 1).';
const ESCAPED_PAIR = /^"((?:[^"\\]|\\.)+)"(?:\s*:\s*"((?:[^"\\]|\\.)+)")?$/s;
const MAX_LABEL_LENGTH = 1 << 16;

export function readProlog(bytes: Uint8Array, fileName: string, options: ReadOptions): Loaded[] {
  const lines = new LineScanner(bytes, fileName, options.encoding);
  const machines: Loaded[] = [];
  let reader: PrologNetReader | undefined;
  while (lines.nextLine()) {
    if (lines.take("%") || lines.take("#") || lines.take("--")) continue;
    if (lines.take("network(")) {
      if (reader) machines.push(reader.finish());
      const name = /^(.*)\)\.\s*$/.exec(lines.rest())?.[1];
      if (name === undefined) throw lines.error("this clause does not end in ).", CLAUSES);
      reader = new PrologNetReader(lines, name.trim(), options);
    } else if (reader) reader.readClause();
    else throw lines.error("expected network(Name).");
  }
  if (!reader) throw lines.error("there is no network(Name). clause in this file");
  return [...machines, reader.finish()];
}

class PrologNetReader {
  private readonly net = new NetBuilder();
  private readonly labels: TailCache;
  private readonly isFromFoma: boolean;
  private hasWarned = false;

  constructor(
    private readonly lines: LineScanner,
    private readonly name: string,
    private readonly options: ReadOptions,
  ) {
    this.labels = new TailCache(lines, (tail) => this.parseLabel(tail));
    // The names that the tools make up tell who wrote the file.
    this.isFromFoma =
      /^[0-9A-F]{6,8}$/.test(name) || (options.dialect === "foma" && !name.startsWith("NO_NAME"));
  }

  readClause(): void {
    const { lines, net } = this;
    if (this.opens("arc(")) {
      const from = this.state();
      this.comma();
      const to = this.state();
      this.comma();
      net.addArc(from, this.labels.meaningOfRest(), to);
    } else if (this.opens("final(")) {
      const state = this.state();
      net.setFinal(state, this.ending(lines.rest()));
    } else if (this.opens("symbol(")) this.labels.meaningOfRest();
    else throw lines.error("this is not a clause of a network", CLAUSES);
  }

  finish(): Loaded {
    if (!this.net.isBlank && !this.net.hasFinal) {
      const message = `${this.lines.source.name}: ${this.name} has no final state, so it accepts nothing`;
      this.options.onWarning?.({ message });
    }
    return { fst: this.net.build(), name: this.name };
  }

  /** Takes the start of a clause, up to its second argument. */
  private opens(functor: string): boolean {
    const { lines } = this;
    if (!lines.take(functor)) return false;
    lines.skipBlanks();
    if (!lines.take(this.name)) throw lines.error(`expected the network's name, ${this.name}`);
    this.comma();
    return true;
  }

  private comma(): void {
    this.lines.skipBlanks();
    if (!this.lines.take(",")) throw this.lines.error("expected a comma", CLAUSES);
    this.lines.skipBlanks();
  }

  private state(): number {
    const number = this.lines.digits();
    if (number === undefined) throw this.lines.error("expected a state number", CLAUSES);
    return this.net.state(number);
  }

  /** The weight in the end of a clause, which is `).` or `, weight).` */
  private ending(text: string): number {
    const match = /^(?:,(.+))?\)\.$/.exec(text.trim());
    if (!match) throw this.lines.error("this clause does not end in ).", CLAUSES);
    return this.lines.weight(match[1] ?? "0");
  }

  private parseLabel(tail: string): number {
    const close = tail.lastIndexOf('"');
    if (tail[0] !== '"' || close < 2 || close > MAX_LABEL_LENGTH)
      throw this.lines.error("expected a symbol in quotes", CLAUSES);
    const weight = this.ending(tail.slice(close + 1));
    const [input, output] = this.unquote(tail.slice(0, close + 1));
    if (output === "%?" && this.isFromFoma) this.warnOfQuestionMark();
    const other = output === undefined ? COPIED : OTHER;
    return this.net.label(this.classOf(input, other), this.classOf(output ?? input, other), weight);
  }

  /** HFST escapes quotes and backslashes. foma escapes only quotes, so `"\"` is its backslash. */
  private unquote(quoted: string): [string, string?] {
    const match = ESCAPED_PAIR.exec(quoted);
    const escape = match && !this.isFromFoma ? /\\(["\\])/g : /\\(")/g;
    const unescape = (side: string): string => side.replace(escape, "$1");
    if (match) return [unescape(match[1]), match[2] && unescape(match[2])];
    const body = quoted.slice(1, -1);
    const colon = body.indexOf('":"', 1);
    if (colon < 0 || colon + 3 === body.length) return [unescape(body)];
    return [unescape(body.slice(0, colon)), unescape(body.slice(colon + 3))];
  }

  private classOf(text: string, other: number): number {
    if (text === "0") return EPSILON;
    if (text === "?") return other;
    return this.net.classOf(text === "%0" || text === "%?" ? text[1] : unescapeCharacters(text));
  }

  private warnOfQuestionMark(): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.options.onWarning?.({
      message: 'this "%?" is read as a question mark, but foma also writes it for any symbol',
      span: this.lines.span(),
      hint: "foma's save stack and write att keep the two apart",
    });
  }
}
