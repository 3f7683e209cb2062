# Each target sets up what it needs, given Go and Node.

GOLANGCI_VERSION := v2.15.0
GOLANGCI := build/bin/golangci-lint
GOLANGCI_STAMP := build/bin/.golangci-lint-$(GOLANGCI_VERSION)
APIDIFF_VERSION := v0.0.0-20261009195045-ca0d7ba23607
APIDIFF := build/bin/apidiff
APIDIFF_STAMP := build/bin/.apidiff-$(APIDIFF_VERSION)
LIBRARY := github.com/slatewise/slatewise/sim
PACKAGES := web/node_modules/.package-lock.json
GENERATORS := html-minifier-terser@7.2.0 react@19.1.0 react-dom@19.1.0 reveal.js@5.2.1
WASM := GOOS=js GOARCH=wasm

.DEFAULT_GOAL := help
.NOTPARALLEL:
.PHONY: help serve build program dist release check test lint api api-listing test-native test-go test-weight test-browser test-firefox test-webkit test-tex test-generators bench data clean chromium python

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

serve: build ## Build the site, serve it and print its address (PORT=N picks the port)
	@build/bin/slatewise serve $(if $(PORT),--port $(PORT))

build: $(PACKAGES) program ## Write the site to build/site and the command line to build/bin
	go run ./build site

dist: $(PACKAGES) ## Write the site's archive, the single file and the command line to build/dist
	go run ./build dist

release: $(PACKAGES) ## Write the files of dist for Linux, macOS and Windows to build/release
	go run ./build release

check: lint api test-native ## Run the linters, the API check and the native Go tests

test: chromium check test-go test-weight test-browser ## Run all of check, the tests of sim as wasm, the budgets, and the tests in Chromium

lint: $(PACKAGES) $(GOLANGCI_STAMP) ## Check the Go and TypeScript sources
	$(GOLANGCI) run --allow-serial-runners ./...
	$(WASM) $(GOLANGCI) run --allow-serial-runners ./wasm/...
	cd web && node_modules/.bin/biome ci --error-on-warnings .
	cd web && node_modules/.bin/tsc --noEmit

# apidiff exits with 0 whatever it finds, so any report counts as a failure. It
# also names each internal package that it skips, which would bury the report.
api: $(APIDIFF_STAMP) ## Check that the exported Go API still fits every release listed in build/api
	@for listing in build/api/*.zip; do \
		test -f "$$listing" || { echo "build/api holds no listing: restore it from the repository" >&2; exit 1; }; \
		report=$$($(APIDIFF) -m -incompatible "$$listing" $(LIBRARY) 2>&1) || { echo "$$report" >&2; exit 1; }; \
		if printf '%s\n' "$$report" | grep -v -e '^Ignoring internal package ' -e '^$$' >&2; then \
			echo "These changes break programs written against $$listing. Keep the old API, and add beside it." >&2; \
			exit 1; \
		fi; \
		echo "The exported API is compatible with $$listing."; \
	done

# Without -trimpath, the listing would hold the path of the clone that wrote it.
api-listing: $(APIDIFF_STAMP) ## Write the exported Go API to build/api, for a release (RELEASE=NAME names it)
	@test -n "$(RELEASE)" || { echo "name the release, as in: make api-listing RELEASE=v1.1.0" >&2; exit 1; }
	@test ! -e "build/api/$(RELEASE).zip" || { echo "build/api/$(RELEASE).zip exists, and a release's API is final: choose a new name" >&2; exit 1; }
	GOFLAGS="$$(go env GOFLAGS) -trimpath" $(APIDIFF) -m -w "build/api/$(RELEASE).zip" $(LIBRARY)

test-native: python
	go test ./...

test-go: test-native ## Run the Go tests, and those of sim again as wasm, built as the engine is
	go run ./build test ./sim/...

test-weight: $(PACKAGES) ## Check the site's weight against its budgets
	go test -count=1 -tags budget -run Budgets -v ./build

test-browser: chromium program dist ## Run the tests in Chromium
	cd web && node_modules/.bin/playwright test

test-firefox: build ## Check the page's numbers in Firefox
	@node web/tests/support/install.js firefox
	node --test web/tests/firefox/*.test.js

test-webkit: program dist ## Check the site and the single file in WebKitGTK
	@node web/tests/support/install.js webkit
	@node web/tests/support/install.js display
	$(or $(XVFB_RUN),xvfb-run) -a node --test web/tests/webkit/*.test.js

test-tex: ## Typeset the LaTeX tables (needs pdflatex, xelatex, pdftotext and Noto Serif CJK)
	go test -tags tex -run TeX ./tools/slatewise

test-generators: chromium build ## Check embeds in site generators and in print (needs hugo, pandoc, mkdocs and pdftotext)
	npm install --prefix build/work/generators --no-audit --no-fund --ignore-scripts $(GENERATORS)
	cd web && node_modules/.bin/playwright test --config tests/generators

bench: chromium build ## Run the benchmarks, in Go and in Chromium
	go test -run '^$$' -bench . -benchmem -p 1 ./...
	node web/bench/run.js

data: ## Pack the bundled ratings again (needs R and Debian's r-cran-dslabs)
	mkdir -p build/work/movielens
	LC_ALL=C.UTF-8 Rscript tools/pack/export.R build/work/movielens
	go run ./tools/pack build/work/movielens sim/movielens

clean: ## Remove all that the other targets wrote, but for the packed ratings
	rm -rf build/bin build/dist build/release build/site build/work web/node_modules web/test-results

program:
	go build -buildvcs=false -o build/bin/slatewise ./tools/slatewise

chromium:
	@node web/tests/support/install.js chromium

python:
	@node web/tests/support/install.js python

$(PACKAGES): web/package.json web/package-lock.json
	cd web && npm ci --include=dev --no-audit --no-fund
	@touch $@

$(GOLANGCI_STAMP):
	GOBIN="$(CURDIR)/build/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
	@touch $@

$(APIDIFF_STAMP):
	GOBIN="$(CURDIR)/build/bin" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	@touch $@
