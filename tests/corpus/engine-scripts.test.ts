import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { engineScript } from "../../packages/environment/src/objects/engine-scripts";
import { corpusPath, describeCorpus } from "./corpus";

describeCorpus("the table of Unity's own scripts", () => {
  test.each([
    "players/4.5-android/unity default resources",
    "games/5.5-humanoid/Resources/unity default resources",
    ...["2017.3", "2018.3", "2019.3", "2021.3", "2022.3"].map((version) => `players/${version}-webgl`),
  ])("equals the MonoScripts of %s", async (path) => {
    const env = await Environment.load(corpusPath(path));
    const scripts = env.ofType("MonoScript").filter(({ file }) => /default.resources$/.test(file.name));
    expect(scripts.length).toBeGreaterThan(2);
    expect(scripts.map(({ pathId, file }) => engineScript(pathId, file.unityVersion))).toEqual(
      scripts.map(({ script }) => script),
    );
    env.close();
  });
});
