/** A file for the page to play or draw. */
export interface ShownFile {
  blob: Blob;
  /** The same for the same bytes, so that an edit of something else does not start a sound or a model again. */
  digest: string;
}

export function shownFile(data: Uint8Array): ShownFile {
  // FNV-1a. The browser's own hashes are missing on a page that is served without HTTPS.
  let hash = 0x811c9dc5;
  for (let at = 0; at < data.length; at++) hash = Math.imul(hash ^ data[at], 0x01000193);
  return { blob: new Blob([data as BlobPart]), digest: `${data.length} ${hash}` };
}
