// The assets of a repository's releases, through GitHub's REST API.

import { UnityError } from "@unity-asset-kit/core";
import type { DependencyOptions } from "./options";
import type { Offer } from "./versions";
import { jsonOf, linkedUrl, serviceUrl, WebClient } from "./web-client";

const MAX_PAGES = 1000;
const TOKEN = "githubToken (--token)";

interface ReleaseAsset {
  id: number;
  name: string;
  state?: string;
  size?: number;
  digest?: string | null;
}

export class GitHub {
  private readonly root: string;
  private readonly client: WebClient;
  /** Several packages often share a repository, and each request counts against the rate limit. */
  private readonly listed = new Map<string, Offer[]>();

  constructor(options: DependencyOptions) {
    const url = serviceUrl(options.githubUrl ?? "https://api.github.com", "githubUrl (--github-url)");
    const token = options.githubToken?.trim();
    // The error that fetch throws for a bad header would show the token.
    if (token && /[^!-~]/.test(token)) throw new UnityError("INVALID_ARGUMENT", `${TOKEN} has an illegal character`);
    const advice = {
      401: `Check ${TOKEN}`,
      403: `The ${TOKEN} must allow reading the repository's contents`,
      404: `Check the repository's name. A private repository needs a ${TOKEN} that may read it`,
      429: token ? "" : `The rate limit is higher with ${TOKEN}`,
    };
    this.root = url.origin + url.pathname.replace(/\/+$/, "");
    this.client = new WebClient({ url, token, advice }, options);
  }

  async offers(repository: string): Promise<Offer[]> {
    if (!/^[\w-]+\/(?!\.\.?$)[\w.-]+$/.test(repository)) {
      throw new UnityError("INVALID_VALUE", `the source "github:${repository}" must be github:<owner>/<repo>`);
    }
    const offers = this.listed.get(repository) ?? (await this.list(`${this.root}/repos/${repository}/releases`));
    this.listed.set(repository, offers);
    return offers;
  }

  private async list(releases: string): Promise<Offer[]> {
    const offers: Offer[] = [];
    const seen = new Set<string>();
    for (let url: URL | undefined = new URL(`${releases}?per_page=100`); url; ) {
      if (seen.has(url.href) || seen.size === MAX_PAGES) {
        throw new UnityError("CORRUPT", `the pages of ${releases} do not end`);
      }
      seen.add(url.href);
      const reply = await this.client.get(url, "application/vnd.github+json");
      for (const asset of publishedAssets(jsonOf(reply), releases)) {
        offers.push({ name: asset.name, read: () => this.download(`${releases}/assets/${asset.id}`, asset) });
      }
      const next: string | undefined = /<([^<>]*)>\s*;\s*rel="next"/.exec(reply.headers.get("link") ?? "")?.[1];
      url = next === undefined ? next : linkedUrl(next, reply.url);
    }
    return offers;
  }

  /** Downloads through the API, because `browser_download_url` takes no token and so fails for a private repository. */
  private async download(url: string, { name, size, digest }: ReleaseAsset): Promise<Uint8Array> {
    const { body } = await this.client.get(new URL(url), "application/octet-stream");
    const { createHash } = await import("node:crypto");
    const hasDigest = typeof digest === "string" && digest.startsWith("sha256:");
    const digestFits = !hasDigest || digest === `sha256:${createHash("sha256").update(body).digest("hex")}`;
    if (digestFits && body.length === (size ?? body.length)) return body;
    throw new UnityError("CORRUPT", `the download of ${name} does not have the size and digest that its release lists`);
  }
}

/** Skips drafts. Only some tokens can see them, and a restore should give everyone the same files. */
function publishedAssets(page: unknown, url: string): ReleaseAsset[] {
  if (Array.isArray(page) && page.every((release) => Array.isArray(release?.assets))) {
    const assets: ReleaseAsset[] = page.flatMap((release) => (release.draft ? [] : release.assets));
    if (assets.every((asset) => Number.isInteger(asset?.id) && typeof asset.name === "string")) {
      return assets.filter(({ state = "uploaded" }) => state === "uploaded");
    }
  }
  throw new UnityError("CORRUPT", `${url} did not answer with a list of releases. Check githubUrl (--github-url)`);
}
