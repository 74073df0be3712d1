import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LateMessages } from "./calls/late-messages";
import { library } from "./calls/library";
import { useHistory } from "./calls/revision";
import { Changes } from "./changes/changes";
import { StepProgress } from "./controls/messages";
import { ThemeButton } from "./layout/theme-button";
import { Workspace } from "./layout/workspace";
import { DropZones } from "./open/drop-zones";
import { Picker } from "./open/picker";
import { Problems } from "./open/problems";
import { useDrop } from "./open/use-drop";
import { requestFor, useFiles } from "./open/use-files";
import { titleOf } from "./shared/wording";
import type { Request, Source } from "./worker/session";

export function App(): VNode {
  const { opened, step, failure, open, dismissFailure } = useFiles();
  const mayLoseEdits = !useHistory().isSaved;
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  const [showsWarnings, setShowsWarnings] = useState(false);

  useEffect(() => {
    const problems = opened?.problems ?? [];
    setWarnings(problems.map(({ message }) => message));
    setShowsWarnings(opened?.rows.length === 0 || problems.some(({ code }) => /ENCRYPTED|WRONG_KEY/.test(code)));
  }, [opened]);
  useEffect(() => {
    window.onbeforeunload = mayLoseEdits ? (event) => event.preventDefault() : null;
  }, [mayLoseEdits]);

  const onOpen = (request: Request | Promise<Request>): void => {
    if (!mayLoseEdits || confirm("Edits that you have not downloaded will be lost. Open anyway?")) open(request);
  };
  const onPick = (files: Source[] | Promise<Source[]>): void =>
    onOpen(Promise.resolve(files).then((found) => requestFor(found, opened?.request)));
  const onRead = async (): Promise<void> => setWarnings((await library.problems()).map(({ message }) => message));
  const drag = useDrop(onPick);
  const pickers = (
    <>
      <Picker label="Open files" onPick={onPick} />
      <Picker label="Open folder" folder onPick={onPick} />
    </>
  );

  return (
    <div class="app">
      {drag && <DropZones drag={drag} />}
      <header class="bar">
        <h1>Asset viewer</h1>
        <span class="muted grow clip">{opened && titleOf(opened.request.files, opened.rows[0]?.key)}</span>
        {warnings.length > 0 && (
          <button type="button" aria-expanded={showsWarnings} onClick={() => setShowsWarnings(!showsWarnings)}>
            Warnings ({warnings.length})
          </button>
        )}
        {opened && <Changes key={opened.serial} />}
        {opened && pickers}
        <ThemeButton />
      </header>
      <LateMessages />
      {step && (
        <div class="bar loading">
          <StepProgress step={step} />
        </div>
      )}
      {failure && (
        <Problems
          failed
          messages={[failure.message]}
          request={failure.request}
          onOpen={onOpen}
          onClose={dismissFailure}
        />
      )}
      {opened && !failure && !step && showsWarnings && warnings.length > 0 && (
        <Problems
          failed={false}
          messages={warnings}
          request={opened.request}
          onOpen={onOpen}
          onClose={() => setShowsWarnings(false)}
        />
      )}
      {opened ? (
        <Workspace
          key={opened.serial}
          rows={opened.rows}
          reopening={{ request: opened.request, onOpen }}
          onRead={onRead}
        />
      ) : (
        <main class="welcome">
          <div>
            <img src="icon.svg" alt="" width="44" height="44" />
            <h2>Drop a Unity game here</h2>
            <p class="muted">
              Asset bundles, a game's data folder, a WebGL build, an APK, a .unitypackage or a project. Files are read
              in this browser, and nothing is uploaded.
            </p>
            <div class="bar">{pickers}</div>
          </div>
          <a href="licenses.txt">Licences</a>
        </main>
      )}
    </div>
  );
}
