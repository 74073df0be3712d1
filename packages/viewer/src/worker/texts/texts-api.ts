import type { Download } from "../downloads";
import type { Session } from "../session";
import type { TableFormat } from "./edit-texts";
import type { TextOptions, TextRow } from "./text-table";
import type { FontGaps, Listing, Texts } from "./texts";

/** What the Texts tab asks of the worker. Its code loads with the first question. */
export function textsApi(session: Session) {
  let loading: Promise<Texts> | undefined;
  const texts = (): Promise<Texts> => {
    loading ??= import("./texts").then(({ Texts }) => new Texts(session));
    return loading;
  };
  return {
    listTexts: async (options: TextOptions): Promise<Listing> => (await texts()).list(options),
    changedTexts: async (): Promise<TextRow[]> => (await texts()).changedRows(),
    setText: async (id: number, text: string): Promise<void> => (await texts()).set(id, text),
    fontsForTexts: async (): Promise<FontGaps> => (await texts()).fontGaps(),
    textsFile: async (format: TableFormat): Promise<Download> => (await texts()).file(format),
    importTexts: async (file: File, trustTexts: boolean): Promise<{ count: number; notes: string[] }> =>
      (await texts()).import(file, trustTexts),
  };
}
