// Works out which changes each edit file asks for. Nothing is changed here.

import {
  baseName,
  encodeUtf8,
  folderOf,
  sameBytes,
  splitExtension,
  UnityError,
  type UnityObject,
  type Warning,
} from "@unity-asset-kit/core";
import { kindOfFile } from "@unity-asset-kit/encode";
import type { Disk, Environment } from "@unity-asset-kit/environment";
import { isManifestName } from "@unity-asset-kit/export";
import {
  decodeText,
  detectEditFormat,
  planStrings,
  planTextEdits,
  readEmip,
  readTextEdits,
  readUabeaJson,
  readUabeText,
} from "../formats";
import type { TableRow } from "../formats/string-row";
import { chooseTranslations, readTableRows } from "../formats/string-table";
import { isWorkbook, readWorkbookRows } from "../formats/table-files";
import { importerByContent } from "../import/importers";
import { DATA_FOLDER } from "../mods/mod-file";
import { planDumps } from "./dumps";
import { type Content, describe, type Plan } from "./edit";
import { type EditFile, type EditInput, filesOf, manifestsAbove } from "./edit-files";
import { planEmip } from "./emip-edits";
import { ExportIndex, planExported } from "./exported-files";
import { NameIndex } from "./name-index";
import { isBlank, jsonFault, refuseLfsPointer, strayFault } from "./stray-files";

type Format = ReturnType<typeof detectEditFormat>;

/** What systems, editors and our own commands leave in folders. */
const CLUTTER = /(^|\/)(\.|~\$|__MACOSX\/|Thumbs\.db$|desktop\.ini$)|\.unity-asset-backup$/i;

const isManifest = ({ name }: EditFile): boolean => isManifestName(baseName(name));

export async function findEdits(env: Environment, inputs: readonly EditInput[], disk: Disk, plan: Plan): Promise<void> {
  const found = new Map<string, EditFile>();
  for (const input of inputs) {
    try {
      const files = filesOf(input, disk);
      const above = files.length > 0 && !files.some(isManifest) && (typeof input === "string" || input instanceof URL);
      const manifests = above ? manifestsAbove(files[0], disk) : [];
      for (const file of [...manifests, ...files]) found.set(file.location, file);
    } catch (error) {
      if (!(error instanceof UnityError) || error.code === "INVALID_ARGUMENT") throw error;
      plan.faults.push(error);
    }
  }
  // A shell pattern such as `out/*` also names the backups of files that a later export replaced.
  const files = [...found.values()].filter(({ name }) => !name.endsWith(".unity-asset-backup"));
  const exports = new ExportIndex(files);
  const earlierFaults = plan.faults.length;
  for (const manifest of files.filter(isManifest)) plan.attempt(manifest.label, () => exports.add(manifest));
  // Stop at a broken manifest, or every file of that export would be reported too.
  if (plan.faults.length > earlierFaults) return;

  const names = new NameIndex(env);
  for (const file of files) {
    try {
      if (isManifest(file)) {
        if (file.isNamed)
          throw new UnityError("INVALID_VALUE", "a manifest is not an edit. Give the folder that it is in");
        continue;
      }
      if (baseName(folderOf(file.location).slice(0, -1)) === DATA_FOLDER) continue;
      const origins = exports.originsOf(file);
      if (origins.length > 0) await planExported(env, file, origins, plan);
      else if (!file.isNamed && CLUTTER.test(file.name)) continue;
      else if (!(await planFile(env, file, found, names, exports.covers(file), plan))) continue;
      plan.understood++;
    } catch (error) {
      plan.fail(file.label, error);
    }
  }
}

/** Plans a file that no manifest lists, and returns whether it is an edit. */
async function planFile(
  env: Environment,
  file: EditFile,
  files: ReadonlyMap<string, EditFile>,
  names: NameIndex,
  isInExport: boolean,
  plan: Plan,
): Promise<boolean> {
  const { label, name } = file;
  const bytes = file.read();
  const format = detectEditFormat(bytes);
  const warn = (warning: Warning): void => plan.warn(label, warning);
  let table: TableRow[] | undefined;
  if (format === "string-table") table = readTableRows(bytes, { onWarning: warn });
  // A workbook without a table may be the new content of a TextAsset.
  else if (isWorkbook(bytes)) table = await readWorkbookRows(bytes, env.files[0]?.limits, { onWarning: warn });
  if (format === "emip") planEmip(env, readEmip(bytes, env.files[0]?.limits), label, plan);
  else if (format === "mod") (await import("./mod-edits")).planMod(env, file, files, plan);
  else if (format === "object-dump") planDumps(env, file, plan);
  else if (format === "text-edits") {
    const { changes, faults } = planTextEdits(env.files, readTextEdits(bytes, { onWarning: warn }), plan.options);
    for (const [object, data] of changes) plan.add(label, object, { kind: "raw", read: () => data, isChecked: true });
    for (const fault of faults) plan.fail(label, fault);
  } else if (table) {
    const rows = chooseTranslations(table, { column: plan.options.column, onWarning: warn });
    const { changes, literals, faults } = planStrings(env, rows, { ...plan.options, onWarning: warn });
    for (const edit of literals) plan.literals.push({ ...edit, sources: [label] });
    for (const [object, value] of changes) plan.add(label, object, { kind: "value", value });
    for (const fault of faults) plan.fail(label, fault);
  } else {
    // In an export, "2 copy.png" is not meant for path id 2.
    const named = names.byUabeName(name, warn);
    const { object, layer } = (named || isInExport ? undefined : names.byShortName(name, bytes, warn)) ?? {
      object: named,
    };
    if (object && layer !== undefined) plan.add(label, object, { kind: "image", read: file.read, layer });
    else if (object) plan.add(label, object, contentFor(object, file, refuseLfsPointer(bytes), format, warn));
    else if (file.isNamed) throw strayFault(name, bytes, format, isInExport);
    else warn({ code: "NOT_FOUND", message: `passed over: ${strayFault(name, bytes, format, isInExport).message}` });
    return object !== undefined;
  }
  return true;
}

function contentFor(
  object: UnityObject,
  { name, read }: EditFile,
  bytes: Uint8Array,
  format: Format,
  onWarning: (warning: Warning) => void,
): Content {
  if (format === "uabe-text") {
    const data = readUabeText(bytes, object);
    return { kind: "raw", read: () => data, isChecked: true };
  }
  const isText = object.type === "TextAsset";
  // The content of a TextAsset is often JSON itself.
  if (format === "uabea-json" && (!isText || /m_Script"\s*:/.test(decodeText(bytes)))) {
    return { kind: "value", value: readUabeaJson(bytes, object, { onWarning }) };
  }
  if (!isText && isBlank(bytes) && !/\.dat$/i.test(name)) {
    throw new UnityError("INVALID_VALUE", `it is named for ${describe(object)}, but the file is empty`);
  }
  const extension = splitExtension(name)[1].toLowerCase();
  if (extension === ".dat") return { kind: "raw", read };
  if (isText) return { kind: startsWithName(bytes, object) ? "raw" : "text", read };
  if (/^\.(glb|gltf|obj|fbx|blend|stl|ply|dae)$/.test(extension)) return { kind: "model", read };
  const importer = importerByContent(object, bytes);
  if (importer) return { kind: importer, read };
  if (/^\.(png|jpe?g|tga|bmp|dds|exr|ktx2|psd|webp|wav|ogg|mp3|flac|m4a|aac|mp4|webm|mov|txt|json)$/.test(extension)) {
    const kind = kindOfFile(bytes);
    const content = kind ? `. Its content is ${kind}, whatever its name says` : "";
    throw (
      jsonFault(name, bytes, format) ??
      new UnityError(
        "UNSUPPORTED",
        `it is named for ${describe(object)}, but is not a picture, sound, video or dump that can be imported${content}`,
      )
    );
  }
  return { kind: "raw", read };
}

/** The raw bytes of a TextAsset start with its name, which tells them from its text. */
function startsWithName(bytes: Uint8Array, object: UnityObject): boolean {
  const length = 4 + encodeUtf8(object.name).length;
  return sameBytes(bytes.subarray(0, length), object.raw().subarray(0, length));
}
