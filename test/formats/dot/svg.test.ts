import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compile, Transducer } from "../../../src/index.js";
import { drawSvg } from "../../../src/machine/draw.js";
import { ROOT, rulec, withFiles } from "../../support/command.js";
import { run } from "../../support/peers.js";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', "#45": "-" };

/** The lines of text in a drawing, without the numbers of the states. */
function captionsIn(svg: string): string[] {
  return Array.from(svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g), ([, text]) =>
    text.replace(/&([^;]+);/g, (_, name) => ENTITIES[name]),
  ).filter((text) => !/^\d+$/.test(text));
}

describe("drawSvg", () => {
  it("draws parallel arcs as one edge", async () => {
    expect(captionsIn(await drawSvg(compile("a | b:c")))).toEqual(["a, b:c"]);
  });

  it("draws the empty language", async () => {
    expect(await drawSvg(compile("a - a"))).toContain('class="node"');
  });

  it.each(["<script>", '"', "&", "&lt;", "&#60;", "\\", "\\N", "]]>", "-->"])(
    "keeps %s as text",
    async (name) => {
      expect(captionsIn(await drawSvg(Transducer.symbols([name])))).toEqual([name]);
    },
  );

  it("spells out what XML cannot hold", async () => {
    const svg = await drawSvg(Transducer.symbols(["\0\u001b\uffff"]));
    expect(captionsIn(svg)).toEqual(["\\u0000\\u001b\ufffd"]);
  });

  it("wraps and shortens long captions", async () => {
    const names = Array.from({ length: 500 }, (_, at) => `s${at}`);
    const lines = captionsIn(await drawSvg(Transducer.symbols(names)));
    const shown = lines.join("").match(/s\d+/g) ?? [];
    expect(lines).toHaveLength(5);
    expect(lines[4]).toBe(`… ${500 - shown.length} more`);
    const [long] = captionsIn(await drawSvg(Transducer.symbols([`${"x".repeat(20_000)}y`])));
    expect(long).toMatch(/^x{28}…x{26}y$/);
  });

  it("refuses a machine that is too large, unless allowed", async () => {
    const long = compile("a^200");
    await expect(drawSvg(long)).rejects.toMatchObject({ kind: "limit" });
    expect((await drawSvg(long, { maxStates: 201 })).match(/class="node"/g)).toHaveLength(201);
  });
});

describe("the built package", () => {
  it("writes SVG by flag or by extension, with Graphviz outside the command", () => {
    const { stdout } = rulec(["a:b", "--to", "svg"]);
    expect(captionsIn(stdout)).toEqual(["a:b"]);
    withFiles({}, (cwd) => {
      rulec(["a:b", "-o", "rule.svg"], { cwd });
      expect(readFileSync(join(cwd, "rule.svg"), "utf8")).toBe(stdout);
    });
    expect(readFileSync(join(ROOT, "dist/command.js"), "utf8")).not.toContain("WebAssembly");
  });

  it("has one RulecError for rulec and rulec/draw", () => {
    const script = `import { compile, RulecError } from "rulec";
      import { drawSvg } from "rulec/draw";
      drawSvg(compile("a b"), { maxStates: 1 }).catch((error) => console.log(error instanceof RulecError));`;
    expect(run(process.execPath, ["--input-type=module", "-e", script], ROOT).stdout).toBe(
      "true\n",
    );
  });
});
