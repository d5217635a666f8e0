/** The page's state lives in the address's fragment, so a link can be handed on. docs/page.md lists the fields. */
const VERSION = "1";

export type Fields = Readonly<Record<string, string | undefined>>;

export interface View {
  /** Shows the state of a link. Fields that are missing take their defaults. */
  open(fields: Fields): void;
  fields(): Fields;
}

export const readAddress = (): Fields => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const isKnownVersion = ({ v = VERSION }: Fields): boolean => v === VERSION;

export function writeAddress(fields: Fields): void {
  const given = Object.entries({ v: VERSION, ...fields }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  try {
    history.replaceState(null, "", `#${new URLSearchParams(given)}`);
  } catch {
    // Safari refuses more than a hundred changes in ten seconds, as when the slider is dragged. A later one will do.
  }
}
