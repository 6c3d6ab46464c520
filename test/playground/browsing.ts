/** A fresh page for each test, which fails if the page logs an error or leaves its server. */
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeEach, expect } from "vitest";
import { launchChromium } from "../support/browser.js";
import { requireInstalled } from "../support/peers.js";
import { type Served, servePlayground } from "./serve.js";

export const PATIENCE = { timeout: 15_000, interval: 25 };

export let served: Served;
let browser: Browser;
export let page: Page;
/** Uncaught errors, console errors, dialogs and requests to other origins. */
let mishaps: string[] = [];

export function useBrowser() {
  beforeEach(async (context) => {
    requireInstalled(context, "chromium");
    served ??= await servePlayground();
    browser ??= await launchChromium();
    mishaps = [];
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("dialog", (dialog) => mishaps.push(dialog.message()));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    page.context().on("request", (request) => {
      if (!request.url().startsWith(served.url)) mishaps.push(request.url());
    });
  });
  afterEach(async () => {
    await page?.close();
    expect(mishaps).toEqual([]);
  });
  afterAll(async () => {
    served?.stop();
    await browser?.close();
    served = browser = undefined;
  });
}

export const open = (grammar: string, words: string) =>
  page.goto(`${served.url}#${new URLSearchParams({ grammar, words })}`);
export const editor = () => page.getByRole("textbox", { name: "Grammar" });
export const texts = (selector: string) =>
  expect.poll(() => page.locator(selector).allTextContents(), PATIENCE);
export const shows = (selector: string, text: string) =>
  expect.poll(() => page.locator(selector).textContent(), PATIENCE).toContain(text);

/** Decoding fails if the SVG is not well formed. */
export const drawingLoads = () =>
  page.locator("#drawing img").evaluate((image: HTMLImageElement) => image.decode());

export async function retype(grammar: string) {
  await editor().press("ControlOrMeta+a");
  await page.keyboard.insertText(grammar);
}

export const LEXICON =
  "Multichar_Symbols +Pl\nLEXICON Root\ncat Number ;\nLEXICON Number\n+Pl:Z # ;\n";
export const RULES = 'Alphabet c a t Z:s Z:z ;\nRules\n"Devoicing" Z:s <=> t _ ;\n';
export const pick = (files: Record<string, string | Buffer>) =>
  page.locator("#picker").setInputFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    })),
  );

/** Opens the page of `rulec playground` with these arguments. */
export async function withServed(args: string[], work: () => Promise<void>) {
  const [shared, own] = [served, await servePlayground(...args)];
  served = { ...own, url: own.url.replace(/#.*/, "") };
  try {
    await page.goto(own.url);
    await work();
  } finally {
    // The page may still be fetching from its own server.
    await page.close();
    served = shared;
    own.stop();
  }
}
