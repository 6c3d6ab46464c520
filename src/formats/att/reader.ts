/**
 * AT&T text as foma, HFST, OpenFst or Apertium spells it: a line for each arc and each final
 * state. Nothing doubtful is read without a warning. Each distinct label is parsed once, so a line
 * costs little more than its digits.
 */
import type { Span } from "../../base/errors.js";
import { EPSILON } from "../../fst/core/alphabet.js";
import type { ReadOptions, Loaded } from "../options.js";
import { unescapeCharacters } from "../shared/escapes.js";
import { LineScanner, TailCache } from "../shared/line-scanner.js";
import { NetBuilder } from "../shared/net-builder.js";

export const ATT_EPSILON = "@0@";
const FOREIGN_EPSILONS = new Map([
  ["ε", "Apertium"],
  ["<eps>", "OpenFst"],
  ["<epsilon>", "OpenFst"],
]);
const LINE_SHAPES =
  "a line is an arc (from, to, input, output, weight) or a final state (state, weight), with tabs between the fields and the weight optional";

export function readAtt(bytes: Uint8Array, fileName: string, options: ReadOptions): Loaded[] {
  const lines = new LineScanner(bytes, fileName, options.encoding);
  const machines: Loaded[] = [];
  for (let more = true; more;) {
    const reader = new AttNetReader(lines, options);
    more = reader.readToSeparator();
    machines.push(reader.finish());
  }
  return machines;
}

class AttNetReader {
  private readonly net: NetBuilder;
  private readonly labels: TailCache;
  private firstLine: Span | undefined;
  private firstState: number | string = 0;
  private hasStart = false;
  private hasForeignEpsilon = false;
  private hasPadding = false;

  constructor(
    private readonly lines: LineScanner,
    private readonly options: ReadOptions,
  ) {
    this.net = new NetBuilder(options.attStart ?? 0);
    this.labels = new TailCache(lines, (tail) => this.parseLabel(tail));
  }

  /** Returns whether another machine follows. */
  readToSeparator(): boolean {
    const { lines } = this;
    while (lines.nextLine()) {
      if (lines.text[lines.at] === "-" && lines.rest().trimEnd() === "--") return true;
      const span = this.firstLine ?? lines.span();
      const from = this.readLine();
      if (!this.firstLine) [this.firstLine, this.firstState] = [span, from];
    }
    return false;
  }

  finish(): Loaded {
    const { net, firstLine: span, options } = this;
    const start = this.chooseStart();
    const lack =
      start === 0 && !this.hasStart
        ? `no state ${options.attStart ?? 0} to start from`
        : !net.hasFinal && "no final state";
    if (span && lack)
      options.onWarning?.({ message: `this machine has ${lack}, so it accepts nothing`, span });
    return { fst: net.build(start) };
  }

  /** Of state 0 and the first line's state, the one that leads to the other is the start. */
  private chooseStart(): number {
    const { net, firstState, options } = this;
    if (firstState === 0 || options.dialect || typeof options.attStart === "number") return 0;
    const first = net.state(firstState);
    const [fromZero, toZero] = [net.leadsTo(0, first), !this.hasStart || net.leadsTo(first, 0)];
    if (fromZero !== toZero) return toZero ? first : 0;
    options.onWarning?.({
      message: `the start is state 0 here and in foma and HFST, but state ${firstState} in OpenFst`,
      span: this.firstLine,
      hint: `choose with --att-start 0 or --att-start ${firstState}`,
    });
    return 0;
  }

  /** Returns the state that the line is about. */
  private readLine(): number | string {
    const { lines, net } = this;
    const from = lines.digits();
    if (from === undefined || !(lines.isAtEnd || lines.isAtBlank))
      throw lines.error("expected a state number", LINE_SHAPES, lines.start);
    this.hasStart ||= from === (this.options.attStart ?? 0);
    lines.skipBlanks();
    const second = lines.at;
    const to = lines.digits();
    if (to !== undefined && lines.isAtBlank && !this.isPadding()) {
      net.addArc(net.state(from), this.labels.meaningOfRest(), net.state(to));
      return from;
    }
    lines.at = second;
    if (!lines.isAtEnd && /\S\s+\S/.test(lines.rest()))
      throw lines.error("expected a state number", LINE_SHAPES);
    net.setFinal(net.state(from), lines.isAtEnd ? 0 : lines.weight(lines.rest()));
    return from;
  }

  /** Whether only stray blanks are left. After a tab, a space is foma's spelling of a symbol. */
  private isPadding(): boolean {
    const { text, at, end } = this.lines;
    if (text[at] === "\t") return at + 1 === end;
    return text.charCodeAt(end - 1) <= 32 && this.lines.rest().trim() === "";
  }

  /** The tail starts at the blank after the target state. */
  private parseLabel(tail: string): number {
    const { lines, net } = this;
    const spaced = tail.split(/[ \t]+/).filter((field) => field !== "");
    let fields = tail[0] === "\t" ? tail.slice(1).split("\t") : spaced;
    if (fields.length === 1 && spaced.length > 1) fields = spaced;
    if (fields.length > 2 && fields.at(-1) === "") fields.pop();
    if (fields.includes(""))
      throw lines.error(
        "a field of this arc is empty",
        `epsilon is written ${ATT_EPSILON}`,
        lines.start,
      );
    if (fields.length > 3)
      throw lines.error("this line has too many fields", LINE_SHAPES, lines.start);
    if (fields.length < 3) fields = this.withoutPadding(fields);
    const [input, output = input, weight = "0"] = fields;
    return net.label(this.classOf(input), this.classOf(output), lines.weight(weight));
  }

  /** foma writes spaces raw, so those at the end of a line could belong to its last symbol. */
  private withoutPadding(fields: string[]): string[] {
    const last = fields[fields.length - 1];
    const trimmed = last.replace(/(?<=.) +$/, "");
    if (trimmed === last || last === fields.at(-2) || this.options.dialect === "foma")
      return fields;
    if (!this.hasPadding) {
      const hint = "if they belong to the symbol, use --dialect foma";
      this.options.onWarning?.({
        message: "spaces at the ends of lines are ignored",
        span: this.lines.span(),
        hint,
      });
    }
    this.hasPadding = true;
    return fields.with(-1, trimmed);
  }

  private classOf(field: string): number {
    if (field === ATT_EPSILON || field === this.options.attEpsilon) return EPSILON;
    const { attEpsilon, onWarning } = this.options;
    const tool = FOREIGN_EPSILONS.get(field);
    if (tool && !attEpsilon && !this.hasForeignEpsilon) {
      this.hasForeignEpsilon = true;
      const hint = `if it is the empty string, use --att-epsilon '${field}'; if not, --att-epsilon ${ATT_EPSILON}`;
      onWarning?.({
        message: `${field} is read as a symbol, but is how ${tool} writes the empty string`,
        span: this.lines.span(this.lines.start),
        hint,
      });
    }
    return this.net.classOf(unescapeCharacters(field));
  }
}
