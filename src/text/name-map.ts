import { composed } from "./letters.js";

/** A map from names, in which the spelling of their accents makes no difference. */
export class NameMap<Value> extends Map<string, Value> {
  override get(name: string): Value | undefined {
    return super.get(composed(name));
  }

  override has(name: string): boolean {
    return super.has(composed(name));
  }

  override set(name: string, value: Value): this {
    return super.set(composed(name), value);
  }

  override delete(name: string): boolean {
    return super.delete(composed(name));
  }
}
