/**
 * Asks for the files that a program reads, and runs as little of it as it can. Statements are put
 * off while their text shows what they read. They run only when one comes that has to be run to
 * tell, because it computes a name or reads in a branch, a loop or a function.
 */
import { RulecError, type Source } from "../../base/errors.js";
import { passingErrors } from "../shared/passable.js";
import { parseEither } from "./index.js";
import type { KleeneOptions } from "./options.js";
import { Parser } from "./parser.js";
import { Session } from "./session.js";
import { runStatements } from "./statements.js";
import type { Expression, Statement } from "./syntax.js";

type Node = Expression | Statement;

/** How many lines of a file may be left out to make the rest parse. */
const MAX_FAULTY_LINES = 20;

/** `onError` hears of each point at which compiling would stop. The search goes on past it. */
export function askForKleeneFiles(text: string, options: KleeneOptions, onError: () => void): void {
  const session = new ReadingSession(options, onError);
  const source = session.sourceOf(text);
  session.running(source, () => session.search(source));
}

class ReadingSession extends Session {
  /** Once there is one, any statement may read. */
  private hasReadingFunction = false;
  /** What a program writes it reads back from memory. */
  private readonly written = new Set<string | undefined>();

  constructor(
    options: KleeneOptions,
    private readonly onError: () => void,
  ) {
    super(options, true);
  }

  search(source: Source): void {
    const putOff: Statement[] = [];
    const statements = this.parsed(source, (text) => {
      const value = parseEither(text, this);
      return Array.isArray(value)
        ? value
        : [{ kind: "assign", name: "$", value, span: value.span }];
    });
    for (const statement of statements) {
      putOff.push(statement);
      if (!this.isFollowed(statement))
        for (const due of putOff.splice(0))
          passingErrors(this.onError, () => runStatements([due], this.main, this));
      if (this.hasQuit) return;
    }
  }

  override run(source: Source, scope = this.main): void {
    const statements = this.statementsOf(source);
    this.hasReadingFunction ||= nodesIn(statements).some(isReadingFunction);
    runStatements(statements, scope, this);
  }

  /** Reads what the statement would, and says whether its text was enough to tell. */
  private isFollowed(statement: Statement): boolean {
    const nodes = nodesIn(statement);
    this.hasReadingFunction ||= nodes.some(isReadingFunction);
    if (statement.kind === "quit") this.hasQuit = true;
    if (this.hasQuit) return true;
    if (this.hasReadingFunction || nodes.some(({ kind }) => kind === "quit")) return false;
    if (statement.kind === "command" && statement.name.startsWith("write"))
      this.written.add(literalOf(statement.args[1]));
    const readers = nodes.filter(isReader);
    const isStraight =
      (statement.kind === "assign" || statement.kind === "command") &&
      !nodes.some(({ kind }) => kind === "arithmetic");
    return readers.every((reader) => isStraight && this.isRead(reader));
  }

  private isRead(reader: Node): boolean {
    const args = reader.kind === "call" ? reader.args.map(({ value }) => value) : [];
    const [path, ...rest] = (reader.kind === "command" ? reader.args : args).map(literalOf);
    if (path === undefined || rest.length > 0 || this.written.has(path)) return false;
    let isTold = true;
    passingErrors(this.onError, () => {
      const file = this.workspace.read(path);
      if (reader.kind === "call") return;
      const source = this.workspace.textOf(file);
      isTold = this.workspace.within(source, reader.span, () =>
        this.statementsOf(source).every((statement) => this.isFollowed(statement)),
      );
    });
    return isTold;
  }

  private statementsOf(source: Source): Statement[] {
    return this.parsed(source, (text) => new Parser(text, this.orthography).program());
  }

  /** Lines with errors are left out. */
  private parsed(source: Source, parse: (source: Source) => Statement[]): Statement[] {
    for (let { text } = source, count = 0; count <= MAX_FAULTY_LINES; count++) {
      try {
        return parse({ ...source, text });
      } catch (error) {
        if (!(error instanceof RulecError)) throw error;
        this.onError();
        const at = Math.min(error.span?.start ?? 0, text.trimEnd().length - 1);
        text = text.slice(0, text.lastIndexOf("\n", at) + 1) + text.slice(at).replace(/.*/, "");
      }
    }
    return [];
  }
}

function nodesIn(tree: unknown, nodes: Node[] = []): Node[] {
  if (typeof tree !== "object" || tree === null) return nodes;
  if ("kind" in tree) nodes.push(tree as Node);
  for (const [key, part] of Object.entries(tree)) if (key !== "span") nodesIn(part, nodes);
  return nodes;
}

function isReader(node: Node): boolean {
  return "name" in node && node.name === (node.kind === "command" ? "source" : "$^readXml");
}

/** A function with a reader in it, or another name for `$^readXml`. */
function isReadingFunction(node: Node): boolean {
  return (node.kind === "function" || node.kind === "variable") && nodesIn(node).some(isReader);
}

function literalOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === "string" ? expression.symbols.join("") : undefined;
}
