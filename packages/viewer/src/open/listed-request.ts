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
export function parseListing(text: string): Listing {
  if (/^\s*(<|$)/.test(text)) return {};
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`files.json is not valid JSON: ${messageOf(error)}`);
  }
}

export function listedRequest(listing: Listing): Request {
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
