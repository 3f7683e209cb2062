// node install.js chromium|firefox|webkit|display|python
//
// Installs a missing browser where that takes no password. Elsewhere it fails with a line that says how.

import { spawnSync } from "node:child_process";
import { browsers, findBrowser, findProgram } from "./browsers.js";

function succeeds([program, ...args], stdio) {
  return spawnSync(program, args, { stdio }).status === 0;
}

function install(debianPackage) {
  if (!findProgram("apt-get")) return;
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  if (!succeeds([...asRoot, "true"], "ignore")) return;
  console.log(`Installing ${debianPackage} with apt-get.`);
  const apt = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  // One unreachable source fails the update, yet the package may come from another.
  succeeds([...apt, "update"], "inherit");
  succeeds(
    [...apt, "install", "-y", "--no-install-recommends", ...debianPackage.split(" "), "fonts-dejavu-core"],
    "inherit",
  );
}

const name = process.argv[2];
const { variable, debianPackage, programs } = browsers[name];
if (!process.env[variable] && !programs.some(findProgram)) install(debianPackage);
try {
  findBrowser(name);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
