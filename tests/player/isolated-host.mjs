// Serves a WebGL build and opens it in Chromium. `launch.ts` starts this process in a new network namespace, because
// the games call their makers' servers. It reports events and answers requests over Node's IPC channel.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import { join, normalize } from "node:path";

const ip = (...words) =>
  execFileSync("ip", words, { encoding: "utf8", env: { PATH: `${process.env.PATH}:/usr/sbin:/sbin` } });

/** In a new namespace even loopback is down. If it is up, a proxy may be listening on it, so that is refused too. */
function requireIsolation() {
  const up = JSON.parse(ip("-json", "link", "show")).filter(({ flags }) => flags.includes("UP"));
  if (up.length === 0) return;
  const names = up.map(({ ifname }) => ifname).join(", ");
  console.error(`Refusing to start the game: this is not a new network namespace, since it has ${names} up.`);
  process.exit(1);
}

requireIsolation();
ip("link", "set", "lo", "up");

const { folders, width, height } = JSON.parse(process.argv[2]);
const report = (event) => process.connected && process.send(event);

// Both games call a host object named DCL.
const PAGE = `<body style="margin:0;overflow:hidden">
<canvas id="game" style="display:block;width:${width}px;height:${height}px"></canvas>
<script src="unity.loader.js"></script>
<script>
  window.DCL = new Proxy({}, { get: () => () => {} });
  createUnityInstance(document.getElementById("game"), {
    dataUrl: "unity.data",
    frameworkUrl: "unity.framework.js",
    codeUrl: "unity.wasm",
    streamingAssetsUrl: "StreamingAssets",
  }).then(
    (game) => { window.game = game; console.log("[host] started"); },
    (error) => console.log("[host] failed: " + error),
  );
</script>`;

const server = createServer((request, response) => {
  const path = normalize(decodeURIComponent(request.url.split("?")[0]));
  if (path === "/") return response.setHeader("content-type", "text/html").end(PAGE);
  const file = folders
    .map((folder) => join(folder, path))
    .find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
  if (!file) return response.writeHead(404).end();
  report({ line: `[host] served ${path}` });
  response.setHeader("content-length", statSync(file).size);
  if (file.endsWith(".wasm")) response.setHeader("content-type", "application/wasm");
  createReadStream(file).pipe(response);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;

const { chromium } = await import("playwright-core");
const browser = await chromium.launch({
  executablePath: process.env.UNITY_CHROMIUM ?? "/usr/bin/chromium",
  timeout: 0,
  args: [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--force-color-profile=srgb",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
// Playwright kills the browser when this process exits.
if (!process.connected) process.exit();
process.on("disconnect", () => process.exit());

const page = await browser.newPage({ viewport: { width, height }, serviceWorkers: "block" });
page.setDefaultTimeout(0);
await page.context().route(
  (url) => url.origin !== origin,
  (route) => {
    report({ line: `[host] aborted ${route.request().url()}` });
    return route.abort();
  },
);
page.on("console", (message) => report({ line: message.text() }));
page.on("pageerror", (error) => report({ line: `[host] page error: ${error.message}` }));
page.on("crash", () => report({ line: "[host] failed: the page crashed" }));
page.on("dialog", (dialog) => {
  report({ line: `[host] failed: ${dialog.message()}` });
  return dialog.dismiss();
});

const ACTIONS = {
  screenshot: () => page.screenshot(),
  sendMessage: (...words) => page.evaluate((all) => window.game.SendMessage(...all), words),
};
process.on("message", ({ id, action, words }) =>
  ACTIONS[action](...words).then(
    (result) => report({ id, result }),
    (error) => report({ id, error: error.message }),
  ),
);
await page.goto(origin);
