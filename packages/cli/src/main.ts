#!/usr/bin/env node
import { run } from "./program.js";

// In a checkout there is no xquad on the path, so the examples show the command that did work.
const command = process.env.npm_lifecycle_event === "start" ? "npm start --silent --" : "xquad";

process.exitCode = await run(process.argv.slice(2), { command, stdout: process.stdout, stderr: process.stderr });
