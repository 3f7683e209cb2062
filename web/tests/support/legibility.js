// Finds what a reader could not read. The functions run in the page.

/** Returns a line for each text of a chart that overlaps another or leaves its frame. */
export function garbledCharts(selector = ".chart .drawing") {
  const faults = [];
  for (const frame of document.querySelectorAll(selector)) {
    if (!frame.checkVisibility()) continue;
    const where = frame.closest("[data-block]")?.dataset.block ?? "the figure";
    const room = frame.getBoundingClientRect();
    // A saved figure writes each outlined text twice.
    const shown = [...frame.querySelectorAll("text")].filter((text) => text.textContent.trim() !== "");
    const single = shown.filter((text) => !(text.hasAttribute("stroke") && !text.hasAttribute("paint-order")));
    if (single.length === 0) faults.push(`${where}: nothing is written`);
    const texts = single.map((text) => {
      // A text's box has a margin above and below the letters, of about a sixth of its height.
      const box = text.getBoundingClientRect();
      const upright = Math.abs(text.getScreenCTM().b) < 0.5;
      const [dx, dy] = upright ? [0, box.height / 6] : [box.width / 6, 0];
      const ink = { left: box.left + dx, right: box.right - dx, top: box.top + dy, bottom: box.bottom - dy };
      return { words: text.textContent, ...ink };
    });
    for (const [i, a] of texts.entries()) {
      const out = Math.max(room.left - a.left, a.right - room.right, room.top - a.top, a.bottom - room.bottom);
      if (out > 0.5) faults.push(`${where}: “${a.words}” leaves the frame`);
      for (const b of texts.slice(i + 1)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (across > 0 && down > 0) faults.push(`${where}: “${a.words}” overlaps “${b.words}”`);
      }
    }
  }
  return faults;
}

/** Returns a line for each word of a table that is broken over two lines or spills out of its cell. */
export function garbledTables() {
  const faults = [];
  const range = document.createRange();
  for (const cell of document.querySelectorAll("th, td")) {
    const room = cell.getBoundingClientRect();
    const hidden = [cell, cell.closest("thead")].some((part) => part && getComputedStyle(part).clipPath !== "none");
    if (!cell.checkVisibility() || hidden) continue;
    const where = cell.closest("[data-block]")?.dataset.block ?? "a table";
    const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      if (walker.currentNode.parentElement.closest(".unseen")) continue;
      for (const { 0: word, index } of walker.currentNode.data.matchAll(/[^\s/–-]+/g)) {
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + word.length);
        const { left, right } = range.getBoundingClientRect();
        const lines = new Set([...range.getClientRects()].filter((box) => box.width > 0).map((box) => box.top));
        if (lines.size > 1) faults.push(`${where}: “${word}” is broken`);
        else if (left < room.left - 1 || right > room.right + 1) faults.push(`${where}: “${word}” leaves its cell`);
      }
    }
  }
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth > clientWidth) faults.push(`the page is ${scrollWidth - clientWidth} px too wide`);
  return faults;
}
