// Speaks for a page that could not start: the browser is too old, or a cache kept the page and the host no longer has
// its files. So this script has one name in every release, and must suit the pages of all of them: it relies only on
// #panel, on data-started and on the variable --paper.

import { browserFault } from "./supported";

function say(text: string): HTMLElement {
  const notice = document.createElement("p");
  notice.className = "notice error";
  notice.setAttribute("role", "alert");
  notice.textContent = text;
  const panel = document.getElementById("panel") || document.body;
  panel.textContent = "";
  panel.appendChild(notice);
  document.body.dataset.state = "error";
  document.body.dataset.halted = ""; // a page that runs on behind the notice leaves that state alone
  parent.postMessage({ slatewise: "settled" }, "*"); // or <slatewise-figure> would take this for another site's page
  return notice;
}

/** A plain reload would take an immutable file from the cache again, even if the host's 404 page was stored there. */
function reloadAfresh(): void {
  const files = document.querySelectorAll<HTMLScriptElement & HTMLLinkElement>("script[src], link[rel=stylesheet]");
  const fetched = Array.from(files, (file) => fetch(file.src || file.href, { cache: "reload" }).then((r) => r.blob()));
  void Promise.allSettled(fetched).then(() => location.reload());
}

const style = getComputedStyle(document.documentElement);
// A hidden frame may have no computed styles at all.
const unstyled = style.display !== "" && style.getPropertyValue("--paper") === "";
const fault = browserFault();
if (fault) say(fault);
else if (unstyled || !document.body.hasAttribute("data-started")) {
  const reload = document.createElement("button");
  reload.textContent = "Reload";
  reload.addEventListener("click", reloadAfresh);
  say("Some of this page's files did not load. The site may have been updated. ").appendChild(reload);
}
