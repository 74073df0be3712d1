import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../cli/run-cli";
import { buildBundle } from "../samples/build-bundle";
import { tempFolder } from "../samples/temp-folder";
import { picture, text } from "../samples/two-versions";
import { staticHost, useChromium } from "./chromium";

const open = useChromium();

const NAMES = [
  "<script>document.title='ran'</script>",
  `"><img src=/fetched onerror="document.title='ran'">`,
  "</title></style></table><!-- &lt; <link rel=stylesheet href=/fetched>",
];

test("the report shows both pictures, and names and values stay text", async () => {
  const version = (byte: number) => {
    const assets = NAMES.flatMap((name) => [picture(name, byte), text(name, name + "x".repeat(byte))]);
    return tempFolder({ "<i>&amp;.bundle": buildBundle([...assets, text("a\u202eb", String(byte))]) });
  };
  const out = tempFolder();
  expect(runCli("diff", version(0), version(40), "--html", join(out, "index.html")).status).toBe(0);
  const page = await open(await staticHost(out));

  expect(await page.locator("h3 bdi").allTextContents()).toEqual([...NAMES, ...NAMES, "a\\u202eb"]);
  expect(await page.locator(".sizes").last().textContent()).toContain("<i>&amp;.bundle");
  expect(await page.locator("script, link, i, [onerror], [href], img:not([src^='data:image/png'])").count()).toBe(0);
  const first = page.locator("article").first();
  const captions = await first.locator("figcaption").allTextContents();
  expect(captions).toEqual(["Old, 4×4", "New, 4×4", "Changed pixels: 1 of 16"]);
  // Unity stores the bottom row first, so the changed byte is the red of the bottom left pixel.
  const reds = await first.locator("img").evaluateAll((images: HTMLImageElement[]) =>
    images.slice(0, 2).map((image) => {
      const context = new OffscreenCanvas(4, 4).getContext("2d");
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 3, 1, 1).data[0];
    }),
  );
  expect(reds).toEqual([0, 40]);
});
