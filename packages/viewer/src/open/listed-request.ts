import { encodingOf } from "../shared/encoding";
import { messageOf } from "../shared/wording";
import type { Request } from "../worker/session";

const FORMAT = "unity-asset-kit/files";
const VERSION = 1;

/** A `files.json`, which `unity-asset view` makes and which people who host the page write by hand. */
export interface Listing extends Partial<Omit<Request, "typeTrees">> {
  format?: string;
  version?: number;
  typeTrees?: string[];
}

/** Some hosts answer with their start page for a file that they lack, which counts as an empty list. */
export function parseListing(bytes: Uint8Array): Listing {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (/^\s*(<|$)/.test(text)) return {};
  try {
    new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new Error("files.json is not UTF-8. Save it as UTF-8");
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`files.json is not valid JSON: ${messageOf(error)}`);
  }
}

const isText = (value: unknown): boolean => typeof value === "string";
const isSource = (value: unknown): boolean => isText(Object(value).name) && isText(Object(value).url);

function checkLists(listing: Listing): void {
  if (Object(listing) !== listing || Array.isArray(listing)) {
    throw new Error('files.json is not a JSON object. Write it as { "files": [...] }');
  }
  for (const field of ["files", "assemblies", "compare", "typeTrees"] as const) {
    const list: unknown = listing[field];
    const [fits, item] = field === "typeTrees" ? [isText, "URLs"] : [isSource, '{ "name": ..., "url": ... }'];
    if (list === undefined || (Array.isArray(list) && list.every(fits))) continue;
    throw new Error(`"${field}" in files.json has the wrong form. Write it as a list of ${item}`);
  }
}

export function listedRequest(listing: Listing): Request {
  checkLists(listing);
  const { format = FORMAT, version = VERSION, files = [], options = {}, typeTrees = [], assemblies = [] } = listing;
  if (format !== FORMAT || version !== VERSION) {
    throw new Error(`files.json is ${format} version ${version}; this page reads ${FORMAT} version ${VERSION}.`);
  }
  return {
    files,
    options,
    typeTrees: typeTrees.map((url) => ({ name: url, url })),
    assemblies,
    compare: listing.compare,
  };
}
