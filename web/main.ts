import { type Fields, isKnownVersion, readAddress, type View, writeAddress } from "./address.js";
import { AlgebraView } from "./algebra-view.js";
import { byId } from "./dom.js";
import { PuzzleView } from "./puzzle-view.js";
import { TableView } from "./table-view.js";

const CONSTRUCTORS = { puzzle: PuzzleView, algebra: AlgebraView, table: TableView };
type ViewName = keyof typeof CONSTRUCTORS;

/** Each is made when it is first shown, and keeps its state while another is. */
const views = new Map<ViewName, View>();
const tabs = document.querySelectorAll<HTMLElement>("nav button");
let shown: ViewName = "puzzle";

const saveAddress = (): void => writeAddress({ view: shown, ...views.get(shown)?.fields() });

function show(name: ViewName, fields?: Fields): void {
  shown = name;
  for (const tab of tabs) {
    tab.ariaCurrent = tab.dataset.view === name ? "page" : null;
    byId(`${tab.dataset.view}-view`).hidden = tab.dataset.view !== name;
  }
  const isNew = !views.has(name);
  const view = views.get(name) ?? new CONSTRUCTORS[name](saveAddress);
  views.set(name, view);
  if (fields || isNew) view.open(fields ?? {});
  saveAddress();
}

function openAddress(): void {
  const fields = readAddress();
  byId("link-error").textContent = isKnownVersion(fields)
    ? ""
    : "This link was made by a later version of the page, and may not open whole.";
  show(Object.hasOwn(CONSTRUCTORS, fields.view ?? "") ? (fields.view as ViewName) : "puzzle", fields);
}

for (const tab of tabs) tab.onclick = () => show(tab.dataset.view as ViewName);
byId("theme").onclick = () => {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
};
addEventListener("hashchange", openAddress);
openAddress();
