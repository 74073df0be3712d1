import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { bufferSource, encodeUtf8, UnityError } from "@unity-asset-kit/core";
import { Disk, type InputFile, mayHoldScriptCode, Warnings } from "@unity-asset-kit/environment";
import type { LoadFlags } from "../load-flags";
import { reportWarning } from "../report";
import { gameFiles } from "./game-files";

export interface Resource {
  file: InputFile;
  type: string;
}

/** All that is served, by the path of its address. */
export type Site = Map<string, Resource>;

const BYTES = "application/octet-stream";
const PAGE_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** Collects the viewer's page, the files to show, and `files.json`, which lists those files for the page. */
export async function buildSite(
  pageFolder: string,
  paths: string[],
  flags: LoadFlags & { compare?: string },
): Promise<Site> {
  const warnings = new Warnings();
  const disk = new Disk(flags.root, warnings);
  const site: Site = new Map();
  const publish = (file: InputFile): { name: string; size: number; url: string } => {
    const url = `files/${site.size}`;
    site.set(`/${url}`, { file, type: BYTES });
    return { name: file.name, size: file.size, url };
  };
  const optionFiles = (given: string[] = [], inFolder: (name: string) => boolean): InputFile[] =>
    given.flatMap((path) => {
      const { isFolder, files } = disk.entry(path);
      return files.filter(({ name }) => !isFolder || inFolder(name));
    });

  const { unityVersion, decryptKey, offset, limits, strict } = flags;
  const il2cpp = flags.il2cpp === false ? false : undefined;
  const listing = {
    files: (await gameFiles(disk, paths, flags)).map(publish),
    options: { il2cpp, unityVersion, decryptKey, offset, limits, strict },
    typeTrees: optionFiles(flags.typeTrees, (name) => /\.(tpk|json)$/i.test(name)).map((file) => publish(file).url),
    assemblies: optionFiles(flags.assemblies, mayHoldScriptCode).map(publish),
    compare: flags.compare === undefined ? undefined : (await gameFiles(disk, [flags.compare], flags)).map(publish),
  };
  const source = bufferSource(encodeUtf8(JSON.stringify(listing)));
  const file: InputFile = { name: "files.json", size: source.length, open: () => source };

  if (!existsSync(join(pageFolder, "index.html"))) {
    throw new UnityError("NOT_FOUND", `the viewer's page is not in ${pageFolder}. Install or build the package again`);
  }
  for (const part of disk.entry(pageFolder).files) {
    const resource = { file: part, type: PAGE_TYPES[extname(part.name)] ?? BYTES };
    site.set(`/${part.name}`, resource);
    if (part.name === "index.html") site.set("/", resource);
  }
  site.set("/files.json", { file, type: "application/json" });
  for (const { message } of warnings.list) reportWarning(message);
  return site;
}
