import { readFileSync } from "node:fs";

export interface Row {
  family?: string;
  rule: string;
  direction: "down" | "up";
  cases: Record<string, string[]>;
  weights?: Record<string, Record<string, number>>;
}

export function conformanceRows(name: "rules" | "reported"): Row[] {
  const file = new URL(`../fixtures/conformance/${name}.jsonl`, import.meta.url);
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}
