/** The picture that the user has pasted, dropped or chosen, and what was read from it. */

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Source } from "../puzzle/source.js";
import type { PictureReply, PictureRequest } from "./worker.js";
import workerUrl from "./worker.ts?worker&url";

export interface Shot extends PictureReply {
  readonly file?: Blob;
  take(file: Blob, kind?: string): void;
  /** Draws this solution over the picture, or with none takes the drawing away. */
  draw(solution?: readonly string[]): void;
  remove(): void;
}

/** `onTake` is called for each new picture. */
export function usePicture(source: Source, onTake: () => void): Shot {
  const [state, setState] = useState<PictureReply & { file?: Blob }>({});
  const worker = useRef<Worker>(undefined);
  const ask = (request: PictureRequest): void => worker.current?.postMessage(request);

  function remove(): void {
    worker.current?.terminate();
    setState({});
  }
  function take(file: Blob, kind?: string): void {
    worker.current?.terminate();
    worker.current = new Worker(workerUrl, { type: "module" });
    worker.current.onerror = () => setState({ file, error: "the reader of pictures could not run in this browser" });
    worker.current.onmessage = ({ data }: MessageEvent<PictureReply>) => setState((old) => ({ ...old, ...data }));
    setState({ file });
    ask({ file, kind });
    onTake();
  }
  useLayoutEffect(() => {
    if (state.read) source.change(state.read.written);
  }, [state.read]);
  // A drawing belongs to the clues as they were, and the picture to a board of its own size and kind.
  useEffect(() => {
    const { puzzle } = source;
    const isOther =
      state.read &&
      puzzle &&
      (puzzle.grid.size !== state.read.cells || source.written.kind !== state.read.written.kind);
    if (isOther) remove();
    else setState((old) => ({ ...old, overlay: undefined }));
  }, [source.puzzle]);

  useLayoutEffect(() => {
    function receive(event: Event, data: DataTransfer | null): void {
      const [file] = data?.files ?? [];
      // Cells that are copied from a spreadsheet come both as text and as a picture.
      const isForBox = data?.types.includes("text/plain") && (event.target as HTMLElement).matches?.("input, textarea");
      if (!file || isForBox || (event.target as HTMLElement).matches?.("input[type=file]")) return;
      event.preventDefault();
      take(file);
    }
    document.onpaste = (event) => receive(event, event.clipboardData);
    document.ondrop = (event) => receive(event, event.dataTransfer);
    document.ondragover = (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
  });

  const draw: Shot["draw"] = (solution) => (solution ? ask({ solution }) : setState({ ...state, overlay: undefined }));
  return { ...state, take, draw, remove };
}
