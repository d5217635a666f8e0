// Small SVG charts with a logarithmic time axis.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const COLOURS = ["#1d63c9", "#d9622b", "#2b9464", "#8b55c9", "#8a8f99", "#b8930b"];
const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [820, 400, 70, 190, 44, 84];

const label = (ms) => (ms >= 1000 ? `${ms / 1000} s` : `${ms} ms`);
const text = (x, y, content, extra = "") => `<text x="${x}" y="${y}" ${extra}>${content}</text>`;

/** `series` maps a name to one time in ms, or nothing, for each category. Points are joined unless `dots` is set. */
export function plot(folder, file, { title, axis, categories, series, dots = false }) {
  const all = Object.values(series)
    .flat()
    .filter((ms) => ms > 0);
  if (!folder || all.length === 0) return;
  const low = Math.floor(Math.log10(Math.min(...all)));
  const high = Math.floor(Math.log10(Math.max(...all))) + 1;
  const x = (i) => Math.round(LEFT + ((i + 0.5) * (WIDTH - LEFT - RIGHT)) / categories.length);
  const y = (ms) => Math.round(HEIGHT - BOTTOM - ((Math.log10(ms) - low) * (HEIGHT - TOP - BOTTOM)) / (high - low));
  const shapes = [
    text(LEFT, 24, title, 'font-weight="600" font-size="15"'),
    text(x(categories.length / 2 - 0.5), HEIGHT - 36, axis ?? "", 'text-anchor="middle"'),
  ];
  for (let power = low; power <= high; power++) {
    const ms = Number((10 ** power).toPrecision(1));
    shapes.push(
      `<path d="M${LEFT} ${y(ms)}H${WIDTH - RIGHT}" stroke="#dde1e7"/>`,
      text(LEFT - 8, y(ms) + 4, label(ms), 'text-anchor="end"'),
    );
  }
  for (const [i, name] of categories.entries()) {
    const top = HEIGHT - BOTTOM + 18;
    shapes.push(
      text(x(i), top, name, dots ? `text-anchor="end" transform="rotate(-35 ${x(i)} ${top})"` : 'text-anchor="middle"'),
    );
  }
  for (const [k, [name, times]] of Object.entries(series).entries()) {
    const points = times.flatMap((ms, i) => (ms > 0 ? [[x(i), y(ms)]] : []));
    const dot = ([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="4.5" fill="${COLOURS[k]}"/>`;
    if (!dots)
      shapes.push(`<polyline points="${points.join(" ")}" fill="none" stroke="${COLOURS[k]}" stroke-width="2"/>`);
    shapes.push(
      ...points.map(dot),
      dot([WIDTH - RIGHT + 20, TOP + 8 + 22 * k]),
      text(WIDTH - RIGHT + 32, TOP + 12 + 22 * k, name),
    );
  }
  mkdirSync(folder, { recursive: true });
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#1f2430">`;
  writeFileSync(
    join(folder, file),
    [
      opening,
      `<title>${title}</title>`,
      `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
      ...shapes,
      "</svg>\n",
    ].join("\n"),
  );
}
