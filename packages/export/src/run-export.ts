import { UnityError, type UnityErrorCode, type Warning, warnOfUnknownOptions } from "@unity-asset-kit/core";
import { Environment, type Input } from "@unity-asset-kit/environment";
import { folderDestination } from "#folder";
import { dueBatches, objectsToExport } from "./choose-objects";
import { type Destination, functionDestination } from "./destination";
import { type Outcome, stop } from "./job";
import { type ManifestEntry, manifestName } from "./manifest";
import {
  EXPORT_ALL_OPTIONS,
  type ExportAllOptions,
  loadOptionsOf,
  recordedOptions,
  type Settings,
  settingsOf,
} from "./options";

export async function runExport(
  input: Environment | Input | readonly Input[],
  options: ExportAllOptions,
): Promise<ManifestEntry[]> {
  warnOfUnknownOptions("exportAll", options, EXPORT_ALL_OPTIONS);
  const settings = settingsOf(options ?? {});
  const { signal, onFile, onLoadProgress } = settings;
  signal?.throwIfAborted();
  const source = input instanceof Environment ? input : ([input].flat() as Input[]);
  // A folder's threads start here, so that they load the input while this thread does.
  const destination = onFile
    ? functionDestination(onFile, manifestName(settings.shard))
    : folderDestination(source, settings);
  try {
    if (source instanceof Environment) return await exportLoaded(source, destination, settings, source.warnings.length);
    const env = await Environment.load(source, { ...loadOptionsOf(settings), signal, onProgress: onLoadProgress });
    try {
      return await exportLoaded(env, destination, settings, 0);
    } finally {
      env.close();
    }
  } finally {
    destination.close();
  }
}

/** `known` is how many of the environment's warnings the caller has seen already. */
async function exportLoaded(
  env: Environment,
  destination: Destination,
  settings: Settings,
  known: number,
): Promise<ManifestEntry[]> {
  // Every thread gets the same warnings about the input, but the caller should see each only once.
  const told = new Set(env.warnings.slice(0, known).map(({ message }) => message));
  const warnOnce = (warning: Warning): void => {
    if (told.has(warning.message)) return;
    told.add(warning.message);
    settings.onWarning?.(warning);
  };
  env.warnings.forEach(warnOnce);
  const fromThreads: Warning[] = [];
  try {
    return await exportChosen(env, destination, settings, (warning) => fromThreads.push(warning));
  } finally {
    [...env.warnings, ...fromThreads].forEach(warnOnce);
  }
}

async function exportChosen(
  env: Environment,
  destination: Destination,
  settings: Settings,
  onThreadWarning: (warning: Warning) => void,
): Promise<ManifestEntry[]> {
  const { name, pathId, key, address, type, signal, strict, vorbisHeaders } = settings;
  const { objects, ...counts } = await objectsToExport(env, settings);
  // Resuming compares the bytes of each object with those of the earlier export.
  if (settings.resume) await env.prefetch(objects);
  const { batches, earlier } = dueBatches(objects, settings, destination.readHistory());
  await env.prefetch(batches.flatMap((batch) => batch.objects));
  const total = batches.reduce((sum, batch) => sum + batch.objects.length, 0);
  settings.onStart?.({ available: env.objects.length, ...counts, total, earlier });
  signal?.throwIfAborted();

  const recorded = recordedOptions(settings);
  const modelParts = (name ?? pathId ?? key ?? address) !== undefined ? "all" : type ? "renderers" : "none";
  const job = {
    options: { ...recorded, vorbisHeaders, clip: settings.clip },
    modelParts,
    state: destination.state,
  } as const;
  let done = 0;
  let failure: ManifestEntry["error"];
  const onOutcome = ({ entry, warnings }: Outcome): void => {
    if (strict && entry.error) {
      failure ??= entry.error;
      stop(job);
    }
    for (const warning of warnings) settings.onWarning?.(warning);
    done++;
    settings.onProgress?.({ done, total, path: entry.files[0]?.path ?? entry.key, entry });
  };
  const onAbort = (): void => stop(job);
  signal?.addEventListener("abort", onAbort);
  try {
    const entries = await destination.run({ env, batches, job, recorded, onOutcome, onThreadWarning });
    signal?.throwIfAborted();
    if (!failure) return entries;
    const { code, message } = failure;
    throw code === "INTERNAL" ? new Error(message) : new UnityError(code as UnityErrorCode, message);
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}
