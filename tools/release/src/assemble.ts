// Turns the root of a built checkout into the package @x/all, for an install from a git URL.
import { join } from "node:path";
import { assembleUmbrella } from "./umbrella.js";
import { ROOT } from "./workspace.js";

assembleUmbrella(join(ROOT, "dist"));
