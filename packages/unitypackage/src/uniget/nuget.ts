// The assemblies of a NuGet package, through the V3 API's service index and package content resource.

import { BlockCache, openArchive } from "@unity-asset-kit/binary";
import { bufferSource, checkLimit, resolveLimits, UnityError } from "@unity-asset-kit/core";
import type { PackageAsset } from "../asset";
import { generatedEntry } from "./generated-meta";
import { importPath } from "./import-path";
import { HOME_BASE, homeOf, manifestPathOf, writeManifest } from "./manifest";
import type { DependencyOptions } from "./options";
import { jsonOf, linkedUrl, serviceUrl, WebClient } from "./web-client";

const OPTION = "nugetUrl (--nuget-url)";

/** Spells a version as the feed does: three numbers, a fourth unless it is zero, lower case and no build metadata. */
export function nugetVersion(text: string): string | undefined {
  const [, numbers, label = ""] = /^(\d{1,10}(?:\.\d{1,10}){0,3})(-[\w.-]+)?(?:\+[\w.-]+)?$/.exec(text.trim()) ?? [];
  if (!numbers) return undefined;
  const [major, minor = 0, patch = 0, revision] = numbers.split(".").map(Number);
  return `${major}.${minor}.${patch}${revision ? `.${revision}` : ""}${label.toLowerCase()}`;
}

export class NuGet {
  private readonly index: URL;
  private readonly client: WebClient;
  private readonly options: DependencyOptions;
  private contentRoot?: string;

  constructor(options: DependencyOptions) {
    this.index = serviceUrl(options.nugetUrl ?? "https://api.nuget.org/v3/index.json", OPTION);
    this.client = new WebClient({ url: this.index, advice: { 404: `Check the id, version and ${OPTION}` } }, options);
    this.options = options;
  }

  /** Downloads a package's assemblies, and returns the assets that a UniGet package of them would hold. */
  async entries(id: string, version: string, framework: string): Promise<PackageAsset[]> {
    this.contentRoot ??= await this.findContentRoot();
    const name = encodeURIComponent(id.toLowerCase());
    const url = new URL(`${this.contentRoot}/${name}/${version}/${name}.${version}.nupkg`);
    const { body } = await this.client.get(url, "application/octet-stream");
    const files = this.assemblies(body, id, framework);
    const description = `Nuget package (TFM:${framework})`;
    const manifest = writeManifest({ id, version, description, files: files.map(({ path }) => path) });
    return [
      generatedEntry(HOME_BASE),
      generatedEntry(homeOf(id)),
      ...files,
      generatedEntry(manifestPathOf(id), manifest),
    ];
  }

  private async findContentRoot(): Promise<string> {
    const reply = await this.client.get(this.index, "application/json");
    const resources = (jsonOf(reply) as { resources?: unknown } | null)?.resources;
    const isContent = (resource?: Record<string, unknown>): boolean =>
      resource?.["@type"] === "PackageBaseAddress/3.0.0";
    const root = Array.isArray(resources) ? resources.find(isContent)?.["@id"] : undefined;
    if (typeof root === "string") return linkedUrl(root, reply.url).href.replace(/\/+$/, "");
    throw new UnityError("UNSUPPORTED", `${this.index} is not the service index of a NuGet V3 feed. Check ${OPTION}`);
  }

  private assemblies(nupkg: Uint8Array, id: string, framework: string): PackageAsset[] {
    const limits = resolveLimits(this.options.limits);
    const zip = openArchive(bufferSource(nupkg), { limits, cache: new BlockCache(), offset: 0 });
    if (zip?.kind !== "zip")
      throw new UnityError("CORRUPT", `the file that the feed sent is not a .nupkg. Check ${OPTION}`);
    const libraries = zip.members.flatMap((member) => {
      const [, folder, name] = /^lib\/([^/]+)\/([^/]+\.dll(?:\.mdb)?)$/i.exec(unescaped(member.name)) ?? [];
      return folder ? { folder: folder.toLowerCase(), name, member } : [];
    });
    const wanted = libraries.filter(({ folder }) => folder === framework.toLowerCase());
    if (wanted.length === 0) {
      const others = [...new Set(libraries.map(({ folder }) => `nuget:${folder}`))].join(", ") || "none";
      throw new UnityError(
        "NOT_FOUND",
        `the package has no lib/${framework}/*.dll. The sources that fit it are: ${others}`,
      );
    }
    const size = wanted.reduce((sum, { member }) => sum + member.size, 0);
    checkLimit(limits, "decompressedBytes", size, "the size of the assemblies");
    // UniGet gives these .mdb files the importer of a .dll too.
    return wanted.map(({ name, member }) =>
      generatedEntry(importPath(`${homeOf(id)}/${name}`), member.open().read(0, member.size), "assembly.dll"),
    );
  }
}

/** Names in a .nupkg are URIs, so `portable-net45+win8` is stored with `%2B`. */
function unescaped(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
