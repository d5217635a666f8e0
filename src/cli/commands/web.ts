import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../support/errors.js";
import type { Flags } from "../flags.js";
import { EXIT, print } from "../io.js";
import { pathOfKind } from "../kind-file.js";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** The page's files by their URL path. They are read once, so no request can ever name a place on the disk. */
function pageFiles(folder: string, prefix = "/"): [string, Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, Buffer][] => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return pageFiles(path, `${prefix}${entry.name}/`);
    return entry.isFile() ? [[prefix + entry.name, readFileSync(path)]] : [];
  });
}

/** The URL keeps the file's place among its folders, so that its relative imports work. */
const urlOf = (path: string): string => `/kind${pathToFileURL(path).pathname}`;

/** A kind's file, and the scripts that it imports by relative paths. */
function withImports(first: string): [string, Buffer][] {
  const paths = new Set([first]);
  for (const path of paths) {
    for (const [, name] of readFileSync(path, "utf8").matchAll(
      /^(?:import|export|\})[^"'\n]*["'](\.\.?\/[^"']+\.m?js)["']/gm,
    ))
      if (existsSync(join(dirname(path), name))) paths.add(join(dirname(path), name));
  }
  return [...paths].map((path) => [urlOf(path), readFileSync(path)]);
}

export function run({ port = 8080, kind }: Flags): Promise<number> {
  const files = new Map(pageFiles(join(import.meta.dirname, "web")));
  const ownKind = kind && pathOfKind(kind);
  if (ownKind) {
    if (!existsSync(ownKind)) throw new InputError("no such file", { source: kind });
    for (const [path, body] of withImports(ownKind)) files.set(path, body);
    files.set("/own-kind.js", Buffer.from(`export { default } from ${JSON.stringify(`.${urlOf(ownKind)}`)};\n`));
  }
  const server = createServer((request, response) => {
    const path = (request.url ?? "/").split("?")[0].replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { "content-type": "text/plain" }).end("not found\n");
    else
      response
        .writeHead(200, {
          "content-type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
          "x-content-type-options": "nosniff",
        })
        .end(body);
  });
  return new Promise((resolve, reject) => {
    server.on("error", ({ code }: NodeJS.ErrnoException) => {
      reject(
        new InputError(
          `cannot listen on port ${port}: ${code === "EADDRINUSE" ? "it is in use" : code}. Choose another with --port`,
        ),
      );
    });
    server.listen(port, "127.0.0.1", () => {
      print(`The page is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ until you press Ctrl-C.`);
      resolve(EXIT.done);
    });
  });
}
