// The public interface of `rulec/twolc`. Importing it also lets scripts read twolc files.
import { twolcReader } from "./notations/shared/two-level.js";
import { readTwolc } from "./notations/twolc/index.js";

export { compileTwolc } from "./notations/twolc/index.js";

twolcReader.read = readTwolc;
