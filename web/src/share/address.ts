import build from "slatewise-build";

/** The playground's address, without a scenario. A file's folder would mean nothing to anyone else. */
function home(): string {
  if (location.protocol === "file:") return location.pathname.slice(location.pathname.lastIndexOf("/") + 1);
  const here = location.origin + location.pathname;
  return build.single || !document.body.classList.contains("embedded") ? here : new URL("index.html", here).href;
}

/** The part of this page's query that names its packed file, which a link to it must keep. */
let dataQuery = new URLSearchParams(location.search).has("data") ? location.search : "";

/** An embed's links lead to the playground, which needs a query of its own. */
export function setDataQuery(query: string): void {
  dataQuery = query;
}

export function permalink(link: string): string {
  return `${home()}${dataQuery}#${link}`;
}

/** The address of another of the site's files. */
export function sibling(name: string): string {
  return new URL(name, location.href).href;
}
