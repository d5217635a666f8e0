/** Small controls that several views share. */
import type { ComponentChildren, VNode } from "preact";
import type { Job } from "../engine/use-job.js";

interface Control<T> {
  readonly id?: string;
  readonly label: string;
  readonly value: T;
  onChange(value: T): void;
}

interface TextAreaExtras {
  readonly rows: number;
  readonly wrap?: "off";
  readonly "aria-describedby"?: string;
  onKeyDown?(event: KeyboardEvent): void;
}

/** Each value with its name. */
type Choices<T extends string> = Control<T> & { readonly choices: Readonly<Record<T, string>> | Map<T, string> };

/** A record puts numbers first, so a map is needed to keep them in their place. */
const entriesOf = <T extends string>({ choices }: Pick<Choices<T>, "choices">): [string, string][] =>
  choices instanceof Map ? [...choices] : Object.entries<string>(choices);

export const namedAsIs = <T extends string>(values: readonly T[]): Record<T, string> =>
  Object.fromEntries(values.map((value) => [value, value])) as Record<string, string>;

export const Select = <T extends string>({ id, label, value, choices, onChange }: Choices<T>): VNode => (
  <label>
    {label}{" "}
    <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as T)}>
      {entriesOf({ choices }).map(([key, name]) => (
        <option key={key} value={key}>
          {name}
        </option>
      ))}
    </select>
  </label>
);

export const Modes = <T extends string>({ label, value, choices, onChange }: Choices<T>): VNode => (
  <fieldset class="modes" aria-label={label}>
    {entriesOf({ choices }).map(([key, name]) => (
      <button key={key} type="button" aria-pressed={key === value} onClick={() => onChange(key as T)}>
        {name}
      </button>
    ))}
  </fieldset>
);

export const Checkbox = ({ id, label, value, onChange }: Control<boolean>): VNode => (
  <label>
    <input id={id} type="checkbox" checked={value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />{" "}
    {label}
  </label>
);

/** It keeps what is typed, so that it may be empty for a moment. */
export const NumberField = ({ id, label, value, onChange }: Control<string>): VNode => (
  <label>
    {label}{" "}
    <input id={id} type="number" min="0" value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
  </label>
);

export const TextField = ({ id, label, value, onChange, size }: Control<string> & { size?: number }): VNode => (
  <label>
    {label} <input id={id} size={size} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
  </label>
);

/** For text that is not prose, which a phone must not correct. */
export const TextArea = ({ id, label, value, onChange, ...rest }: Control<string> & TextAreaExtras): VNode => (
  <label class="field">
    {label}
    <textarea
      id={id}
      spellcheck={false}
      autocapitalize="off"
      value={value}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
      {...rest}
    />
  </label>
);

/** Not `disabled`, which would take the focus away from a keyboard user. */
export const Button = ({
  isOff,
  onClick,
  ...rest
}: {
  isOff?: boolean;
  onClick(): void;
  class?: string;
  "aria-label"?: string;
  title?: string;
  children: ComponentChildren;
}): VNode => <button type="button" aria-disabled={isOff} onClick={isOff ? undefined : onClick} {...rest} />;

export const Fault = ({ id, text }: { id?: string; text?: string }): VNode => (
  <p id={id} class="error" role="alert">
    {text}
  </p>
);

/** The progress of the first job that runs, with a button to cancel them; otherwise `text`. */
export function Status({ id, jobs, text }: { id?: string; jobs: readonly Job[]; text?: string }): VNode {
  const busy = jobs.filter((job) => job.progress);
  const line = busy[0]?.progress ?? (jobs.some((job) => job.isCancelled) ? "Cancelled." : text);
  const cancel = (): void => {
    for (const job of busy) job.cancel();
  };
  return (
    <div id={id} class="status" hidden={!line}>
      <span role="status">{line}</span>
      {busy.length > 0 && <Button onClick={cancel}>Cancel</Button>}
    </div>
  );
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
