import type { Request } from "../worker/session";

const FORMAT = "unity-asset-kit/files";
const VERSION = 1;

/** A `files.json`, which `unity-asset view` makes and which people who host the page write by hand. */
export interface Listing extends Partial<Omit<Request, "typeTrees">> {
  format?: string;
  version?: number;
  typeTrees?: string[];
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
