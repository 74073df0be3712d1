import { join } from "node:path";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { buildBundle } from "../samples/build-bundle";
import { TONE_MP3 } from "../samples/build-sounds";
import { tempFolder } from "../samples/temp-folder";
import { runCli } from "./run-cli";

test("the built command loads each audio codec, and follows the audio flags", async () => {
  const clip = { type: "AudioClip", pathId: 7, value: { m_Name: "voice", m_CompressionFormat: 0 } };
  const folder = tempFolder({ "game.bundle": buildBundle([clip]), "7.mp3": TONE_MP3 });
  const [game, edit, out, patched] = ["game.bundle", "7.mp3", "out", "out/game.bundle"].map((name) =>
    join(folder, name),
  );
  expect(runCli("patch", game, edit, "--audio-quality", "2", "-o", out).status).toBe(0);
  expect(runCli("export", patched, "--vorbis", "wav", "-o", join(folder, "wav")).status).toBe(0);
  const env = await Environment.load(patched);
  expect(env.ofType("AudioClip")[0].read().m_CompressionFormat).toBe(1);
  env.close();
});
