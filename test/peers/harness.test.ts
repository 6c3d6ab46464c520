import { afterEach, describe, expect, test, vi } from "vitest";
import { askPeer, foma, hfst, requireInstalled } from "../support/peers.js";

describe.each([foma, hfst])("asking $name", (peer) => {
  test("tells an empty output from none, and carries on after a rejected expression", (context) => {
    requireInstalled(context, ...peer.programs);
    const answers = askPeer(peer, [
      { expression: "a:0 | b:[y | x]", words: ["a", "b", "c", ""] },
      { expression: "a | | b", words: ["a"] },
      { expression: "a -> b", words: ["", "qa"] },
    ]);
    expect(answers).toEqual([[[""], ["x", "y"], [], []], undefined, [[""], ["qb"]]]);
  });
});

describe("a missing program", () => {
  afterEach(() => vi.unstubAllEnvs());

  test("skips the test with a note", () => {
    vi.stubEnv("CI", "");
    const skip = vi.fn<() => never>();
    requireInstalled({ skip }, "no-such-program");
    expect(skip).toHaveBeenCalledWith("not installed: no-such-program");
  });

  test("fails the test under CI", (context) => {
    vi.stubEnv("CI", "true");
    expect(() => requireInstalled(context, "no-such-program")).toThrow("not installed");
  });
});
