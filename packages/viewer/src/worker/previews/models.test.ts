import { Environment } from "unity-asset-kit";
import { expect, it } from "vitest";
import { buildFile } from "../../../../../tests/samples/build-file";
import { ANIMATOR, animated } from "../../../../../tests/samples/build-model";
import { modelOf } from "./models";

it.each(["AnimationClip", "Animator"])("the preview of a large %s waits until it is asked for", async (type) => {
  const kindOf = async (nameLength: number, insists: boolean) => {
    const env = await Environment.load(buildFile(animated({ m_Name: "a".repeat(nameLength) }, ANIMATOR)));
    const object = env.objects.find((each) => each.type === type);
    return (await modelOf(env, object, { insists }, () => {}))?.kind;
  };
  expect(await kindOf(1, false)).toBe("model");
  expect(await kindOf(5 * 2 ** 20, false)).toBe("large");
  expect(await kindOf(5 * 2 ** 20, true)).toBe("model");
});
