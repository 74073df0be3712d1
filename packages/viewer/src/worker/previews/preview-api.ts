import type { Environment } from "unity-asset-kit";
import type { Image } from "unity-asset-kit/decode";
import { type Download, exportOne } from "../downloads";
import type { Session } from "../session";
import { contentOf, type Previewed } from "./content";
import { type FontSample, fontSample } from "./fonts";
import type { ModelRequest } from "./models";
import { type Level, pictureOf } from "./pictures";
import { Thumbnails } from "./thumbnails";

/** What the previews ask of the worker. The page calls it through `library`. */
export function previewApi(session: Session) {
  const thumbnails = new WeakMap<Environment, Thumbnails>();
  return {
    content: (key: string, request: ModelRequest): Promise<Previewed> =>
      contentOf(session.env, session.object(key), request),
    fontSample: (key: string, text: string, size: number, width: number): Promise<FontSample> =>
      fontSample(session.object(key), text, size, width),
    picture: (key: string, level: Level): Image => pictureOf(session.object(key), level),
    thumbnail(key: string): Image {
      const kept = thumbnails.get(session.env) ?? new Thumbnails();
      thumbnails.set(session.env, kept);
      return kept.of(session.object(key), session.editor.revision);
    },
    exportOne: (key: string): Promise<Download> => exportOne(session.object(key)),
  };
}
