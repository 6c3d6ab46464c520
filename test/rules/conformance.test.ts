import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { conformanceRows, type Row } from "../support/conformance.js";

function check({ rule, direction, cases, weights }: Row) {
  const machine = compile(rule);
  for (const [word, outputs] of Object.entries(cases)) {
    const result = machine.lookup(word, { direction });
    expect([...result.outputs].sort(), `${rule} on ${word}`).toEqual([...outputs].sort());
    if (!weights) continue;
    expect(
      Object.fromEntries(result.outputs.map((output, at) => [output, result.weights[at]])),
    ).toEqual(weights[word]);
  }
}

describe("the random rules", () => {
  const rows = conformanceRows("rules");
  test("are all there", () => expect(rows).toHaveLength(1440));
  test.each([...new Set(rows.map((row) => row.family))])("%s", (family) => {
    rows.filter((row) => row.family === family).forEach(check);
  });
});

test.each(conformanceRows("reported"))("reported: $rule", check);
