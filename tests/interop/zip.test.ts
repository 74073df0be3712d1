import { writeZip } from "@unity-asset-kit/binary";
import { encodeUtf8 } from "@unity-asset-kit/core";
import { expect, test } from "vitest";
import { allBytes, contentsOf, openSample } from "../samples/archive-context";
import { failureOf } from "../samples/failure";
import { describePython, runPython } from "./python";

const PRELUDE = `
import base64, io, sys, zipfile
out = io.BytesIO()
class Pipe:
    write, flush = out.write, out.flush
`;

const zipFrom = (source: string) =>
  Buffer.from(runPython(`${PRELUDE}\n${source}\nprint(base64.b64encode(out.getvalue()).decode())`), "base64");

const files = [
  { name: "assets/é", data: encodeUtf8("abc".repeat(500)), stored: true },
  { name: "deflated", data: encodeUtf8("xyz".repeat(500)) },
];

describePython("Python's zipfile", () => {
  test.each([
    ["a plain zip", "", "out"],
    ["data descriptors", "", "Pipe()"],
    ["Zip64", "zipfile.ZIP64_LIMIT = 9", "out"],
  ])("writes %s that we read", (_, setUp, target) => {
    const bytes = zipFrom(`${setUp}
with zipfile.ZipFile(${target}, "w") as z:
    z.comment = b"PK\\x05\\x06 looks like the end of the directory"
    z.writestr("assets/", "")
    z.writestr("assets/é", "abc" * 500)
    z.writestr("deflated", "xyz" * 500, zipfile.ZIP_DEFLATED)`);
    expect(contentsOf(openSample(bytes))).toEqual(files.map(({ name, data }) => ({ name, data })));
  });

  test("writes more members than 16 bits count, and one of a method that we lack", () => {
    const { members, compression } = openSample(
      zipFrom(`
with zipfile.ZipFile(out, "w") as z:
    z.writestr("odd", "x", zipfile.ZIP_BZIP2)
    for i in range(65536): z.writestr(str(i), str(i))`),
    );
    expect(compression).toEqual(["bzip2", "none"]);
    expect(failureOf(() => members[0].open())).toContain("bzip2");
    expect(allBytes(members[65536].open())).toEqual(encodeUtf8("65535"));
  });

  test("reads what we write", () => {
    const read = `${PRELUDE}
z = zipfile.ZipFile(io.BytesIO(sys.stdin.buffer.read()))
for name in z.namelist(): print(name, z.read(name).decode())`;
    expect(runPython(read, [], writeZip(files))).toBe(`assets/é ${"abc".repeat(500)}\ndeflated ${"xyz".repeat(500)}\n`);
  });
});
