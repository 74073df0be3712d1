import { expect, test } from "vitest";
import { archivePath, buildBundle, type SampleAsset } from "../samples/build-bundle";
import { pointer } from "../samples/build-file";
import { seededBytes } from "../samples/build-texture";
import { tempFolder } from "../samples/temp-folder";
import { jsonLines, runCli } from "./run-cli";

/** The copies differ in path ids, in the stream's offset, and in the length of the stream's path. */
function bundle(name: string, first: number, seed: number, leaf = "leaf") {
  const resource = new Uint8Array(first + 5000);
  resource.set(seededBytes(5000, seed), first);
  const path = archivePath(name, ".resS");
  const m_Resource = { m_Source: path, m_Offset: BigInt(first), m_Size: 5000n };
  const assets: SampleAsset[] = [
    { type: "AudioClip", value: { m_Name: "theme", m_Resource } },
    { type: "AudioClip", value: { m_Name: `${name} alias`, m_Resource } },
    { type: "AudioSource", value: { m_audioClip: pointer(first) } },
    { type: "GameObject", value: { m_Name: "root", m_Component: [{ component: pointer(first + 4) }] } },
    { type: "Transform", value: { m_GameObject: pointer(first + 3), m_Children: [pointer(first + 5)] } },
    { type: "Transform", value: { m_GameObject: pointer(first + 6), m_Father: pointer(first + 4) } },
    { type: "GameObject", value: { m_Name: leaf, m_Component: [{ component: pointer(first + 5) }] } },
  ];
  return buildBundle(
    assets.map((asset, index) => ({ ...asset, pathId: first + index })),
    { name, resource },
  );
}

const threeBundles = () =>
  tempFolder({
    a: bundle("a", 10, 1),
    b: bundle("b-with-a-longer-name", 20, 1),
    c: bundle("c", 30, 2, "other"),
  });

test("--largest counts streamed data, and size keeps its meaning", () => {
  const folder = threeBundles();
  const [clip, ...rest] = jsonLines(runCli("list", folder, "--largest", "2", "--json").stdout);
  expect(rest).toHaveLength(1);
  expect(clip).toMatchObject({ name: "b-with-a-longer-name alias", streamedSize: 5000, totalSize: clip.size + 5000 });
  const { streamedSize, totalSize, ...plain } = clip;
  expect(jsonLines(runCli("list", folder, "--key", clip.key, "--json").stdout)).toEqual([plain]);
});

test("info counts a range that two clips share once", () => {
  const folder = threeBundles();
  const { types, largest } = JSON.parse(runCli("info", folder, "--sizes", "--json").stdout);
  expect(types[0]).toMatchObject({ type: "AudioClip", count: 6, streamedSize: 15_000 });
  expect(largest).toHaveLength(10);
});

test("copies are found by content, and other samples or another child tell objects apart", () => {
  const folder = threeBundles();
  const found = jsonLines(runCli("list", folder, "--duplicates", "--json").stdout);
  const pathIds = found.map(({ keys }) => keys.map((key: string) => key.split("#")[1]).join());
  expect(pathIds.sort()).toEqual(["10,20", "12,22", "13,23", "14,24", "15,25", "16,26"]);
  expect(found[0]).toMatchObject({ name: "theme", wastedSize: found[0].totalSize });
  const { stdout } = runCli("info", folder, "--duplicates", "--type", "AudioClip");
  expect(stdout).toContain(`1 object stored in several bundles, wasting ${found[0].wastedSize} bytes`);
});

test("a clip whose resource is missing is no duplicate, and the user is told", () => {
  const clip = { type: "AudioClip", value: { m_Name: "x", m_Resource: { m_Source: "gone.resource", m_Size: 9n } } };
  const lacking = tempFolder({ a: buildBundle([clip], { name: "a" }), b: buildBundle([clip], { name: "b" }) });
  const { stdout, stderr } = runCli("list", lacking, "--duplicates", "--json");
  expect(stdout).toBe("");
  expect(stderr).toMatch(/gone\.resource was not found.*The object is not compared/);
});
