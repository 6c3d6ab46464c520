import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { requireInstalled } from "../support/peers.js";

const GRAMMAR = readFileSync("examples/speller.xfst", "utf8");

test("weighs each edit as the grammar says, and allows two", () => {
  const speller = compile(GRAMMAR, {
    readFile: () => "cat\ncot\ncart\nat\nbat\nkit\ncarts\ndog\n",
  });
  expect(speller.lookup("cat")).toMatchObject({
    outputs: ["cat", "cot", "at", "cart", "bat", "kit", "carts"],
    weights: [0, 0.8, 1, 1, 1.2, 1.5, 2],
  });
});

test("gives five corrections from Debian's word list, the likeliest first", (context) => {
  requireInstalled(context, "/usr/share/dict/words");
  const speller = compile(GRAMMAR, { readFile: (path) => readFileSync(path) });
  const { outputs } = speller.lookup("recieve", { limit: 5 });
  expect([outputs.length, outputs[0]]).toEqual([5, "receive"]);
});
