// Drives the built page by the roles and labels that a screen reader gets.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { startView } from "../../cli/start-view";
import { tempFolder } from "../../samples/temp-folder";
import { useChromium } from "../chromium";

export const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];

/** Starts the browser for a test file. `view` runs the command on its arguments, and opens the address that it prints. */
export function useViewer() {
  const open = useChromium();
  return { open, view: async (...args: string[]) => open(await startView([...args, "--no-open"])) };
}

export const tempFile = (name: string, data: Uint8Array | string) => join(tempFolder({ [name]: data }), name);
export const poll = (read: () => unknown) => expect.poll(read, { timeout: 60_000 });

export const rows = (page: Page) => page.getByRole("listbox").getByRole("option");
export const choose = (page: Page, name: string) =>
  rows(page)
    .filter({ has: page.getByText(name, { exact: true }) })
    .click();
export const shownText = (page: Page) => page.getByLabel("Text preview").textContent();
export const heading = (page: Page) =>
  page.getByRole("region", { name: "Details" }).getByRole("heading", { level: 2 }).textContent();
export const shownPixel = (page: Page, x: number, y: number) =>
  page
    .getByLabel("Image preview")
    .evaluate((canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data], [x, y]);

export async function download(page: Page, button: string) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button, exact: true }).click(),
  ]);
  return { name: file.suggestedFilename(), data: readFileSync(await file.path()) };
}
