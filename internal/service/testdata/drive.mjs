// node drive.mjs allocator.mjs < jobs.json: prints each call's picks, or its error.
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const { Allocator } = await import(pathToFileURL(process.argv[2]));

function answer(allocator, { one, slate }) {
  try {
    return { picks: one ? [allocator.choose(slate)] : allocator.rank(slate) };
  } catch (error) {
    return { error: error.message };
  }
}

function run({ file, calls }) {
  try {
    const allocator = new Allocator(file);
    return calls.map((call) => answer(allocator, call));
  } catch (error) {
    return [{ error: error.message }];
  }
}

console.log(JSON.stringify((await json(process.stdin)).map(run)));
