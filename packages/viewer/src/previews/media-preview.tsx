import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { ShownFile } from "../worker/previews/shown-file";
import { Room } from "./frame";

/** The player is mounted anew for each file, so that a file that could not be played does not hide the next. */
export function MediaPreview(props: { kind: "audio" | "video"; file: ShownFile; extension: string }): VNode {
  const { kind: Player, file, extension } = props;
  const [address, setAddress] = useState<string>();
  const [failed, setFailed] = useState(false);
  useEffect(() => {
    const created = URL.createObjectURL(file.blob);
    setAddress(created);
    // A player that was just removed may still be fetching, and would log an error if its address were gone.
    return () => void setTimeout(() => URL.revokeObjectURL(created), 1000);
  }, []);
  if (failed) return <p class="muted">This browser cannot play this .{extension} file. Export saves it.</p>;
  const label = Player === "audio" ? "Audio preview" : "Video preview";
  const player = <Player controls aria-label={label} src={address} onError={() => setFailed(true)} />;
  return Player === "audio" ? player : <Room>{player}</Room>;
}
