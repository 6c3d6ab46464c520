/** Writes machines as Kleene's XML, with the arcs in one list or within their states. */
import { tick } from "../../base/budget/watch.js";
import { RulecError } from "../../base/errors.js";
import { BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "../../fst/core/alphabet.js";
import { type Fst, usesClass } from "../../fst/core/fst.js";
import { NOT_FINAL } from "../../fst/core/graph.js";
import { isCopy } from "../../fst/core/labels.js";
import type { WriteOptions } from "../options.js";
import { withRangesSpelledOut } from "../shared/net.js";

const [EPSILON_NAME, COPIED_NAME, BOUNDARY_NAME] = ["[eps]", "OTHER_ID", ".#."];
export const OTHER_NAME = "OTHER_NONID";
export const XML_CLASSES = new Map([
  [EPSILON_NAME, EPSILON],
  [COPIED_NAME, OTHER],
  [OTHER_NAME, OTHER],
  [BOUNDARY_NAME, BOUNDARY],
]);
/** XML has no way to write these. */
const UNWRITABLE = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
/** Kleene numbers multi-character symbols in this private-use plane. */
const FIRST_MULTICHARACTER_CODE = 0xf0000;

type Attributes = Record<string, string | number | boolean | undefined>;

export function writeXml(
  fst: Fst,
  options: { stateOriented?: boolean; encoding?: string } & WriteOptions = {},
): Uint8Array {
  const encoding = (options.encoding ?? "UTF-8").toUpperCase();
  if (encoding !== "UTF-8" && encoding !== "UTF-16")
    throw new RulecError("invalid", `XML is written in UTF-8 or UTF-16, not ${encoding}`);
  const lines = (options.stateOriented ? stateOrientedLines : arcListLines)(
    withRangesSpelledOut(fst, options),
  );
  const text = `<?xml version="1.0" encoding="${encoding}"?>\n${[...lines].join("\n")}\n`;
  if (encoding === "UTF-8") return new TextEncoder().encode(text);
  const bytes = new DataView(new ArrayBuffer(2 + 2 * text.length));
  for (let at = 0; at <= text.length; at++)
    bytes.setUint16(2 * at, at === 0 ? 0xfeff : text.charCodeAt(at - 1));
  return new Uint8Array(bytes.buffer);
}

function* arcListLines(fst: Fst): Generator<string> {
  const { graph } = fst;
  const symbols = symbolsOf(fst);
  yield '<kleeneFst semiring="standard">';
  yield `  ${tag("sigma", { containsOther: usesClass(fst, OTHER) })}`;
  for (const { name, codePoints } of symbols.slice(FIRST_NAMED_CLASS))
    yield `    ${tag("sym", { codePoints })}${escape(name)}</sym>`;
  yield `  </sigma>\n  ${tag("arcs", { start: 0, numStates: graph.stateCount })}`;
  for (let s = 0; s < graph.stateCount; s++) {
    tick();
    for (const { d, i, o, w } of arcsOf(fst, s, symbols))
      yield `    ${tag("arc", { s, d, i: i.name, o: o.name, w }, "/")}`;
    if (graph.finalWeight[s] !== NOT_FINAL)
      yield `    ${tag("final", { s, w: graph.finalWeight[s] || undefined }, "/")}`;
  }
  yield "  </arcs>\n</kleeneFst>";
}

function* stateOrientedLines(fst: Fst): Generator<string> {
  const { graph } = fst;
  const symbols = symbolsOf(fst);
  yield '<kleeneFstStateOriented name="machine" semiring="standard">';
  yield `  ${tag("sigma", { containsOther: usesClass(fst, OTHER) })}`;
  for (const symbol of symbols.slice(FIRST_NAMED_CLASS))
    yield `    ${tag("sym", { ...symbol }, "/")}`;
  yield `  </sigma>\n  ${tag("states", { start: 0, numStates: graph.stateCount })}`;
  for (let num = 0; num < graph.stateCount; num++) {
    tick();
    const weight = graph.finalWeight[num];
    yield `    ${tag("state", weight === NOT_FINAL ? { num } : { num, final: true, w: weight || undefined })}`;
    for (const { d, i, o, w } of arcsOf(fst, num, symbols))
      yield `      ${tag("arc", { d, i: i.name, icpv: i.cpv, o: o.name, ocpv: o.cpv, w }, "/")}`;
    yield "    </state>";
  }
  yield "  </states>\n</kleeneFstStateOriented>";
}

interface WrittenSymbol {
  readonly name: string;
  readonly cpv: number;
  /** For a symbol that cannot go by its own name, which only rulec reads. */
  readonly codePoints?: string;
}

/** One for each class. */
function symbolsOf({ alphabet }: Fst): WrittenSymbol[] {
  const specialNames = [EPSILON_NAME, OTHER_NAME, BOUNDARY_NAME];
  return alphabet.named.map(([symbol], id) => {
    if (id < FIRST_NAMED_CLASS)
      return { name: specialNames[id], cpv: id && FIRST_MULTICHARACTER_CODE + id };
    const points = Array.from(symbol, (one) => one.codePointAt(0) ?? 0);
    const cpv = points.length === 1 ? points[0] : FIRST_MULTICHARACTER_CODE + id;
    if (!UNWRITABLE.test(symbol) && !XML_CLASSES.has(symbol)) return { name: symbol, cpv };
    let name = `U+${points.map((point) => point.toString(16)).join("+")}`;
    while (alphabet.has(name)) name += "'";
    return { name, cpv, codePoints: points.join(" ") };
  });
}

function* arcsOf(
  { labels, graph }: Fst,
  state: number,
  symbols: readonly WrittenSymbol[],
): Generator<{ d: number; i: WrittenSymbol; o: WrittenSymbol; w: number | undefined }> {
  const copied = { name: COPIED_NAME, cpv: FIRST_MULTICHARACTER_CODE };
  for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
    const label = labels[graph.label[arc]];
    const [i, o] =
      label.upper === OTHER && isCopy(label)
        ? [copied, copied]
        : [symbols[label.upper], symbols[label.lower]];
    yield { d: graph.target[arc], i, o, w: label.weight || undefined };
  }
}

function tag(name: string, attributes: Attributes, end = ""): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join("")}${end}>`;
}

/** A parser would turn a raw tab or line end in an attribute into a space. */
function escape(text: string): string {
  const names: Readonly<Record<string, string>> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
  return text.replace(/[&<>"\t\n\r]/g, (one) => `&${names[one] ?? `#${one.charCodeAt(0)}`};`);
}
