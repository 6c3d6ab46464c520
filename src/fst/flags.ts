/** Flag diacritics, such as `@P.case.acc@`: symbols that test and set features along a path. */

export interface Flag {
  readonly operation: "P" | "N" | "R" | "D" | "C" | "U" | "E";
  readonly feature: string;
  readonly value: string | undefined;
}

/** A feature's value; "not v" is written "." + v, which no value can be. Unset is "". */
export type FeatureValue = string;

export function parseFlag(symbol: string): Flag | undefined {
  if (!symbol.startsWith("@")) return undefined;
  const match = /^@([PNRDCUE])\.([^.@]+)(?:\.([^.@][^@]*))?@$/.exec(symbol);
  if (!match) return undefined;
  const operation = match[1] as Flag["operation"];
  const value = match[3] as string | undefined;
  return value === undefined && "PNUE".includes(operation)
    ? undefined
    : { operation, feature: match[2], value };
}

export function isFlag(symbol: string): boolean {
  return parseFlag(symbol) !== undefined;
}

/** The feature's value after the flag, or nothing if the flag blocks the path. */
export function applyFlag(
  { operation, feature, value = "" }: Flag,
  valueOf: (feature: string) => FeatureValue,
): FeatureValue | undefined {
  const current = valueOf(feature);
  const keepIf = (passes: boolean): FeatureValue | undefined => (passes ? current : undefined);
  const admitsValue = current === value || (current.startsWith(".") && current !== `.${value}`);
  switch (operation) {
    case "P":
      return value;
    case "N":
      return `.${value}`;
    case "C":
      return "";
    case "R":
      return keepIf(value === "" ? current !== "" : current === value);
    case "D":
      return keepIf(value === "" ? current === "" : !admitsValue);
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
    this.ids.set(this.settings[0].join("@"), 0);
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
    const key = values.join("@");
    let id = this.ids.get(key);
    if (id === undefined) {
      this.ids.set(key, (id = this.settings.push(values) - 1));
      this.moves.push([]);
    }
    return id;
  }
}
