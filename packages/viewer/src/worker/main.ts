import { expose } from "comlink";
import type { Warning } from "unity-asset-kit";
import { browseApi } from "./browse/browse-api";
import { type Field, fieldsAt, type Place } from "./fields";
import { previewApi } from "./preview-api";
import { findReferrers, type Referrers } from "./referrers";
import { type Row, rowOf } from "./row";
import { Session } from "./session";

const session = new Session();
/** The value in the inspector, kept so that unfolding a field does not read it again. */
let inspected: { key: string; value: unknown } | undefined;

const api = {
  open: session.open.bind(session),
  row: (key: string): Row => rowOf(session.object(key)),
  problems: (): readonly Warning[] => session.env.warnings,
  fields(key: string, place?: Place): Field[] {
    const object = session.object(key);
    if (!place || inspected?.key !== key) inspected = { key, value: object.read() };
    return fieldsAt(object, inspected.value, place ?? { path: [] });
  },
  referrers: (key: string, insists: boolean): Referrers | undefined =>
    findReferrers(session.env, session.object(key), insists),
  ...browseApi(session),
  ...previewApi(session),
};

export type WorkerApi = typeof api;

expose(api);
