// Every worker runs this script, after Go's wasm_exec.js.

import { attempt, wasm } from "./download";
import { lead } from "./lead";
import type { Prepare, Preparing, Start, ToLead } from "./protocol";
import { read } from "./reading";
import { crash, startGo } from "./runtime";
import { help } from "./scheduler";

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  crash(event.reason);
});

async function prepare({ asset }: Prepare): Promise<void> {
  const progress = (done: number): void => postMessage({ type: "progress", done } satisfies Preparing);
  const module = await WebAssembly.compile(await attempt(asset, progress, wasm, "default"));
  postMessage({ type: "compiled", module } satisfies Preparing);
  await startGo(module);
}

self.onmessage = ({ data }: MessageEvent<Prepare | Start>) => {
  if (data.type === "prepare") return void prepare(data);
  self.onmessage = null;
  if (data.type === "helper") void help(data.module, data.lead);
  else if (data.type === "loader") void read(data.module, data.files, data.options);
  else {
    const handle = lead(data.module, data.helpers);
    self.onmessage = (event: MessageEvent<ToLead>) => handle(event.data);
  }
};
