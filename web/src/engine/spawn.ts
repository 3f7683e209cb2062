import build from "slatewise-build";
import { MissingFile } from "../failure";
import type { Crashed, Start } from "./protocol";

/** The single-file build carries the script as a data: URL, and a worker made from that could take no module. */
function scriptURL(): string {
  if (!build.single) return build.worker;
  const bytes = Uint8Array.from(atob(build.worker.slice(build.worker.indexOf(",") + 1)), (c) => c.charCodeAt(0));
  return URL.createObjectURL(new Blob([bytes], { type: "text/javascript" }));
}

let script: string | undefined;

/** Starts a worker in one of its parts. Every way in which it can die reaches crashed. */
export function spawn<Message extends { type: string }>(
  start: Start,
  receive: (message: Message) => void,
  crashed: (reason: string | MissingFile) => void,
): Worker {
  script ??= scriptURL();
  const worker = window.slatewiseHeadStart?.idle[start.type]?.pop() ?? new Worker(script, { name: start.type });
  worker.onerror = (event) => {
    event.preventDefault();
    // A host that answers a missing file with a page makes it a syntax error.
    const absent = !event.message || event.message.includes("SyntaxError");
    if (!absent) crashed(event.message);
    else if (build.single) crashed("the browser blocked its script");
    else {
      const report = (): void =>
        crashed(new MissingFile(`The simulator's script, ${build.worker}, is missing or was blocked.`));
      // A cache may hold that page. Asking past it lets the next try succeed.
      fetch(build.worker, { cache: "reload" })
        .then((response) => response.blob())
        .then(report, report);
    }
  };
  worker.onmessageerror = () => crashed("it sent a message that could not be read");
  worker.onmessage = ({ data }: MessageEvent<Message | Crashed>) => {
    if (data.type === "crashed") crashed((data as Crashed).message);
    else receive(data as Message);
  };
  worker.postMessage(start, start.type === "lead" ? start.helpers : start.type === "helper" ? [start.lead] : []);
  return worker;
}
