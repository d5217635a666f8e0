import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { isReadFromPictures } from "../../src/formats/picture.js";
import { kindsWith } from "../../src/puzzles/kinds/index.js";
import type { Puzzle } from "../../src/puzzles/puzzle.js";
import { Button, Fault, Select } from "../parts/controls.js";
import { asSentence } from "../puzzle/advice.js";
import { TITLES } from "../puzzle/kinds.js";
import type { Shot } from "./use-picture.js";

const KIND_CHOICES = Object.fromEntries(kindsWith(isReadFromPictures).map(({ name }) => [name, TITLES[name]]));

export function PictureChooser({ shot }: { shot: Shot }): VNode {
  const input = (id: string, label: string, capture?: "environment"): VNode => (
    <label class={`button ${id}`}>
      {label}
      <input
        id={id}
        class="unseen"
        type="file"
        accept="image/png,image/jpeg,image/webp"
        capture={capture}
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.[0]) shot.take(currentTarget.files[0]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
  return (
    <>
      <h2>Your own puzzle</h2>
      <div class="controls">
        {input("picture-file", "Choose a picture")}
        {input("picture-camera", "Take a photo", "environment")}
      </div>
      <p class="help">
        You can also paste a screenshot, or drop one on this page. It stays in your browser. These kinds can be read:{" "}
        {Object.values(KIND_CHOICES).join(", ")}.
      </p>
    </>
  );
}

function useUrl(blob?: Blob): string | undefined {
  const url = useMemo(() => blob && URL.createObjectURL(blob), [blob]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return url;
}

interface Props {
  readonly shot: Shot;
  readonly puzzle?: Puzzle;
  readonly solution?: readonly string[];
  /** Set while the board is being checked against the picture. */
  onPlay?(): void;
}

export function PicturePanel({ shot, puzzle, solution, onPlay }: Props): VNode | undefined {
  const { file, read, overlay, error } = shot;
  const url = useUrl(overlay ?? (read && file));
  if (!file) return undefined;
  const doubtful = puzzle && read?.doubtful.map((cell) => puzzle.grid.name(cell)).join(", ");
  return (
    <div id="picture">
      {!read && !error && (
        <p class="lead" role="status">
          Reading the picture…
        </p>
      )}
      <Fault id="picture-error" text={error && asSentence(error)} />
      {read && onPlay && (
        <p class="lead" role="status">
          Compare the board with your picture, and press any cell that is wrong.{" "}
          {doubtful && `The tinted cells were hard to tell: ${doubtful}.`}
        </p>
      )}
      {url && <img src={url} alt={overlay ? "The solution, drawn over your puzzle" : "Your puzzle, as you gave it"} />}
      {onPlay && read?.notes.map((note) => <p class="help">{asSentence(note)}</p>)}
      <div class="controls">
        {read && onPlay && (
          <Button class="primary" onClick={onPlay}>
            It matches: play
          </Button>
        )}
        {read && solution && (
          <Button onClick={() => shot.draw(overlay ? undefined : solution)}>
            {overlay ? "Hide the solution" : "Draw the solution on it"}
          </Button>
        )}
        {overlay && (
          <a class="button" href={url} download="solved.png">
            Save it
          </a>
        )}
        <Button onClick={shot.remove}>Remove the picture</Button>
        {read && onPlay && (
          <Select
            id="picture-kind"
            label="Read it as"
            value={read.written.kind}
            choices={KIND_CHOICES}
            onChange={(kind) => shot.take(file, kind)}
          />
        )}
      </div>
    </div>
  );
}
