// npm run pack -- DIR
import { resolve } from "node:path";
import { packAll } from "./tarballs.js";

const args = process.argv.slice(2);
if (args.length !== 1 || args[0].startsWith("-")) {
  console.error("Usage: npm run pack -- DIR\nWrites a tarball of each package, and one of @x/all, into DIR.");
  process.exit(2);
}

// npm runs a script in the project's root, and keeps the folder that it was called from in INIT_CWD.
for (const { path } of packAll(resolve(process.env.INIT_CWD ?? ".", args[0]))) console.log(path);
