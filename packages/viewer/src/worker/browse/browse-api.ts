import { parseSearch } from "../../shared/search-terms";
import type { Download } from "../downloads";
import type { Row } from "../row";
import type { Session } from "../session";
import { exportZip, type ZipOptions } from "./export-selection";
import { Lister, type Listing, type ListRequest } from "./lister";
import type { Update } from "./row-table";
import { filterEntries } from "./search";
import { type Branch, containerTree, hierarchyTree } from "./trees";

export interface SearchOptions {
  /** Class names. Without any, objects of every class are found. */
  types?: readonly string[];
  limit?: number;
}

const EDITED_MEANWHILE =
  "An edit or an undo was made during the export, so the zip may mix old and new values. Export again.";

/** What the lists and trees ask of the worker. The page calls it through `library`. */
export function browseApi(session: Session) {
  const lister = new Lister();
  return {
    /** The rows that the search box shows for this text before any field is read, in the order of the files. */
    search(text: string, { types = [], limit }: SearchOptions = {}): Row[] {
      const { env, entries } = session.rows;
      return filterEntries(env, entries, parseSearch(text), types)
        .slice(0, limit)
        .map(({ row }) => row);
    },
    list: (request: ListRequest, onProgress: (done: number, total: number) => void): Promise<Listing | undefined> =>
      lister.list(session.rows, request, onProgress),
    /** The changes of rows since the files were opened, without the first `known`. */
    rowUpdates: (known: number): Update[] => session.rows.updates.slice(known),
    containerTree: (): Branch[] => containerTree(session.rows),
    hierarchyTree: (): Branch[] => hierarchyTree(session.rows),
    async exportZip(keys: string[], options: ZipOptions, goOn: (done: number) => Promise<boolean>): Promise<Download> {
      const { revision } = session.editor;
      const { file, notes } = await exportZip(session.env, keys, options, goOn);
      if (file && session.editor.revision !== revision) notes.unshift(EDITED_MEANWHILE);
      return { file, notes };
    },
  };
}
