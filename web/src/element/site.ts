// Where the site is, whose embed.html a figure loads.

/** A script that was inlined has no address, or a data: one. One in a bundle has the bundle's. */
const script = (document.currentScript as HTMLScriptElement | null)?.src ?? "";

export const siteRemedy =
  'Give it the address of the folder that holds embed.js, as in site="https://your.site/slatewise/".';

/** Returns the frame's address, given the element's site attribute, or a sentence that says why there is none. */
export function framePage(site: string): URL | string {
  const lost = `This figure cannot find Slatewise. ${siteRemedy}`;
  let page: URL;
  try {
    const base = site ? new URL(site, document.baseURI) : new URL(script);
    if (site && !/(\/|\.js|\.html)$/.test(base.pathname)) base.pathname += "/";
    page = new URL("embed.html", base);
  } catch {
    return lost;
  }
  if (page.protocol === "file:") {
    return "A browser will not run this figure from a folder. Run “python3 -m http.server” in this page's folder, and open the address that it prints.";
  }
  return /^https?:$/.test(page.protocol) ? page : lost;
}
