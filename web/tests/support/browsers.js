// Finds the system's browsers. Playwright's own downloads are never used.

import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const browsers = {
  chromium: {
    variable: "CHROMIUM",
    debianPackage: "chromium",
    programs: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
  },
  firefox: {
    variable: "FIREFOX",
    debianPackage: "firefox-esr",
    programs: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  },
  webkit: { variable: "WEBKIT_DRIVER", debianPackage: "webkit2gtk-driver", programs: ["WebKitWebDriver"] },
  // WebKitGTK has no headless mode.
  display: { variable: "XVFB_RUN", debianPackage: "xvfb xauth", programs: ["xvfb-run"] },
  // The Go tests run the allocator's Python.
  python: { variable: "PYTHON", debianPackage: "python3", programs: ["python3"] },
};

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Returns the full path of a program given by its name or its path, or undefined. */
export function findProgram(program) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return (program.includes("/") ? [resolve(program)] : folders.map((folder) => join(folder, program))).find(isProgram);
}

/** Returns the full path of one of `browsers`, or throws an error that says how to get it. */
export function findBrowser(name) {
  const { variable, debianPackage, programs } = browsers[name];
  const chosen = process.env[variable];
  const path = (chosen ? [chosen] : programs).map(findProgram).find(Boolean);
  if (path) return path;
  if (chosen) throw new Error(`${variable} is ${chosen}, which is not a program.`);
  throw new Error(
    `Install ${name} (on Debian: sudo apt-get install ${debianPackage}), or set ${variable} to its path.`,
  );
}

/** Returns the options for Playwright's chromium.launch. The flags keep the browser off the network. */
export function chromiumOptions() {
  return {
    executablePath: findBrowser("chromium"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  };
}
