// Runs before the page's own script has arrived. A permalink shows nothing until the engine has run, so its workers
// start here, and the lead fetches the module meanwhile. The default address has a picture to show first.

import { engine, worker } from "slatewise-build";
import { type HeadStart, teamSize } from "./engine/head-start";
import type { Prepare, Preparing } from "./engine/protocol";

function begin(): HeadStart {
  const start = (name: string): Worker => {
    const started = new Worker(worker, { name });
    started.onerror = (event) => {
      event.preventDefault();
      abandon();
    };
    return started;
  };
  const lead = start("lead");
  lead.postMessage({
    type: "prepare",
    asset: { ...engine, url: new URL(engine.url, location.href).href },
  } satisfies Prepare);
  let settle: (module?: WebAssembly.Module) => void;
  const headStart: HeadStart = {
    idle: { lead: [lead], helper: Array.from({ length: teamSize() - 1 }, () => start("helper")) },
    module: new Promise((resolve) => {
      settle = resolve;
    }),
    progress: () => {},
  };
  // The page then starts in the ordinary way, which finds out what is wrong and says so.
  function abandon(): void {
    for (const idle of Object.values(headStart.idle)) for (const each of idle.splice(0)) each.terminate();
    settle();
  }
  lead.onmessageerror = abandon;
  lead.onmessage = ({ data }: MessageEvent<Preparing>) => {
    if (data.type === "progress") headStart.progress(data.done);
    else if (data.type === "compiled") settle(data.module);
    else abandon();
  };
  return headStart;
}

if (location.hash.length > 1 && location.protocol !== "file:") window.slatewiseHeadStart = begin();
