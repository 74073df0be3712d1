import { expose } from "comlink";
import type { Warning } from "unity-asset-kit";
import { browseApi } from "./browse/browse-api";
import { changesApi } from "./changes/changes-api";
import { compareApi } from "./compare/compare-api";
import { fieldsApi } from "./fields/fields-api";
import { findReferrers, type Referrers } from "./fields/referrers";
import { previewApi } from "./previews/preview-api";
import { type Row, rowOf } from "./row";
import { Session } from "./session";
import { textsApi } from "./texts/texts-api";

const session = new Session();

const api = {
  open: session.open.bind(session),
  row: (key: string): Row => rowOf(session.object(key)),
  problems: (): readonly Warning[] => session.env.warnings,
  referrers: (key: string, insists: boolean): Referrers | undefined =>
    findReferrers(session.env, session.object(key), insists),
  ...browseApi(session),
  ...fieldsApi(session),
  ...changesApi(session),
  ...previewApi(session),
  ...textsApi(session),
  ...compareApi(session),
};

export type WorkerApi = typeof api;

expose(api);
