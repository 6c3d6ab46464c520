/** Machines as XML, with the arcs in one list or within their states. */
import { BOUNDARY, EPSILON, FIRST_NAMED_CLASS, OTHER } from "../../fst/alphabet.js";
import { MachineBuilder, spelledOut } from "../../fst/arcs.js";
import { RulecError, type Source } from "../../fst/errors.js";
import type { Fst } from "../../fst/fst.js";
import { NOT_FINAL } from "../../fst/graph.js";

/** Symbols are spelled in code points, since XML 1.0 cannot hold most control characters. */
export function writeXml(
  fst: Fst,
  options: { stateOriented?: boolean; encoding?: string } = {},
): Uint8Array {
  const encoding = (options.encoding ?? "UTF-8").toUpperCase();
  if (encoding !== "UTF-8" && encoding !== "UTF-16")
    throw new RulecError("invalid", `XML is written in UTF-8 or UTF-16, not ${encoding}`);
  const { alphabet, labels, graph } = spelledOut(fst);
  const lines = [`<?xml version="1.0" encoding="${encoding}"?>`, "<kleeneFst>"];
  for (let id = FIRST_NAMED_CLASS; id < alphabet.classCount; id++) {
    const points = Array.from(alphabet.members[id][0], (one) => one.codePointAt(0));
    lines.push(`  <sym id="${id}" cpv="${points.join(" ")}"/>`);
  }
  const { stateOriented } = options;
  for (let state = 0; state < graph.stateCount; state++) {
    const start = (name: string): string =>
      stateOriented ? `    <${name}` : `  <${name} s="${state}"`;
    if (stateOriented) lines.push(`  <state s="${state}">`);
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const { upper, lower, differs, weight } = labels[graph.label[arc]];
      lines.push(
        `${start("arc")} d="${graph.target[arc]}" i="${upper}" o="${lower}" w="${weight}"${differs ? ' nonid="true"' : ""}/>`,
      );
    }
    if (graph.finalWeight[state] !== NOT_FINAL)
      lines.push(`${start("final")} w="${graph.finalWeight[state]}"/>`);
    if (stateOriented) lines.push("  </state>");
  }
  const text = `${lines.join("\n")}\n</kleeneFst>\n`;
  if (encoding === "UTF-8") return new TextEncoder().encode(text);
  const bytes = new Uint8Array(2 + 2 * text.length);
  bytes.set([0xfe, 0xff]);
  for (let at = 0; at < text.length; at++) bytes[3 + 2 * at] = text.charCodeAt(at);
  return bytes;
}

export function readXml(source: Source): Fst {
  const { text } = source;
  const token =
    /\s+|<\?[^>]*\?>|<!--[^]*?-->|<(\/?)(\w+)((?:\s+\w+=(?:"[^"<]*"|'[^'<]*')){0,16})\s*(\/?)>/y;
  let at = 0;
  const fail = (message: string): never => {
    throw new RulecError("file", message, {
      span: { source, start: at, end: Math.min(at + 1, text.length) },
    });
  };
  const out = new MachineBuilder();
  const classes = new Map([EPSILON, OTHER, BOUNDARY].map((id) => [String(id), id]));
  const states = new Map([["0", 0]]);
  const stateOf = (name: string): number => {
    const state = states.get(name) ?? out.arcs.addState();
    states.set(name, state);
    return state;
  };
  const open: { name: string; state: string | undefined }[] = [];
  let hasRoot = false;
  for (; at < text.length; at = token.lastIndex) {
    const [, closes, name, written, isLeaf] = token.exec(text) ?? fail("expected an XML tag");
    if (!name) continue;
    if (closes) {
      if (open.pop()?.name !== name) fail(`</${name}> closes nothing`);
      continue;
    }
    const attributes = new Map(
      Array.from(written.matchAll(/(\w+)=("[^"]*"|'[^']*')/g), ([, key, value]) => [
        key,
        value.slice(1, -1),
      ]),
    );
    const need = (key: string): string => attributes.get(key) ?? fail(`<${name}> needs ${key}`);
    const classAt = (key: string): number =>
      classes.get(need(key)) ?? fail(`no <sym> has the id ${need(key)}`);
    const here = (): number => stateOf(open.at(-1)?.state ?? need("s"));
    const weight = Number(attributes.get("w") ?? 0);
    if (!Number.isFinite(weight)) fail("w must be a number");
    if (open.length === 0) {
      if (hasRoot || name !== "kleeneFst") fail("expected one <kleeneFst> element");
      hasRoot = true;
    } else if (name === "sym") {
      const points = need("cpv")
        .split(" ")
        .map((one) => (/^\d+$/.test(one) ? Number(one) : NaN));
      if (!points.every((one) => one < 0xd800 || (one > 0xdfff && one <= 0x10ffff)))
        fail("cpv must list code points");
      if (classes.has(need("id"))) fail("this id is taken");
      classes.set(need("id"), out.classOf(points.map((one) => String.fromCodePoint(one)).join("")));
    } else if (name === "arc") {
      const [upper, lower] = [classAt("i"), classAt("o")];
      const differs = upper === OTHER && lower === OTHER && attributes.get("nonid") === "true";
      out.arcs.addArc(here(), out.labels.id(upper, lower, weight, differs), stateOf(need("d")));
    } else if (name === "final") out.arcs.setFinal(here(), weight);
    else if (name !== "state") fail(`<${name}> is not an element of this format`);
    if (!isLeaf) open.push({ name, state: name === "state" ? need("s") : undefined });
  }
  if (!hasRoot || open.length > 0) fail("the XML ends too soon");
  return out.build();
}
