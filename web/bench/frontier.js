// The frontier, of single picks and of lists, against the loop that someone would write in JavaScript instead.

import { cli } from "../tests/support/built.js";
import { median, withPage } from "./rig.js";

const [seeds, rounds] = [20, 2000];

/** Returns one seed's slates, of the given size. A title may hold commas, so columns count from the end. */
async function sequence(seed, slate) {
  const lines = (await cli("export", "slates", "--seed", seed, "--slate", slate)).trim().split("\n").slice(1);
  const column = (fromEnd) => lines.map((line) => line.split(",").at(-fromEnd));
  const names = [...new Set(column(5))];
  const group = column(5).map((name) => names.indexOf(name));
  const target = names.map((_, g) => group.filter((each) => each === g).length / group.length);
  return {
    group,
    target,
    reward: column(4).map(Number),
    advice: column(3).map(Number),
    fallback: column(2).map(Number),
  };
}

/** Runs inside the page, and leaves it a function that gives each point's mean CR. */
function installBaseline({ sequences, points, rounds, slate, positions }) {
  const weights = Float64Array.from({ length: positions }, (_, j) => 1 / Math.log2(2 + j));
  const attention = weights.map((weight) => weight / weights.reduce((sum, each) => sum + each));
  const typed = sequences.map((s) => {
    let optimum = 0;
    for (let t = 0; t < rounds; t++) {
      const sorted = s.reward.slice(t * slate, (t + 1) * slate).sort((a, b) => b - a);
      optimum += attention.reduce((sum, weight, j) => sum + weight * sorted[j], 0);
    }
    const floats = ["target", "reward", "advice", "fallback"].map((name) => [name, Float64Array.from(s[name])]);
    return { ...Object.fromEntries(floats), group: Uint8Array.from(s.group), optimum };
  });
  function choose({ group, target, reward, advice, fallback, optimum }, alpha, lambda) {
    const queue = new Float64Array(target.length);
    let welfare = 0;
    for (let t = 0; t < rounds; t++) {
      let pick = 0;
      let best = -Infinity;
      for (let i = t * slate; i < (t + 1) * slate; i++) {
        const score = (1 - alpha) * advice[i] + alpha * fallback[i] - lambda * queue[group[i]];
        if (score > best) {
          best = score;
          pick = i;
        }
      }
      welfare += reward[pick];
      for (let g = 0; g < queue.length; g++) queue[g] -= target[g];
      queue[group[pick]] += 1;
    }
    return welfare / optimum;
  }
  function rank({ group, target, reward, advice, fallback, optimum }, alpha, lambda) {
    const [queue, robust] = [new Float64Array(target.length), new Float64Array(slate)];
    let welfare = 0;
    for (let first = 0; first < rounds * slate; first += slate) {
      for (let i = 0; i < slate; i++) robust[i] = (1 - alpha) * advice[first + i] + alpha * fallback[first + i];
      for (let j = 0; j < positions; j++) {
        let pick = 0;
        let best = -Infinity;
        for (let i = 0; i < slate; i++) {
          const score = robust[i] - lambda * queue[group[first + i]];
          if (score > best) {
            best = score;
            pick = i;
          }
        }
        robust[pick] = -Infinity;
        welfare += attention[j] * reward[first + pick];
        for (let g = 0; g < queue.length; g++) queue[g] -= attention[j] * target[g];
        queue[group[first + pick]] += attention[j];
      }
    }
    return welfare / optimum;
  }
  const play = positions > 1 ? rank : choose;
  window.baseline = () => {
    const start = performance.now();
    const ratios = points.map(
      ({ alpha, lambda }) => typed.reduce((sum, s) => sum + play(s, alpha, lambda), 0) / typed.length,
    );
    return { ratios, milliseconds: performance.now() - start };
  };
}

export function frontier() {
  return compare({ slate: 12, positions: 1, repeats: 15 });
}

export function listFrontier() {
  return compare({ slate: 20, positions: 10, repeats: 5 });
}

async function compare({ slate, positions, repeats }) {
  const { points } = JSON.parse(await cli("frontier", "--slate", slate, "--positions", positions, "--format", "json"));
  const sequences = [];
  for (let seed = 1; seed <= seeds; seed++) sequences.push(await sequence(seed, slate));
  for (const workers of [1, 2]) {
    await withPage(`v=1&slate=${slate}&positions=${positions}`, workers, async ({ page, move, lastMeasure }) => {
      await page.evaluate(installBaseline, { sequences, points, rounds, slate, positions });
      const [theirs, ours] = [[], []];
      // The two take turns, so that both meet the same machine. Each σ is new, so no grid is remembered.
      for (let i = 0; i < repeats; i++) {
        const { ratios, milliseconds } = await page.evaluate(() => window.baseline());
        const error = Math.max(...ratios.map((cr, p) => Math.abs(cr - points[p].cr.mean)));
        if (!(error < 1e-3)) throw new Error(`The baseline's CR is ${error} away from the engine's.`);
        theirs.push(milliseconds);
        await move("sigma", (11 + i) / 100);
        ours.push(await lastMeasure("frontier"));
      }
      const [js, go] = [median(theirs), median(ours)];
      console.log(
        `${workers} worker(s): ${go.toFixed(0)} ms against ${js.toFixed(0)} ms, ${(js / go).toFixed(1)}× as fast`,
      );
    });
  }
}
