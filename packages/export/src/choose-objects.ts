import { UnityError, type UnityObject } from "@unity-asset-kit/core";
import { MEDIA_TYPES } from "@unity-asset-kit/decode";
import { describeNoMatch, type Environment, limitOf } from "@unity-asset-kit/environment";
import { type Batch, batchesOf, shardOf } from "./batches";
import type { History } from "./destination";
import type { ManifestEntry } from "./manifest";
import { type ExportPlan, recordedOptions, type Settings } from "./options";
import { sourceDigest } from "./source-digest";

/** With `changedSince`, the limit counts changed objects. Comparing comes before sharding, to keep shards even. */
export async function objectsToExport(
  env: Environment,
  settings: Settings,
): Promise<{ objects: UnityObject[] } & Pick<ExportPlan, "chosen" | "unchanged">> {
  const { address, label } = settings;
  if ((address ?? label) !== undefined) await env.addresses.open({ address, label });
  if (settings.changedSince === undefined) {
    const objects = chooseObjects(env, settings);
    return { objects, chosen: objects.length };
  }
  const limit = limitOf(settings);
  const chosen = chooseObjects(env, { ...settings, limit: undefined });
  await env.prefetch(chosen);
  const changed = await (await import("./changed-since")).changedSince(env, chosen, settings);
  return { objects: changed.slice(0, limit), chosen: chosen.length, unchanged: chosen.length - changed.length };
}

/** The objects that the filters ask for. It is an error if a filter matches nothing. */
function chooseObjects(env: Environment, settings: Settings): UnityObject[] {
  const { all, type, name, path, script, pathId, key, where, limit, address, label } = settings;
  const anyClass = all || (type ?? script ?? pathId ?? key) !== undefined;
  const objects = env.find({
    type: anyClass ? type : settings.scenes ? "RenderSettings" : MEDIA_TYPES,
    address,
    label,
    name,
    path,
    script,
    pathId,
    key,
    where,
    limit,
  });
  if (objects.length > 0 || limit === 0) return objects;
  if (settings.scenes && !anyClass) {
    throw new UnityError("NOT_FOUND", "no scene matches. Scenes are in a player's level files and in scene bundles");
  }
  const isFiltered = (type ?? script ?? pathId ?? key ?? name ?? path ?? where ?? address ?? label) !== undefined;
  // A bundle without media is not an error, or a script that loops over a game's bundles would stop at it.
  if (!isFiltered && env.objects.length > 0) return objects;
  const hint = anyClass || !isFiltered ? "" : ". Without --type or --all, only media, fonts and text are exported";
  throw new UnityError("NOT_FOUND", describeNoMatch(env) + hint);
}

/** The batches that are left after `shard`, `resume` and `retryFailed`, and the earlier entries that stay as they are. */
export function dueBatches(
  objects: readonly UnityObject[],
  settings: Settings,
  history: History | undefined,
): { batches: Batch[]; earlier: ManifestEntry[] } {
  const { shard, resume, retryFailed } = settings;
  const recorded = recordedOptions(settings);
  const earlier: ManifestEntry[] = [];
  const isDue = (object: UnityObject): boolean => {
    const { key } = object;
    const last = history?.last(key);
    if (last?.status === "failed" && retryFailed) return true;
    if (resume ? !history?.isDone(key, recorded) : !retryFailed) return true;
    if (resume && last?.source && last.source !== sourceDigest(object, last.files[0]?.kind)) return true;
    if (last) earlier.push(last);
    return false;
  };
  const all = batchesOf(objects);
  const batches = (shard ? shardOf(all, shard) : all).flatMap((batch): Batch[] => {
    const left = batch.objects.filter(isDue);
    return left.length > 0 ? [{ objects: left, cost: (batch.cost * left.length) / batch.objects.length }] : [];
  });
  return { batches, earlier };
}
