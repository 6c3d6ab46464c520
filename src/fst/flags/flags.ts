/**
 * Flag diacritics, such as `@P.case.acc@`: symbols that test and set features along a path. To the
 * algebra they are symbols like any other; only lookup and the operations beside this file give
 * them meaning. A path carries one setting of all features, and the settings can be exponential in
 * the features.
 */
import type { Dialect } from "../../base/dialect.js";

export interface Flag {
  readonly operation: "P" | "N" | "R" | "D" | "C" | "U" | "E";
  readonly feature: string;
  /** "" if it has none. */
  readonly value: string;
  /** Whether `@D.F.v@` also blocks a feature that is set to "not w". In HFST's lookup it does not. */
  readonly heedsNegation: boolean;
}

/** A feature's value. Unset is "", and "not v" is NOT and then v. */
type FeatureValue = string;
/** Lone surrogates, which no value holds. */
const [NOT, SEPARATOR] = ["\ud800", "\ud801"];

const SPELLINGS: Record<Dialect, RegExp> = {
  foma: /^@(?:([PNUERD])\.([^.@]+)\.([^.@]+)|([RDC])\.([^.@]+))@$/,
  hfst: /^@(?:([PNURDC])\.([^.]*)\.(.*)|([RDC])\.([^.]+))@$/s,
};

/** With no dialect, a flag is whatever either peer takes for one. */
export function parseFlag(symbol: string, dialect?: Dialect): Flag | undefined {
  if (!symbol.startsWith("@")) return undefined;
  const match =
    SPELLINGS[dialect ?? "hfst"].exec(symbol) ?? SPELLINGS[dialect ?? "foma"].exec(symbol);
  if (!match) return undefined;
  return {
    operation: (match[1] ?? match[4]) as Flag["operation"],
    feature: (match[2] ?? match[5]).normalize(),
    value: (match[3] ?? "").normalize(),
    heedsNegation: dialect !== "hfst",
  };
}

export function isFlag(symbol: string, dialect?: Dialect): boolean {
  return parseFlag(symbol, dialect) !== undefined;
}

export function flagsAmong(symbols: readonly string[], dialect: Dialect | undefined): string[] {
  return symbols.filter((symbol) => isFlag(symbol, dialect));
}

/** The first of `symbols` that foma and HFST would treat differently as a flag, and how. */
export function flagConflict(
  symbols: readonly string[],
): { symbol: string; message: string } | undefined {
  const flags = symbols.flatMap((symbol) => {
    const flag = parseFlag(symbol);
    return flag ? [{ symbol, ...flag }] : [];
  });
  const negations = flags.filter(({ operation }) => operation === "N");
  for (const { symbol, operation, feature, value } of flags) {
    const doubter = !isFlag(symbol, "foma") ? "foma" : !isFlag(symbol, "hfst") && "HFST";
    if (doubter)
      return { symbol, message: `${symbol} is a flag here, but an ordinary symbol in ${doubter}` };
    if (operation !== "D" || value === "") continue;
    const negation = negations.find((one) => one.feature === feature && one.value !== value);
    if (negation)
      return {
        symbol,
        message: `${symbol} blocks after ${negation.symbol} here and in foma, but not in HFST`,
      };
  }
  return undefined;
}

/** The feature's value after the flag, or nothing if the flag blocks the path. */
function applyFlag(
  { operation, feature, value, heedsNegation }: Flag,
  valueOf: (feature: string) => FeatureValue,
): FeatureValue | undefined {
  const current = valueOf(feature);
  const keepIf = (passes: boolean): FeatureValue | undefined => (passes ? current : undefined);
  const admitsValue = current === value || (current.startsWith(NOT) && current !== NOT + value);
  switch (operation) {
    case "P":
      return value;
    case "N":
      return value && NOT + value;
    case "C":
      return "";
    case "R":
      return keepIf(value === "" ? current !== "" : current === value);
    case "D":
      if (value === "") return keepIf(current === "");
      return keepIf(heedsNegation ? !admitsValue : current !== value);
    case "U":
      return current === "" || admitsValue ? value : undefined;
    case "E":
      return keepIf(current === valueOf(value));
  }
}

/** Numbers the settings of all features that paths reach. Setting 0 has every feature unset. */
export class FlagSettings {
  private readonly featureIndex = new Map<string, number>();
  private readonly settings: FeatureValue[][];
  private readonly ids = new Map<string, number>();
  private readonly moves: (number | undefined)[][] = [[]];

  constructor(private readonly flags: readonly (Flag | undefined)[]) {
    for (const flag of flags) {
      if (flag && !this.featureIndex.has(flag.feature)) {
        this.featureIndex.set(flag.feature, this.featureIndex.size);
      }
    }
    this.settings = [Array.from(this.featureIndex, () => "")];
    this.ids.set(this.settings[0].join(SEPARATOR), 0);
  }

  get count(): number {
    return this.settings.length;
  }

  /** The setting after `flags[index]`, or -1 if it blocks the path. */
  after(setting: number, index: number): number {
    return (this.moves[setting][index] ??= this.apply(setting, this.flags[index] as Flag));
  }

  private apply(setting: number, flag: Flag): number {
    const values = [...this.settings[setting]];
    const value = applyFlag(flag, (feature) => values[this.featureIndex.get(feature) ?? -1] ?? "");
    if (value === undefined) return -1;
    values[this.featureIndex.get(flag.feature) ?? 0] = value;
    const key = values.join(SEPARATOR);
    let id = this.ids.get(key);
    if (id === undefined) {
      this.ids.set(key, (id = this.settings.push(values) - 1));
      this.moves.push([]);
    }
    return id;
  }
}
