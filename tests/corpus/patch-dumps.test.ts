import { dumpOf, fromJson, toJson } from "@unity-asset-kit/decode";
import { Environment } from "@unity-asset-kit/environment";
import { expect, test } from "vitest";
import { reviveNumbers } from "../../packages/patch/src/edits/revive-numbers";
import { corpusPath, describeCorpus } from "./corpus";

describeCorpus("JSON dumps", () => {
  test.each(["2021.3-unity", "4.6-unityraw"])("of %s are written back as the same bytes", async (set) => {
    const env = await Environment.load(corpusPath("bundles", set));
    const objects = env.objects.filter((object) => object.layoutSource && object.byteSize < 200_000);
    const differing = objects.filter((object) => {
      const bytes = object.raw();
      const { value } = fromJson(toJson(dumpOf(object))) as ReturnType<typeof dumpOf>;
      reviveNumbers(object, value);
      object.write(value);
      return Buffer.compare(bytes, object.raw()) !== 0;
    });
    env.close();
    expect([objects.length > 10, differing.map(({ key }) => key)]).toEqual([true, []]);
  });
});
