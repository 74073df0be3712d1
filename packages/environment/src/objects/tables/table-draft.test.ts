import { expect, test } from "vitest";
import { samplePath } from "../../../../../tests/samples/sample-files";
import { Environment } from "../../environment";

async function tableAfterEdits(readsBetween: boolean) {
  const env = await Environment.load(samplePath("hello.bundle"));
  const [bundle] = env.ofType("AssetBundle");
  const add = (name: string, pathId: bigint) =>
    env.files[0].addObject("TextAsset", { m_Name: name }, { containerPath: `Assets/${name}`, pathId });
  const steps = [
    () => add("z", 100n),
    () => add("b", 101n),
    () => add("u", 102n),
    () => env.object(101n)?.remove(),
    () => env.object(2n)?.remove(),
    () => add("again", 101n),
    () => bundle.write({ ...bundle.read(), m_Name: "renamed" }),
    () => add("c", 103n),
    () => env.object(100n)?.remove(),
  ];
  for (const step of steps) {
    step();
    if (readsBetween) bundle.raw();
  }
  const table = bundle.read();
  env.close();
  return table;
}

test("edits that wait give the tables that one edit at a time gives", async () => {
  const table = await tableAfterEdits(false);
  expect(table).toEqual(await tableAfterEdits(true));
  expect(table.m_Name).toBe("renamed");
  expect(table.m_Container.map(([path, { asset }]) => `${path} ${asset.m_PathID}`)).toEqual([
    "assets/again 101",
    "assets/c 103",
    "assets/u 102",
    "assets/ui/logo.png 3",
    "assets/prefabs/greeter.prefab 4",
  ]);
});
