// The launcher's guards, tried with a stand-in for a game that talks only to the launcher's own server.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HOST, NEW_NAMESPACE, play } from "./launch";

test("the host refuses a network namespace in which an interface is already up", () => {
  const script = 'PATH=$PATH:/usr/sbin:/sbin; ip link set lo up && exec "$@"';
  const command = [...NEW_NAMESPACE, "sh", "-c", script, "sh", process.execPath, HOST];
  const { status, stderr } = spawnSync("unshare", command, { encoding: "utf8" });
  expect(stderr).toMatch(/^Refusing to start the game: .* it has lo up/);
  expect(status).toBe(1);
});

test("a page reaches its own origin, and no other", async () => {
  const folder = mkdtempSync(join(tmpdir(), "player-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const loader = `async function createUnityInstance() {
    for (const host of ["127.0.0.1", "localhost"]) {
      const request = fetch("http://" + host + ":" + location.port + "/", { mode: "no-cors" });
      console.log(host + (await request.then(() => " answered", () => " failed")));
    }
  }`;
  writeFileSync(join(folder, "unity.loader.js"), loader);
  const log = await play("stand-in", [folder], (player) => player.logged(/started/).then(() => player.log));
  expect(log).toEqual(
    expect.arrayContaining(["127.0.0.1 answered", "localhost failed", expect.stringMatching(/aborted .*localhost/)]),
  );
});
