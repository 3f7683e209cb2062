// Servers that are programs of their own.

import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts a program that prints its address on loopback first, and returns it as the `servers` fixture takes it. */
export async function startProgram(program, args, cwd) {
  const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(child, "exit").then(([code]) => [`it ended with ${code}`]);
  const [greeting] = await Promise.race([once(child.stdout, "data"), ended]);
  const [origin] = String(greeting).match(/http:\/\/127\.0\.0\.1:\d+/) ?? [];
  if (!origin) throw new Error(`${program} gave no address: ${greeting}`);
  return { origin, url: `${origin}/`, close: () => void child.kill() };
}

export const startPython = (folder) =>
  startProgram("python3", ["-u", "-m", "http.server", "--bind", "127.0.0.1", "0"], folder);
