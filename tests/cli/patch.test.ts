import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeTexture, encodePng } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { seededBytes } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { filesIn, jsonLines, runCli, samplePath } from "./run-cli";

const HELLO = samplePath("hello.bundle");
const IMAGE = { width: 4, height: 2, data: seededBytes(32) };

const load = (folder: string) => Environment.load(readFileSync(join(folder, "hello.bundle")));
const replaceIn = (path: string, from: string | RegExp, to: string) =>
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));

function patched(...args: string[]) {
  const out = tempFolder();
  const { status, stderr } = runCli("patch", HELLO, ...args, "-o", out);
  expect(status, stderr).toBe(0);
  return load(out);
}

test("export in shards, edit, patch: only the edited files count", async () => {
  const [folder, out] = [tempFolder(), tempFolder()];
  for (const shard of ["1/2", "2/2"]) runCli("export", HELLO, "-o", folder, "--all", "--shard", shard);
  expect(runCli("patch", HELLO, folder, "-o", out).stderr).toMatch(/^the edits change nothing/);
  expect(filesIn(out)).toEqual([]);

  rmSync(join(folder, "assets/ui/logo.png"));
  writeFileSync(join(folder, "assets/ui/logo.PNG"), encodePng(IMAGE));
  writeFileSync(join(folder, "assets/text/hello.txt"), "Hallo");
  writeFileSync(join(folder, "2 copy.txt"), "not for path id 2");
  const { status, stdout, stderr } = runCli("patch", HELLO, folder, "-o", out, "--json");
  expect(status, stderr).toBe(0);
  expect(stderr).toContain("2 copy.txt: passed over");
  expect(jsonLines(stdout).map(({ action, name }) => `${action} ${name}`)).toEqual([
    "changed hello",
    "changed logo",
    "written undefined",
  ]);
  const env = await load(out);
  expect(env.object(2)?.read().m_Script).toBe("Hallo");
  expect(decodeTexture(env.object(3))).toEqual(IMAGE);
  expect(runCli("patch", HELLO, folder, "--dry-run", "--strict").status).toBe(1);

  const alone = await patched(join(folder, "assets/text/hello.txt"));
  expect([alone.object(2)?.read().m_Script, alone.object(3)?.read().m_Width]).toEqual(["Hallo", 8]);
});

test("a file is found by the manifest right beside it", async () => {
  const folder = tempFolder({ "any.txt": "Hallo" });
  runCli("export", HELLO, "-o", folder, "--id", "2");
  replaceIn(join(folder, "unity-asset-manifest.jsonl"), "assets/text/hello.txt", "any.txt");
  expect((await patched(join(folder, "any.txt"))).object(2)?.read().m_Script).toBe("Hallo");
});

test.each(["json", "uabe", "uabea"])("a folder of %s dumps", async (format) => {
  const folder = tempFolder();
  expect(runCli("dump", HELLO, "--format", format, "-o", folder).status).toBe(0);
  for (const name of filesIn(folder)) replaceIn(join(folder, name), '"Hello"', '"Moin"');
  expect((await patched(folder)).object(6)?.read().greeting).toBe("Moin");
  expect(jsonLines(runCli("patch", HELLO, folder, "--dry-run", "--json").stdout)).toHaveLength(1);
});

test("a string table, text-edits.json and a dump of one object all hold", async () => {
  const folder = tempFolder({ "text-edits.json": '[{"CurrentEnglish":"Hello, world!\\n","NewEnglish":"Hi"}]' });
  runCli("dump", HELLO, "--id", "6", "-o", join(folder, "greeter.json"));
  replaceIn(join(folder, "greeter.json"), '"repeats": 3', '"repeats": 4');
  runCli("strings", HELLO, "-o", join(folder, "strings.csv"));
  replaceIn(join(folder, "strings.csv"), "greeting,Hello,", "greeting,Hello,Servus");
  const env = await patched(folder);
  expect(env.object(6)?.read()).toMatchObject({ greeting: "Servus", repeats: 4 });
  expect(env.object(2)?.read().m_Script).toBe("Hi");
});

test("--emip writes a package that gives the same objects", async () => {
  const folder = tempFolder({ "mod/logo_Texture2D.png": encodePng(IMAGE) });
  expect(runCli("patch", HELLO, join(folder, "mod"), "--emip", join(folder, "a.emip")).status).toBe(0);
  renameSync(join(folder, "a.emip"), join(folder, "any name"));
  expect(decodeTexture((await patched(join(folder, "any name"))).object(3))).toEqual(IMAGE);
});

test("all faults are listed, and nothing is written", () => {
  const folder = tempFolder({ "99.dat": "x", "5.dat": "short", "3.png": "no picture", "2.txt": "fine" });
  const out = tempFolder();
  const { status, stdout, stderr } = runCli("patch", HELLO, folder, join(folder, "absent"), "-o", out);
  expect([status, stdout, filesIn(out)]).toEqual([1, "", []]);
  for (const part of ["path id 99", "5 bytes do not fit", "is not a picture", "absent", "4 faults"]) {
    expect(stderr).toContain(part);
  }
});

test("--in-place keeps a backup unless told not to, and --dry-run writes nothing", async () => {
  const game = tempFolder({ "hello.bundle": readFileSync(HELLO) });
  const edit = (text: string, ...flags: string[]) =>
    runCli("patch", game, tempFolder({ "hello_TextAsset.txt": text }), "--in-place", ...flags);
  expect(edit("one", "--dry-run").stdout).toMatch(/changed +TextAsset +hello/);
  expect(readFileSync(join(game, "hello.bundle"))).toEqual(readFileSync(HELLO));
  expect(edit("two").stderr).toContain("the original is now");
  expect(edit("three", "--no-backup", "--compression", "lzma").status).toBe(0);
  const [, backup, ...more] = filesIn(game);
  expect([readFileSync(join(game, backup)), more]).toEqual([readFileSync(HELLO), []]);
  const env = await load(game);
  expect([env.object(2)?.read().m_Script, env.inputs[0].compression]).toEqual(["three", ["lzma"]]);
});

test("--compression needs no edits, and nothing else does without them", async () => {
  const out = tempFolder();
  expect(runCli("patch", HELLO, "-o", out).status).toBe(2);
  expect(runCli("patch", HELLO, "--compression", "lzma", "-o", out).status).toBe(0);
  const env = await load(out);
  expect([env.objects.length, env.inputs[0].compression]).toEqual([7, ["lzma"]]);
});

test("the notices of saving are repeated", () => {
  const edits = tempFolder({ "credits_TextAsset.txt": "us" });
  expect(runCli("patch", samplePath("game.apk"), edits, "-o", tempFolder()).stderr).toMatch(/warning: .*sign/);
});

test.each([[[]], [["-o", "a", "--in-place"]], [["-o", "a", "--no-backup"]], [["--emip", "a", "--in-place"]]])(
  "%j is wrong usage",
  (flags) => expect(runCli("patch", HELLO, "edits", ...flags).status).toBe(2),
);
