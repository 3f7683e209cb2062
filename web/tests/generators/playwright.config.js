// These tests need Hugo, pandoc, MkDocs and Poppler, so `make test` leaves them to `make test-generators`.

import usual from "../../playwright.config.ts";

export default { ...usual, testDir: ".", testMatch: /\.spec\.js$/, outputDir: "../../test-results/generators" };
