// The benchmarks in Chromium. Name some to run only those: node web/bench/run.js frontier latency

import { cpus } from "node:os";
import { cold } from "./cold.js";
import { frontier, listFrontier } from "./frontier.js";
import { published } from "./published.js";
import { withPage } from "./rig.js";
import { rule } from "./rule.js";
import { growth, loading, wide } from "./scale.js";
import { dragging, endurance, latency, listLatency, playing } from "./sliders.js";

const benchmarks = {
  cold,
  published,
  frontier,
  listFrontier,
  latency,
  listLatency,
  rule,
  dragging,
  playing,
  endurance,
  growth,
  loading,
  wide,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = names.find((name) => !(name in benchmarks));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}

const version = await withPage("v=1&view=data", 1, ({ version }) => version);
console.log(`Chromium ${version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  console.log(`\n${name}`);
  await benchmarks[name]();
}
