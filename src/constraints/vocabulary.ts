import { crossProduct } from "../fst/algebra/products.js";
import { concat, star, union } from "../fst/algebra/rational.js";
import { EMPTY_STRING, oneOf } from "../fst/core/atoms.js";
import type { Fst } from "../fst/core/fst.js";
import { bracketName, type BracketRole, OUTPUT_NAME, SYMBOL_NAME } from "../ubt/letters.js";

/** The brackets of a rule set, as seen from one of them. */
export interface Viewpoint {
  /** The brackets of rules that no constraint tells apart. */
  readonly own: readonly number[];
  /** The brackets of the rules that compete with the own one, itself included. */
  readonly competing: readonly number[];
  readonly all: readonly number[];
}

const MIRRORED: Record<BracketRole, BracketRole> = {
  open: "close",
  close: "open",
  openRival: "closeRival",
  closeRival: "openRival",
};

/** The terms in which constraints describe cuts. Each is a language over the UBT's letters. */
export class Vocabulary {
  /** One upper symbol, copied or replaced. */
  readonly symbol = oneOf([SYMBOL_NAME]);
  /** One thing that a replacement writes, deletes or weighs. */
  readonly output = oneOf([OUTPUT_NAME]);
  private readonly made = new Map<string, Fst>();

  constructor(
    private readonly viewpoint: Viewpoint,
    private readonly nameOf = bracketName,
    private readonly isMirrored = false,
  ) {}

  /** The terms for a cut read from right to left. */
  mirrored(): Vocabulary {
    return new Vocabulary(this.viewpoint, this.nameOf, !this.isMirrored);
  }

  /** The brackets of any replacement. */
  get open(): Fst {
    return oneOf(this.names("open", this.viewpoint.all));
  }

  get close(): Fst {
    return oneOf(this.names("close", this.viewpoint.all));
  }

  /** Opens a replacement by the constraint's own rule. */
  get openOwn(): Fst {
    return oneOf(this.names("open", this.viewpoint.own));
  }

  /** Opens a replacement by the own rule or one that competes with it. */
  get openCompeting(): Fst {
    return oneOf(this.names("open", this.viewpoint.competing));
  }

  /** Open a replacement by a competing rule written before, and after, the own one. */
  get openEarlier(): Fst {
    const { competing, own } = this.viewpoint;
    return oneOf(
      this.names(
        "open",
        competing.filter((bracket) => bracket < own[0]),
      ),
    );
  }

  get openLater(): Fst {
    const { competing, own } = this.viewpoint;
    return oneOf(
      this.names(
        "open",
        competing.filter((bracket) => bracket > own[0]),
      ),
    );
  }

  /** The marks around a match of the own rule. */
  get openRival(): Fst {
    return oneOf(this.names("openRival", this.viewpoint.own));
  }

  get closeRival(): Fst {
    return oneOf(this.names("closeRival", this.viewpoint.own));
  }

  /** One output or bracket. */
  get nonSymbol(): Fst {
    return oneOf([OUTPUT_NAME, ...this.bracketNames()]);
  }

  /** Any stretch of a cut, whole pieces or not. */
  get anything(): Fst {
    return this.once("anything", () =>
      star(oneOf([SYMBOL_NAME, OUTPUT_NAME, ...this.bracketNames()])),
    );
  }

  /** Any stretch within a replacement. */
  get inside(): Fst {
    return this.once("inside", () => star(oneOf([SYMBOL_NAME, OUTPUT_NAME])));
  }

  get outputs(): Fst {
    return this.once("outputs", () => star(this.output));
  }

  /** Any number of whole pieces. */
  get pieces(): Fst {
    return this.once("pieces", () =>
      star(union([this.symbol, concat([this.open, this.inside, this.close])])),
    );
  }

  /**
   * What precedes a rival whose own brackets show that it starts between pieces, so that either
   * term would do. Whole pieces keep rivals from being tried inside replacements. In a mirror this
   * is what follows, and `anything` lets r-glc see at once that the cut has lost.
   */
  get lead(): Fst {
    return this.isMirrored ? this.anything : this.pieces;
  }

  /** Relates a stretch to the same stretch, whichever rules made its replacements. */
  get sameStretch(): Fst {
    return this.once("sameStretch", () => {
      const { symbol, output, open, close } = this;
      return star(union([symbol, output, crossProduct(open, open), crossProduct(close, close)]));
    });
  }

  /** Relates any two stretches that have the same upper symbols. */
  get sameSymbols(): Fst {
    return this.once("sameSymbols", () => {
      const { symbol, nonSymbol } = this;
      return star(union([symbol, nonSymbol, onlyInBetter(nonSymbol), onlyInWorse(nonSymbol)]));
    });
  }

  private bracketNames(): string[] {
    const { all } = this.viewpoint;
    return [...this.names("open", all), ...this.names("close", all)];
  }

  private names(role: BracketRole, brackets: readonly number[]): string[] {
    const actual = this.isMirrored ? MIRRORED[role] : role;
    // All rules share one closing mark, so that their preferences can share what follows it.
    return brackets.map((bracket) => this.nameOf(actual, actual === "closeRival" ? 0 : bracket));
  }

  private once(name: string, make: () => Fst): Fst {
    const fst = this.made.get(name) ?? make();
    this.made.set(name, fst);
    return fst;
  }
}

export function onlyInBetter(language: Fst): Fst {
  return crossProduct(language, EMPTY_STRING);
}

export function onlyInWorse(language: Fst): Fst {
  return crossProduct(EMPTY_STRING, language);
}
