/** The LEXICONs of a file by name, and the warnings about those that are missing or misnamed. */
import { fileOf, positionOf } from "../../base/diagnostics.js";
import type { Source, Span } from "../../base/errors.js";
import { NameMap } from "../../text/name-map.js";
import { similarName } from "../shared/similar.js";
import { withoutEscapes } from "../shared/escapes.js";
import type { Reader } from "../shared/warnings.js";
import { type Field, hashComment, spanOfField } from "./fields.js";
import { HINTS_GIVEN } from "./forms.js";

export interface Sublexicon {
  readonly name: string;
  /** Where its entries start. */
  readonly state: number;
  definedAt?: Field;
  firstUse?: Field;
}

export const END_OF_WORD = "#";

export class Sublexicons {
  private readonly byName = new NameMap<Sublexicon>();
  private first: Sublexicon | undefined;
  /** Forms that end their line, which a continuation with no semicolon also does. */
  private readonly formsAlone: Field[] = [];

  constructor(
    private readonly source: Source,
    private readonly reader: Reader,
    private readonly addState: () => number,
  ) {}

  get all(): Sublexicon[] {
    return [...this.byName.values()];
  }

  /** Where words start. */
  get root(): Sublexicon | undefined {
    const named = this.byName.get("Root");
    return named?.definedAt ? named : this.first;
  }

  /** Those that entries continue in, but that have no heading. */
  get missing(): Sublexicon[] {
    return this.all.filter((one) => one.firstUse && !one.definedAt && one.name !== END_OF_WORD);
  }

  named(spelled: string): Sublexicon {
    const name = withoutEscapes(spelled);
    let found = this.byName.get(name);
    if (!found) this.byName.set(name, (found = { name, state: this.addState() }));
    return found;
  }

  define(heading: Field): Sublexicon {
    const defined = this.named(heading.text);
    if (defined.definedAt) this.warnOfRepeat(heading, defined.definedAt);
    defined.definedAt ??= heading;
    this.first ??= defined;
    return defined;
  }

  use(continuation: Field): Sublexicon {
    const used = this.named(continuation.text);
    used.firstUse ??= continuation;
    return used;
  }

  noteForm(form: Field): void {
    if (!/[\n!]/.test(this.source.text[form.start + form.text.length])) return;
    this.formsAlone.push(form);
    if (/^#\p{L}/u.test(form.text)) this.reader.warn(hashComment(this.spanOf(form)));
  }

  /** Gives the warnings that need the whole file. */
  check(): void {
    this.warnOfMisspeltRoot();
    this.warnOfMissing();
    this.warnOfLostSemicolons();
  }

  private warnOfRepeat(heading: Field, earlier: Field): void {
    const span = this.spanOf(earlier);
    const place = `${positionOf(span).line}${this.source.parts ? ` of ${fileOf(span).name}` : ""}`;
    this.reader.warn({
      message: `LEXICON ${heading.text} is also on line ${place}; the two are joined, as in foma, though HFST refuses them`,
      span: this.spanOf(heading),
      hint: "move the entries together, or rename one",
    });
  }

  private warnOfMisspeltRoot(): void {
    const { byName, root } = this;
    if (root?.name === "Root") return;
    const meant = byName.get(similarName("Root", byName.keys()) ?? "");
    if (!meant?.definedAt || meant === root || meant.firstUse) return;
    this.reader.warn({
      message: "there is no LEXICON Root, so words start in the first one",
      span: this.spanOf(meant.definedAt),
      hint: "did you mean Root?",
    });
  }

  private warnOfMissing(): void {
    const { reader, root } = this;
    // A lexicon that nothing continues in is the likeliest to have been meant.
    const candidates = this.all
      .filter((one) => one.definedAt && one !== root)
      .sort((a, b) => Number(!!a.firstUse) - Number(!!b.firstUse))
      .map(({ name }) => name);
    const effect =
      reader.dialect === "foma"
        ? "words end here, as in foma"
        : "the entries that continue in it are lost";
    this.missing.forEach(({ name, firstUse }, at) => {
      // Only the first few warnings are shown, and comparing all names with all would be quadratic.
      const similar = at < HINTS_GIVEN ? similarName(name, candidates) : undefined;
      reader.warn({
        message: `there is no LEXICON ${name}, so ${effect}`,
        span: firstUse && this.spanOf(firstUse),
        hint: similar && `did you mean ${similar}?`,
      });
    });
  }

  private warnOfLostSemicolons(): void {
    for (const form of this.formsAlone.filter(({ text }) => this.byName.has(text))) {
      this.reader.warn({
        message: `${form.text} is read as letters here, not as a continuation`,
        span: this.spanOf(form),
        hint: "is a ; missing after it?",
      });
    }
  }

  private spanOf(field: Field): Span {
    return spanOfField(this.source, field);
  }
}
