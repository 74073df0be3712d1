import { spawn } from "node:child_process";
import { reportNote } from "../report";

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** A machine without a desktop is no failure: the address has been printed. */
export function openBrowser(address: string): void {
  const [program, ...args] = OPENERS[process.platform] ?? ["xdg-open"];
  const advise = (): void => reportNote("No browser could be started. Open the address in one.");
  // Detached, or Ctrl+C would close the browser along with the server.
  spawn(program, [...args, address], { stdio: "ignore", detached: true })
    .on("error", advise)
    .on("exit", (code) => code && advise())
    .unref();
}
