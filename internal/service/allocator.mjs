// Takes the parsed allocator.json. A slate is an array of { group, advice, fallback }.
export class Allocator {
  constructor(file) {
    if (file.version !== 1) throw new Error(`this code reads version 1, not ${file.version}`);
    this.file = file;
    this.bands = new Map(file.groups.map((g) => [g.name, g]));
    this.had = new Map(file.groups.map((g) => [g.name, 0])); // with total, all the state there is
    this.total = 0;
  }

  queue(group) {
    const [band, had, slack] = [this.bands.get(group), this.had.get(group), this.file.tolerance];
    if (!band) throw new Error(`the allocator's file has no group named ${group}`);
    const [floor, cap] = [Math.max(band.floor - slack, band.floor / 2), band.cap + slack];
    return Math.min(had - this.total * floor, 0) + Math.max(had - this.total * cap, 0);
  }

  rank(slate, attention = this.file.attention) {
    const { alpha, lambda, advice, fallback } = this.file;
    const score = slate.map((c) => (1 - alpha) * unit(advice, c.advice) + alpha * unit(fallback, c.fallback));
    return attention.slice(0, slate.length).map((weight) => {
      const net = slate.map((c, i) => score[i] - lambda * this.queue(c.group));
      const best = net.reduce((best, value, i) => (value > net[best] ? i : best), 0);
      score[best] = -Infinity;
      this.had.set(slate[best].group, this.had.get(slate[best].group) + weight);
      this.total += weight;
      return best;
    });
  }

  choose(slate) {
    if (slate.length === 0) throw new Error("the slate is empty");
    return this.rank(slate, [1])[0];
  }
}

// Takes a raw score to [0, 1], as Slatewise did when it read the log.
function unit({ constant, low, high, lowest, highest, reversed }, raw) {
  if (constant !== undefined) return constant;
  if (!Number.isFinite(raw)) throw new Error(`a score must be a finite number, got ${raw}`);
  let [x, bottom, top] = [raw, lowest, highest].map((v) => (v - low) / (high - low));
  if (x < 0.05 && lowest < low) x = 0.05 * ((x - bottom) / (0.05 - bottom));
  else if (x > 0.95 && highest > high) x = 1 - 0.05 * ((x - top) / (0.95 - top));
  x = Math.min(Math.max(x, 0), 1);
  return reversed ? 1 - x : x;
}
