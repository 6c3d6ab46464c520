/** Cuts the `upper:lower` of an entry into symbols. */
import type { Source } from "../fst/errors.js";
import { isFlag } from "../fst/flags.js";
import type { Orthography } from "../lookup/orthography.js";

/** Stands for an escaped character while a form is cut, so that it has no special meaning. */
const [LITERAL_ZERO, LITERAL_COLON] = ["\ud800", "\ud801"];
const FLAG = /@[PNRDCUE]\.[^@]+@/y;

export function unescape(text: string): string {
  return text.includes("%") ? text.replace(/%([^])/g, "$1") : text;
}

export class FormReader {
  /** The declared symbols by their first code unit, longest first. */
  private readonly declared = new Map<number, { lengths: number[]; symbols: Set<string> }>();

  /** `onUndeclaredFlag` says whether to take a flag that was not declared as one symbol anyway. */
  constructor(
    private readonly source: Source,
    private readonly orthography: Orthography,
    private readonly onUndeclaredFlag: (flag: string) => boolean,
  ) {}

  declare(symbol: string): void {
    const group = this.declared.get(symbol.charCodeAt(0)) ?? { lengths: [], symbols: new Set() };
    this.declared.set(symbol.charCodeAt(0), group);
    group.symbols.add(symbol);
    if (!group.lengths.includes(symbol.length))
      group.lengths = [...group.lengths, symbol.length].sort((a, b) => b - a);
  }

  /** The symbols of each side that the form has. "" is epsilon. */
  sides(form: string): string[][] {
    const marked = form.includes("%")
      ? form.replace(/%([^])/g, (_, character: string) =>
          character === "0" ? LITERAL_ZERO : character === ":" ? LITERAL_COLON : character,
        )
      : form;
    return marked
      .split(":")
      .map((side) => this.symbols(side, marked === form ? side : restore(side)));
  }

  /** `marked` and `text` differ only in the stand-ins. */
  private symbols(marked: string, text: string): string[] {
    const symbols: string[] = [];
    for (let at = 0; at < text.length;) {
      const declared = this.declaredAt(text, at);
      if (declared !== undefined) {
        symbols.push(this.orthography.symbol(declared, this.source));
        at += declared.length;
      } else if (text.charCodeAt(at) < 128 && !(text.charCodeAt(at + 1) >= 0x300)) {
        symbols.push(marked[at] === "0" ? "" : text[at]);
        at++;
      } else {
        let end = at + 1;
        while (text.charCodeAt(end) >= 0x300 && this.declaredAt(text, end) === undefined) end++;
        if (marked[at] === "0") symbols.push("");
        symbols.push(
          ...this.orthography.characters(
            text.slice(at + Number(marked[at] === "0"), end),
            this.source,
          ),
        );
        at = end;
      }
    }
    return symbols;
  }

  private declaredAt(text: string, at: number): string | undefined {
    const group = this.declared.get(text.charCodeAt(at));
    for (const length of group?.lengths ?? []) {
      const symbol = text.slice(at, at + length);
      if (group?.symbols.has(symbol)) return symbol;
    }
    if (text[at] !== "@") return undefined;
    FLAG.lastIndex = at;
    const flag = FLAG.exec(text)?.[0];
    return flag !== undefined && isFlag(flag) && this.onUndeclaredFlag(flag) ? flag : undefined;
  }
}

function restore(marked: string): string {
  return marked.replace(/[\ud800\ud801](?![\udc00-\udfff])/g, (standIn) =>
    standIn === LITERAL_ZERO ? "0" : ":",
  );
}
