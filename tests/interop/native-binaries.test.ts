import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { bufferSource, DEFAULT_LIMITS } from "@unity-asset-kit/core";
import { expect, it } from "vitest";
import { readPointer } from "../../packages/assemblies/src/il2cpp/memory-image";
import { openNativeImage } from "../../packages/assemblies/src/il2cpp/native";
import { buildIl2Cpp } from "../samples/build-il2cpp";
import { IL2CPP_CLASSES } from "../samples/il2cpp-classes";
import { KEPT, keptPath, link, RECIPES } from "../samples/native/link";
import { PLAYER_FIELDS, playerFields } from "../samples/native/player-fields";
import { tempFolder } from "../samples/temp-folder";
import { describeGiven } from "../skips/describe-given";

const hasTools = ["clang", "ld.lld-16", "readelf"].every((tool) => !spawnSync(tool, ["--version"]).error);
const describeTools = describeGiven("clang", hasTools, "Debian's clang, lld-16 or binutils is not installed");

describeTools("native binaries", () => {
  it.each(Object.keys(RECIPES))("gives a script's fields from tables that lld linked into %s", (name) => {
    const { metadata } = buildIl2Cpp(IL2CPP_CLASSES);
    const path = link(name, tempFolder());
    expect(playerFields(metadata, bufferSource(readFileSync(path)))).toBe(PLAYER_FIELDS);
    if (process.env.UPDATE_SAMPLES && KEPT.includes(name)) {
      copyFileSync(path, keptPath(name));
      writeFileSync(keptPath("global-metadata.dat"), metadata);
    }
  });

  it("relocates the system's C++ library as readelf describes it", () => {
    const path = execFileSync("clang", ["-print-file-name=libstdc++.so.6"], { encoding: "utf8" }).trim();
    const image = openNativeImage(bufferSource(readFileSync(path)), DEFAULT_LIMITS);
    const listing = execFileSync("readelf", ["--relocs", "--wide", path], { encoding: "utf8", maxBuffer: 1 << 28 });
    const entries = [...listing.matchAll(/^(\w+) +\w+ R_\w+_(?:RELATIVE|64|ABS64) +(?:(\w+) \S+ \+ )?(\w+)$/gm)];
    const hex = (digits = "0") => Number.parseInt(digits, 16);
    expect(entries.length).toBeGreaterThan(1000);
    expect(entries.map(([, slot]) => readPointer(image, hex(slot)))).toEqual(
      entries.map(([, , symbol, addend]) => hex(symbol) + hex(addend)),
    );
  });
});
