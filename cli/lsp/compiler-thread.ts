/** The thread that compiles. It reads the editor's buffers and the disk, and is given no way to write. */
import { resolve } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { DefaultMap } from "mnemonist";
import { checkProject, type ProjectSource } from "../../src/authoring/check.js";
import { type Description, Machines, type Topic } from "../../src/authoring/machines.js";
import { type Problem, problemOf } from "../../src/authoring/problems.js";
import { withBudget } from "../../src/base/budget/budget.js";
import { RulecError } from "../../src/base/errors.js";
import { detectFormat } from "../../src/formats/index.js";
import { detectSyntax } from "../../src/notations/detect.js";
import { CompileCache } from "../../src/notations/shared/cache.js";
import { noSuchFile } from "../../src/notations/shared/workspace.js";
import { decodeText } from "../../src/text/encodings.js";
import { Disk } from "../authoring/disk.js";
import { keyOf, type Project } from "../authoring/projects.js";
import { readForGrammar } from "../tables.js";

/** Lower than the command's limit, since the editor needs memory too. */
const MAX_STATES = 3_000_000;
/** The machines of so many projects are kept for hovers. */
const KEPT_PROJECTS = 4;

export interface Request {
  readonly project: Project;
  /** With them the project is compiled, and without them it is asked about as it last was. */
  readonly buffers?: ReadonlyMap<string, string>;
  readonly topic?: Topic;
}

export interface Reply {
  /** With absolute paths. There are none if the work was called off. */
  readonly problems?: readonly Problem[];
  readonly description?: Description | undefined;
}

class CalledOff extends Error {}

export function compileOnRequest(): void {
  const isCalledOff = workerData as Int32Array;
  const caches = new DefaultMap<string, CompileCache>(() => new CompileCache());
  const kept = new Map<string, Machines>();
  const onProgress = (): void => {
    if (Atomics.load(isCalledOff, 0)) throw new CalledOff();
  };

  const answer = ({ project, buffers, topic }: Request): Reply => {
    const key = keyOf(project);
    const absolute = (path: string): string => resolve(project.folder, path);
    if (!buffers)
      return {
        description:
          topic && kept.get(key)?.describe(topic, (name) => absolute(name) === topic.file),
      };
    kept.delete(key);
    for (const old of [...kept.keys()].slice(0, 1 - KEPT_PROJECTS)) {
      kept.delete(old);
      caches.delete(old);
    }
    const machines = new Machines();
    try {
      const budget = { maxStates: MAX_STATES, onProgress };
      const problems = withBudget(budget, () =>
        compile(project, buffers, machines, caches.get(key)),
      );
      kept.set(key, machines);
      return {
        problems: problems.map(({ place, ...rest }) => ({
          ...rest,
          place: place && { ...place, file: absolute(place.file) },
        })),
      };
    } catch (error) {
      if (error instanceof CalledOff) return {};
      if (error instanceof RulecError) return { problems: [problemOf(error)] };
      throw error;
    }
  };
  parentPort?.on("message", (request: Request) => parentPort?.postMessage(answer(request)));
}

function compile(
  { folder, files, ...settings }: Project,
  buffers: ReadonlyMap<string, string>,
  machines: Machines,
  cache: CompileCache,
): Problem[] {
  const disk = new Disk();
  const readFile = (given: string): Uint8Array | string | undefined => {
    const path = resolve(folder, given);
    return buffers.get(path) ?? (disk.has(path) ? readForGrammar(path) : undefined);
  };
  const sources = files.map((fileName): ProjectSource => {
    const content = readFile(fileName);
    if (content === undefined) throw noSuchFile(fileName);
    if (typeof content !== "string" && detectFormat(content, fileName))
      return { bytes: content, fileName };
    const text =
      typeof content === "string" ? content : decodeText(content, fileName, settings.encoding);
    return { text, fileName, syntax: detectSyntax(fileName, text) };
  });
  const { onDefined, onLexicon } = machines;
  const { diagnostics, machine } = checkProject(sources, {
    ...settings,
    cache,
    readFile,
    onDefined,
    onLexicon,
    givesAllWarnings: true,
    forgetsStructure: true,
    isLazyIfLarge: true,
    laziness: true,
  });
  machines.whole = machine;
  return diagnostics.map(problemOf);
}
