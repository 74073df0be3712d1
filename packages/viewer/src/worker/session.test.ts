import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { samplePath } from "../../../../tests/samples/sample-files";
import { Session } from "./session";

test("an edit is refused while other files are being opened, and allowed again if they fail to open", async () => {
  const session = new Session();
  const open = (data: Uint8Array) =>
    session.open(
      { files: [{ name: "a.bundle", data: new Blob([data]) }], options: {}, typeTrees: [], assemblies: [] },
      () => {},
    );
  await open(readFileSync(samplePath("hello.bundle")));
  const [text] = session.env.ofType("TextAsset");
  const edit = () => session.change("Edit", () => text.write({ ...text.read(), m_Script: "new" }));

  const failing = expect(open(Uint8Array.of(1, 2, 3))).rejects.toThrow();
  await expect(edit()).rejects.toThrow("would be lost");
  await failing;
  await edit();
  expect(text.read().m_Script).toBe("new");
});
