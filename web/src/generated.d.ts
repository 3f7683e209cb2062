// The site's builder makes these modules from the Go code.

declare module "slatewise-build" {
  const build: import("./engine/model").Build;
  export default build;
  /** A script that imports only these leaves the rest out of its bundle. */
  export const engine: typeof build.engine;
  export const worker: typeof build.worker;
}

declare module "slatewise-first" {
  const first: import("./engine/model").Stored;
  export default first;
}

declare module "slatewise-tour" {
  const tour: import("./tour/model").Tour;
  export default tour;
}
