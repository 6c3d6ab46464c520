/**
 * Reads Kleene's two layouts of XML, and the numbered layout in which each `sym` has an `id` for
 * the arcs to use and spells its name in code points. Every symbol of an arc must have been
 * declared. The whole document is held in memory.
 */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { tick } from "../../base/budget/watch.js";
import { RulecError, type Source } from "../../base/errors.js";
import { MachineBuilder } from "../../fst/build/machine-builder.js";
import { BOUNDARY, EPSILON, OTHER } from "../../fst/core/alphabet.js";
import type { Fst } from "../../fst/core/fst.js";
import { OTHER_NAME, XML_CLASSES } from "./writer.js";

const ROOTS = ["kleeneFst", "kleeneFstStateOriented"];

export function readXml(source: Source): Fst {
  return new XmlReader(source).read();
}

class XmlReader {
  private readonly out = new MachineBuilder();
  private readonly states = new Map<string, number>();
  private classes = new Map(XML_CLASSES);
  private isNumbered = false;

  constructor(private readonly source: Source) {}

  read(): Fst {
    const root = this.parse();
    if (!ROOTS.includes(root.name)) throw this.error(root, `expected <${ROOTS.join("> or <")}>`);
    const semiring = root.attributes.semiring ?? "standard";
    if (!/^(standard|tropical)$/i.test(semiring))
      throw this.error(root, `the ${semiring} semiring is not supported`);
    const body = childrenOf(root).find(({ name }) => name === "arcs" || name === "states");
    this.isNumbered = !body && !childrenOf(root).some(({ name }) => name === "sigma");
    if (this.isNumbered)
      this.classes = new Map([EPSILON, OTHER, BOUNDARY].map((id) => [String(id), id]));
    this.states.set(body ? this.attribute(body, "start") : "0", 0);
    for (const child of childrenOf(root)) {
      tick();
      const isGroup = ["sigma", "arcs", "states"].includes(child.name);
      for (const item of isGroup ? childrenOf(child) : [child]) this.readItem(item);
    }
    return this.out.build();
  }

  private parse(): XmlElement {
    const { source } = this;
    try {
      return parseXml(source.text, { includeOffsets: true }).root as XmlElement;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const start = Array.from(source.text).slice(0, error.pos).join("").length;
      const fault = error.message.replace(/ \(line \d+, column \d+\)[^]*/, "");
      throw new RulecError("file", `this is not XML: ${fault}`, {
        span: { source, start, end: start },
      });
    }
  }

  private readItem(item: XmlElement, within?: number): void {
    const { out } = this;
    const here = (): number => within ?? this.state(item, "s");
    if (item.name === "sym") this.readSymbol(item);
    else if (item.name === "final") out.arcs.setFinal(here(), this.weight(item));
    else if (item.name === "arc") {
      const [upper, lower] = [this.classAt(item, "i"), this.classAt(item, "o")];
      const isNotCopy = item.attributes.i === OTHER_NAME || item.attributes.nonid === "true";
      const label = out.labels.id(
        upper,
        lower,
        this.weight(item),
        upper === OTHER && lower === OTHER && isNotCopy,
      );
      out.arcs.addArc(here(), label, this.state(item, "d"));
    } else if (item.name === "state" && within === undefined) {
      const state = this.state(item, this.isNumbered ? "s" : "num");
      if (item.attributes.final === "true") out.arcs.setFinal(state, this.weight(item));
      for (const child of childrenOf(item)) this.readItem(child, state);
    } else throw this.error(item, `<${item.name}> is not an element of this format`);
  }

  private readSymbol(item: XmlElement): void {
    const key = this.isNumbered ? this.attribute(item, "id") : (item.attributes.name ?? item.text);
    if (this.isNumbered && this.classes.has(key)) throw this.error(item, "this id is taken");
    if (key === "") throw this.error(item, "this symbol has no name");
    const spelled = this.isNumbered
      ? this.attribute(item, "cpv")
      : (item.attributes.codePoints as string | undefined);
    const points = spelled?.split(" ").map((one) => (/^\d+$/.test(one) ? Number(one) : NaN));
    if (points?.some((one) => !(one < 0xd800 || (one > 0xdfff && one <= 0x10ffff))))
      throw this.error(item, "these are not code points");
    const symbol = points?.map((one) => String.fromCodePoint(one)).join("") ?? key;
    if (!this.classes.has(key)) this.classes.set(key, this.out.classOf(symbol));
  }

  private classAt(item: XmlElement, key: string): number {
    const name = this.attribute(item, key);
    const id = this.classes.get(name);
    if (id === undefined) throw this.error(item, `no <sym> declares ${name}`);
    return id;
  }

  private state(item: XmlElement, key: string): number {
    const name = this.attribute(item, key);
    const state = this.states.get(name) ?? this.out.arcs.addState();
    this.states.set(name, state);
    return state;
  }

  private weight(item: XmlElement): number {
    const weight = Number(item.attributes.w ?? 0);
    if (!Number.isFinite(weight)) throw this.error(item, "w must be a number");
    return weight;
  }

  private attribute(item: XmlElement, key: string): string {
    if (Object.hasOwn(item.attributes, key)) return item.attributes[key];
    throw this.error(item, `<${item.name}> needs ${key}`);
  }

  private error({ start, name }: XmlElement, message: string): RulecError {
    return new RulecError("file", message, {
      span: { source: this.source, start, end: start + 1 + name.length },
    });
  }
}

function childrenOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}
