import type { DependencyOptions } from "@unity-asset-kit/unitypackage";
import type { Command } from "commander";
import { parsePath } from "./flag-values";
import { reportWarning } from "./report";

export interface DependencyFlags {
  local?: string;
  token?: string;
  githubUrl?: string;
  nugetUrl?: string;
}

/** Where the dependencies of a UniGet manifest come from. */
export function addDependencyFlags(command: Command): void {
  command
    .option(
      "-l, --local <folder>",
      "look for dependencies in this folder of <id>.<version>.unitypackage files before downloading",
      parsePath,
    )
    .option("-t, --token <token>", "a GitHub access token (default: $GITHUB_TOKEN, unless --github-url is given)")
    .option("--github-url <url>", "the address of GitHub's API (default: $GITHUB_API_URL, or that of github.com)")
    .option("--nuget-url <url>", "the index.json address of a NuGet V3 feed (default: that of nuget.org)");
}

export function dependencyOptions({ local, token, githubUrl, nugetUrl }: DependencyFlags): DependencyOptions {
  // GITHUB_TOKEN is meant for the default server, so it is never sent to one that --github-url names.
  const env = githubUrl === undefined ? process.env : {};
  return {
    local,
    nugetUrl,
    githubUrl: githubUrl ?? (env.GITHUB_API_URL || undefined),
    githubToken: token ?? env.GITHUB_TOKEN,
    onWarning: ({ message }) => reportWarning(message),
  };
}
