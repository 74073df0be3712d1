import type { Download } from "../previews/downloads";
import type { Row } from "../row";
import type { Session } from "../session";
import { type Branch, containerTree, hierarchyTree } from "../trees";
import { exportZip } from "./export-selection";
import { type SearchOptions, search } from "./search";

/** What the lists and trees ask of the worker. The page calls it through `library`. */
export function browseApi(session: Session) {
  return {
    search: async (text: string, options?: SearchOptions): Promise<Row[]> => search(session.env, text, options),
    containerTree: (): Branch[] => containerTree(session.env),
    hierarchyTree: (): Branch[] => hierarchyTree(session.env),
    exportZip: (keys: string[], goOn: (done: number) => Promise<boolean>): Promise<Download> =>
      exportZip(session.env, keys, goOn),
  };
}
