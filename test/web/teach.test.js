// The page as a student and a teacher use it.
import { describe, expect, test } from "vitest";
import { SIZES, servedPage } from "../helpers/browser.js";

const { site, hasBrowser } = servedPage();

/** Each lesson's answers, worked out on paper. One in brackets is a button. */
const ANSWERS = [
  ["[1]", "x + y + 1"],
  ["2y - 1", "[None]"],
  ["2y^3", "3xy"],
  ["2x + 3", "[y³]"],
  ["x^3y^2", "x^2 - 2y"],
  ["[No, the product criterion skips it]", "x - y"],
  ["5", "[3]"],
  ["x", "x + y"],
  ["z + 1", "[It has no solution]"],
];

describe.skipIf(!hasBrowser)("learning and teaching", () => {
  let page;
  const { press, textOf, fieldOf, downloaded } = site;
  async function open(fields, size = "desk") {
    page = await site.open(fields, SIZES[size]);
  }
  async function answer(text, box = "#answer") {
    await page.fill(box, text);
    await page.press(box, "Enter");
  }
  async function copied(button, start) {
    await press(button);
    await expect.poll(() => page.inputValue("#copied")).toMatch(start);
    return page.inputValue("#copied");
  }
  const summary = () => copied("Copy my summary", /^boolbasis summary/);

  test.each(Object.keys(SIZES))("all the lessons are taken to their end on a %s", async (size) => {
    await open({ view: "learn" }, size);
    for (const [lesson, answers] of ANSWERS.entries()) {
      await textOf("#lesson h2").toMatch(new RegExp(`^Lesson ${lesson + 1}: `));
      await page.waitForSelector("#example .passage");
      for (const [i, text] of answers.entries()) {
        if (text.startsWith("[")) {
          await page
            .locator("#lesson-questions")
            .getByRole("button", { name: text.slice(1, -1), exact: true })
            .click();
        } else {
          await answer("xy", `#answer-${i + 1}`);
          await textOf(`#verdict-${i + 1}`).toMatch(/^Not yet/);
          await answer(text, `#answer-${i + 1}`);
        }
        await textOf(`#verdict-${i + 1}`).toMatch(/^Right/);
      }
      expect(await site.faults()).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(SIZES[size].viewport.width);
      if (lesson < ANSWERS.length - 1) await press("Next lesson");
    }
    await press("Last step");
    await textOf("#puzzle-steps h2").toBe("The only solution");
    await page.reload();
    await textOf(".lessons").toMatch(/^(\d✓\s*){9}$/);
  });

  test("a lesson's example follows what is typed, and says what is wrong with it", async () => {
    await open({ view: "learn", lesson: "3" });
    await page.fill("#example-f", "x + y^3");
    await press("deglex");
    await expect.poll(() => page.locator(".staircase svg").getAttribute("aria-label")).toBe("Dots: y³, x. Ringed: y³.");
    await page.fill("#example-f", "x + z");
    await textOf("#example .error").toContain("z");
  });

  test("ab is shown to be one variable, and the product is offered", async () => {
    await open({ view: "algebra", system: "ab + c" });
    await press("Read it as a*b");
    await textOf("#how-read").toContain("3 variables: a, b, c");
  });

  test("a system that changes on being read is taken over ℚ with one press, and ends on its basis", async () => {
    await open({ view: "algebra", system: "x^2*y - 1\nx*y^2 - x" });
    await textOf("#changed").toMatch(/Typed\s+x\^2\*y - 1\s[\s\S]*Read as\s+x\*y \+ 1/);
    await press("Take it over ℚ");
    await textOf("#algebra-steps").toContain("over the rationals");
    await site.settled();
    await press("Last step");
    await textOf("#basis h2").toBe("The reduced Gröbner basis");
    const basis = await page.locator("#basis annotation").allTextContents();
    expect([fieldOf("field"), basis.map((g) => g.replace(/[{}]/g, ""))]).toEqual(["Q", ["y^2 - 1", "x^2 - y"]]);
  });

  test("the first exercise has two variables", async () => {
    await open({ view: "algebra" });
    await press("Practise");
    await textOf("#how-read").toContain("2 variables");
  });

  test("a set that is made from a seed keeps it in its link", async () => {
    await open({ view: "algebra", exercise: "3", seed: "monday", count: "4" });
    await press("Exercise 2");
    await page.reload();
    await press("Show me");
    expect([fieldOf("seed"), fieldOf("at")]).toEqual(["monday", "2"]);
    expect(await summary()).toMatch(
      /Exercise 1: not begun\nExercise 2: 1 of \d+ questions; .*1 shown[\s\S]*Exercise 4/,
    );
  });

  test("a set of one's own systems is handed out, worked on and collected", async () => {
    await open({ view: "algebra" });
    await page.fill("#system-text", "p*q + r");
    await press("Practise");
    await press("Add a system");
    await page.fill("#system-text", "u*v + w\nu*w + v");
    await press("Compute");
    await page.fill("#set-title", "Week 3");
    const link = await copied("Copy the set's link", /^http/);
    expect(await downloaded("LaTeX sheet")).toMatch(
      /Week 3[\s\S]*Name:[\s\S]*p q \+ r[\s\S]*vspace[\s\S]*u w \+ v[\s\S]*Answers to/,
    );
    expect(await downloaded("LaTeX without answers")).not.toContain("Answers to");
    await page.emulateMedia({ media: "print" });
    await textOf("main").toMatch(/^Week 3\s+Name: _+\s+Exercise 1[\s\S]*Exercise 2(?![\s\S]*Answers to)/);
    await page.close();

    await open(link.split("#")[1]);
    expect(await page.inputValue("#system-text")).toBe("p*q + r");
    await answer("p*q");
    await page.reload();
    await answer("p*q + p*r");
    await textOf("#verdict").toContain("Right");
    await press("Exercise 2");
    await press("Next step");
    await press("Previous step");
    await answer("uw + vw");
    await textOf("#verdict").toContain("Right");
    await page.fill("#student-name", '=HYPERLINK("x") <b>Zoë</b>');
    const honest = await summary();
    expect(honest).toMatch(/Exercise 1: .*0 right at once, 1 right after a slip, 0 shown/);
    expect(honest).toMatch(/Exercise 2: .*0 right at once, 0 right after a slip, 1 shown/);

    const boastful = honest
      .replace(/Name: .*/, "Name: Second")
      .replace("0 right at once", "9 right at once")
      .replace("; tried p*q + p*r", "");
    await page.fill(
      "#summaries",
      [honest, "Regards", boastful.replace(/^/gm, "> "), honest.slice(0, -20)].join("\n\n"),
    );
    await textOf("#class").toMatch(/Summary 3 is left out[\s\S]*passed over: 1 line/);
    await textOf("#class tbody").toMatch(
      /<b>Zoë<\/b>\s+\d+\s+0\s+1\s+1\s+0\s[\s\S]*Second\s+\d+\s+0\s+0\s+1\s+1\s.*the open set/,
    );
    expect((await downloaded("Download as CSV")).split("\r\n")[1]).toMatch(/^"'=HYPERLINK\(""x""\) <b>Zoë<\/b>",/);
    expect(await site.faults()).toEqual([]);
  });

  test("watching the run counts as being shown its answers", async () => {
    await open({ view: "algebra", exercise: "2", count: "1", mode: "watch" });
    await press("Next step");
    expect(await summary()).toMatch(/(\d+) of \1 questions; 0 right at once, 0 right after a slip, \1 shown/);
  });

  test("the results that 5f40512 kept are still in the summary", async () => {
    await open({ view: "algebra", exercise: "3", seed: "7" });
    const kept = { "7-2": { of: 9, outcomes: { 0: "right at once", 1: "shown" } } };
    await page.evaluate((text) => localStorage.setItem("boolbasis results 3 deglex", text), JSON.stringify(kept));
    expect(await summary()).toMatch(/Exercise 2: 2 of .*\n.*1: earlier right at once\n.*2: earlier shown/);
  });
});
