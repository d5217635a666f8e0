/** What is said to a user beside a result. Code tells notes apart by their type, and never by their words. */

export interface Note {
  /**
   * A `doubt` is a reading that could be meant otherwise. A `convention` is a format's own rule that was applied. An
   * `omission` is something in the input that the result leaves out.
   */
  readonly type: "doubt" | "convention" | "omission";
  readonly text: string;
  readonly line?: number;
  /** Set if the doubt is that a name, such as `ab`, may be meant as a product. */
  readonly product?: string;
  /** Set if the doubt is that the system may be meant over a field, and not as a Boolean one. */
  readonly suggestsField?: boolean;
}

export type Notify = (note: Note) => void;

export const doubt = (text: string, line?: number): Note => ({ type: "doubt", text, line });
export const convention = (text: string, line?: number): Note => ({ type: "convention", text, line });
export const omission = (text: string, line?: number): Note => ({ type: "omission", text, line });

export const sentenceOfNote = ({ text, line }: Note): string => (line === undefined ? text : `line ${line}: ${text}`);

export interface NoteOptions {
  /** Told of each doubt, each convention that had to be applied, and anything that was left out. */
  readonly onNote?: (note: string) => void;
  /** Internal: gets the typed notes, in place of `onNote`. */
  readonly notify?: Notify;
}

export const notifierOf = ({ notify, onNote }: NoteOptions): Notify =>
  notify ?? ((note) => onNote?.(sentenceOfNote(note)));
