// How soon an edit of the rule redraws its point. It should be within 250 ms at the defaults.

import { spread, withPage } from "./rig.js";

/** Runs inside the page. It times the point, which comes with its row of the table, and the whole view. */
async function timedEdit(formula) {
  const box = document.querySelector('textarea[name="rule"]');
  const gap = () => document.querySelector('[data-policy="custom"] [data-metric="gap"]').dataset.value;
  const before = gap();
  const until = (done) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!done()) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    });
  const point = until(() => gap() !== before);
  const whole = until(() => document.body.dataset.state === "ready");
  const start = performance.now();
  box.value = formula;
  box.dispatchEvent(new Event("input"));
  return { point: await point, whole: await whole };
}

export async function rule() {
  await withPage("v=1&rule=advice", undefined, async ({ page }) => {
    const edits = [];
    for (let band = 1; band <= 20; band++) {
      edits.push(await page.evaluate(timedEdit, `(1-alpha)*advice+alpha*fallback-lambda*max(0,queue-${band})`));
    }
    console.log(`an edit, the rule's point: ${spread(edits.map(({ point }) => point))}`);
    console.log(`an edit, with its verdict and its curve: ${spread(edits.map(({ whole }) => whole))}`);
  });
}
