import { afterAll, beforeAll, expect, test } from "vitest";
import { rulec } from "../support/command.js";
import { type Served, servePlayground } from "./serve.js";

let served: Served;
beforeAll(async () => {
  served = await servePlayground();
});
afterAll(() => served?.stop());

test("serves the page on loopback", async () => {
  expect(served.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(`${served.url}?x`)).text()).toContain("rulec playground");
  const head = await fetch(`${served.url}page.js`, { method: "HEAD" });
  expect(head.headers.get("content-type")).toContain("text/javascript");
});

test("serves nothing else", async () => {
  for (const path of ["index.js", "..%2findex.js", "%"])
    expect((await fetch(served.url + path)).status).toBe(404);
  expect((await fetch(served.url, { method: "POST" })).status).toBe(405);
});

test("says when the port is taken", () => {
  const { port } = new URL(served.url);
  const { status, stderr } = rulec(["playground", "--port", port]);
  expect(status).toBe(1);
  expect(stderr).toContain(`port ${port} is already in use`);
});

test.for(["--port=70000", "--port=x", "rules.xfst"])("refuses %s", (argument) => {
  expect(rulec(["playground", argument]).status).toBe(2);
});
