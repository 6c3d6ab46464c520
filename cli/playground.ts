/** Serves the playground's static files to this computer only. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { RulecError } from "../src/index.js";
import { type Arguments, UsageError } from "./arguments.js";
import { STDOUT, write } from "./io.js";
import { isFolder, projectOf } from "./project.js";
import type { Reporter } from "./reporter.js";

const LOOPBACK = "127.0.0.1";
const PROJECT = "/project.json";
const HIGHEST_PORT = 65_535;
const MEDIA_TYPES: Partial<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** Settles only on failure, since the process ends when a command does. */
export async function playgroundCommand(args: Arguments, reporter: Reporter): Promise<never> {
  const { port = 0, operands, texts, syntax, dialect } = args;
  const stray = texts.find((text) => !isFolder(text));
  if (stray !== undefined)
    throw new UsageError(`${stray} is no folder; to open a file, write -f ${stray}`);
  if (syntax === "pmatch") throw new UsageError("the playground does not run pmatch scripts");
  if (syntax === "fsa")
    throw new UsageError("the playground speaks xfst, Kleene and twolc, not FSA");
  if (port > HIGHEST_PORT) throw new UsageError(`--port is at most ${HIGHEST_PORT}`);
  const site = readSite(join(__dirname, "playground"));
  const paths = operands.map(({ text }) => text);
  if (paths.length > 0)
    site.set(PROJECT, Buffer.from(JSON.stringify(await projectOf(paths, args, reporter.warn))));
  const server = createServer(serving(site));
  const failure = new Promise<never>((_, reject) =>
    server.on("error", (error) => reject(listeningError(error, port))),
  );
  await Promise.race([
    failure,
    new Promise<void>((listening) => server.listen(port, LOOPBACK, listening)),
  ]);
  const fields = [
    paths.length > 0 && "project",
    syntax && syntax !== "xfst" && `syntax=${syntax}`,
    dialect && `dialect=${dialect}`,
  ].filter(Boolean);
  const hash = fields.length > 0 ? `#${fields.join("&")}` : "";
  write(STDOUT, `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${hash}\n`);
  return failure;
}

/** Every file by its URL path. It is read beforehand, so that no request ever names a file on disk. */
function readSite(folder: string): Map<string, Buffer> {
  if (!existsSync(folder))
    throw new RulecError("file", `cannot read ${folder}`, { hint: "install or build rulec again" });
  return new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
}

function serving(site: ReadonlyMap<string, Buffer>): RequestListener {
  return ({ method, url = "/", headers }, response) => {
    const path = url.replace(/\?.*/s, "").replace(/^\/$/, "/index.html");
    // A foreign site can have its own name lead here, and must not read the user's files.
    const isLocal = /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? "");
    const content = isLocal || path !== PROJECT ? site.get(path) : undefined;
    if (method !== "GET" && method !== "HEAD")
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!content) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else
      response
        .writeHead(200, {
          "Content-Type": MEDIA_TYPES[extname(path)] ?? "application/octet-stream",
          "Content-Length": content.length,
          "Cache-Control": "no-cache",
          "X-Content-Type-Options": "nosniff",
        })
        .end(content);
  };
}

function listeningError({ code, message }: NodeJS.ErrnoException, port: number): RulecError {
  return new RulecError(
    "invalid",
    code === "EADDRINUSE" ? `port ${port} is already in use` : `cannot serve: ${message}`,
    { hint: "choose another with --port, or leave --port out to get a free one" },
  );
}
