// npm runs this when it installs the repository from a git URL, and also on every install inside a checkout.
// It is JavaScript because it runs before anything that could compile it is known to be there.
import { execSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { sep } from "node:path";

const startedIn = realpathSync(process.env.INIT_CWD ?? ".");
const insideCheckout = `${startedIn}${sep}`.startsWith(`${realpathSync(".")}${sep}`);

if (!insideCheckout || process.env.npm_command === "pack") {
  // The installing npm passes its own settings down (--global, --omit=dev, ...). They are not meant for the build.
  const installerSetting = /^npm_config_(global|prefix|omit|production|location)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !installerSetting.test(name)));
  const options = { stdio: ["ignore", 2, 2], env };
  execSync("npx -y pnpm@10.34.10 install --frozen-lockfile --ignore-scripts --prod=false", options);
  execSync("npm run --silent build", options);
  execSync("node --import tsx tools/release/src/assemble.ts", options);
}
