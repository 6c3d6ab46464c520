/** A compiled pmatch script in a `.rulec` file: its machines, each under its name. */
import { RulecError } from "../../base/errors.js";
import type { Fst } from "../../fst/core/fst.js";
import {
  type Mark,
  markOf,
  marksIn,
  type Network,
  partName,
  partRunBy,
  ROOT,
} from "../../lookup/pmatch/network.js";
import { corrupt } from "../shared/byte-reader.js";
import { holdsPmatch } from "./layout.js";
import { readRulec } from "./reader.js";
import { writeRulec } from "./writer.js";

export function writeNetwork(network: Network): Uint8Array {
  return writeRulec(
    Array.from(network, ([name, fst]) => ({ name, fst })),
    true,
  );
}

export function readNetwork(bytes: Uint8Array, fileName: string): Network {
  if (!holdsPmatch(bytes))
    throw new RulecError("file", `${fileName} is not a pmatch script that rulec has compiled`, {
      hint: "to cut text with an ordinary analyser, use rulec tokenize",
    });
  const network = new Map(
    readRulec(bytes, fileName, true).map(({ name = "", fst }) => [name, fst]),
  );
  if (!network.has(ROOT) || ![...network].every(([name, fst]) => isSound(name, fst, network)))
    throw corrupt(fileName, "its machines make no pmatch script");
  return network;
}

function isSound(name: string, fst: Fst, network: Network): boolean {
  const isBackward = name.endsWith(partName("", true));
  const isKnown = (mark: Mark): boolean =>
    ["open", "close", "tag"].includes(mark.kind) || network.has(partRunBy(mark, isBackward) ?? "");
  try {
    return marksIn(fst).map(markOf).every(isKnown);
  } catch {
    return false;
  }
}
