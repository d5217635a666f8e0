import { render, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Fields, isKnownVersion, readAddress, type ViewProps } from "./address.js";
import { AlgebraView } from "./algebra/algebra-view.js";
import { LearnView } from "./learn/learn-view.js";
import { Button, Fault } from "./parts/controls.js";
import { usePicture } from "./picture/use-picture.js";
import { own } from "./puzzle/kinds.js";
import { PuzzleView } from "./puzzle/puzzle-view.js";
import { useSource } from "./puzzle/source.js";
import { SystemView } from "./puzzle/system-view.js";
import { BalanceView } from "./rules/balance-view.js";
import { TableView } from "./rules/table-view.js";

const VIEWS = {
  puzzle: ["Puzzle", "Puzzles solved by algebra: each rule is a polynomial, and Gröbner bases make the deductions."],
  system: ["System", "The puzzle's rules as polynomials over GF(2). Each is 0 exactly where its rule holds."],
  learn: ["Learn", "Gröbner bases in short lessons. School algebra is all that you need."],
  algebra: ["Algebra", "Watch Buchberger's algorithm or F4 build a Gröbner basis, or take the steps yourself."],
  table: ["Truth table", "Every truth table is one polynomial, and the Möbius transform finds it."],
  balance: ["Balance", "The polynomial for “half of this line is ones” can be read off Pascal's triangle mod 2."],
};
type ViewName = keyof typeof VIEWS;
const NAMES = Object.keys(VIEWS) as ViewName[];

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

const WAYS_IN: [ViewName, string, string][] = [
  ["puzzle", "Play a puzzle", "with hints that say why a move is forced"],
  ["system", "See its polynomials", "each rule is an equation in 0 and 1"],
  ["learn", "Learn Gröbner bases", "in short lessons, starting from school algebra"],
];

function Page({ link }: { link: Fields }): VNode {
  const first = NAMES.find((name) => name === link.view) ?? "puzzle";
  // A view is made when it is first shown, and keeps its state while another is. The last of these is shown.
  const [visited, setVisited] = useState([first]);
  const shown = visited.at(-1) as ViewName;
  const source = useSource(link);
  const [isNew, setIsNew] = useState(Object.keys(link).length === 0);
  const show = (name: ViewName): void => {
    setVisited([...visited.filter((other) => other !== name), name]);
    setIsNew(false);
  };
  const shot = usePicture(source, () => show("puzzle"));
  const views: Record<ViewName, (props: ViewProps) => VNode> = {
    puzzle: (props) => <PuzzleView {...props} {...{ source, shot }} />,
    system: (props) => <SystemView {...props} source={source} />,
    learn: (props) => <LearnView {...props} onLeave={show} />,
    algebra: (props) => <AlgebraView {...props} />,
    table: (props) => <TableView {...props} />,
    balance: (props) => <BalanceView {...props} />,
  };
  return (
    <>
      <header>
        <h1>
          <img src="./icon.svg" alt="" width="28" height="28" />
          boolbasis
        </h1>
        <nav aria-label="Views">
          {NAMES.map((name) => (
            <button
              key={name}
              type="button"
              aria-current={name === shown ? "page" : undefined}
              onClick={() => show(name)}
            >
              {VIEWS[name][0]}
            </button>
          ))}
        </nav>
        <button type="button" id="theme" aria-label="Switch between light and dark" onClick={switchTheme}>
          ◐
        </button>
        <p class="tagline">{VIEWS[shown][1]}</p>
      </header>
      <main>
        <Fault text={own.fault} />
        {isNew && (
          <div id="ways-in">
            {WAYS_IN.map(([name, title, words]) => (
              <Button class="milestone" onClick={() => show(name)}>
                <b>{title}</b>
                {words}
              </Button>
            ))}
          </div>
        )}
        {!isKnownVersion(link) && (
          <p id="link-error" class="error" role="alert">
            This link was made by a later version of the page, and may not open whole.
          </p>
        )}
        {NAMES.filter((name) => visited.includes(name)).map((name) => (
          <section key={name} id={`${name}-view`} class="view" aria-label={VIEWS[name][0]} hidden={name !== shown}>
            {views[name]({ opened: name === first ? link : {}, isShown: name === shown })}
          </section>
        ))}
      </main>
    </>
  );
}

/** A new address starts the page afresh. */
function App(): VNode {
  const [{ link, visit }, setAddress] = useState({ link: readAddress(), visit: 0 });
  useEffect(() => {
    window.onhashchange = ({ newURL }) =>
      setAddress((old) => ({ link: readAddress(new URL(newURL)), visit: old.visit + 1 }));
  }, []);
  return <Page key={visit} link={link} />;
}

document.getElementById("loading")?.remove();
render(<App />, document.getElementById("app") as HTMLElement);
