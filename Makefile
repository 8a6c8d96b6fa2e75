# Everything runs on the Node and pnpm in .tools, whatever the system has.
export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/.tools/node_modules/.bin:$(CURDIR)/node_modules/.bin:$(PATH)
SHELL := bash
.DEFAULT_GOAL := build

TOOLCHAIN := .tools/.installed
DEPENDENCIES := node_modules/.installed
MANIFESTS := package.json pnpm-workspace.yaml pnpm-lock.yaml $(wildcard proto/package.json libs/*/package.json services/*/package.json e2e/package.json)

.PHONY: build run lint format test test-tools clean

build: node_modules/.bin/millrace ## Install what is needed and leave the command in node_modules/.bin

run: build ## Serve examples/ on port 5555
	MILLRACE_DB_ORDERS="$${MILLRACE_DB_ORDERS:-embedded}" millrace serve --packages examples

lint: $(DEPENDENCIES) ## Style, import rules and types
	biome ci --error-on-warnings --colors=off
	tsc

format: $(DEPENDENCIES) ## Apply the formatter and the safe fixes
	biome check --write

test: build lint test-tools ## Everything that CI runs
	vitest run

test-tools: ## Install the system packages that tests start
	scripts/install-system-packages make/system-packages.txt

clean: ## Remove everything that was installed or built
	rm -rf .tools dist node_modules libs/*/node_modules services/*/node_modules proto/node_modules e2e/node_modules

$(TOOLCHAIN): make/toolchain.json
	mkdir -p .tools
	cp $< .tools/package.json
	npm install --prefix .tools --no-audit --no-fund --loglevel=error
	touch $@

$(DEPENDENCIES): $(TOOLCHAIN) $(MANIFESTS)
	pnpm install --frozen-lockfile --reporter=append-only
	touch $@

node_modules/.bin/millrace: $(DEPENDENCIES)
	ln -sf ../../scripts/millrace $@
	touch -c scripts/millrace

# Each file adds its own targets, and prerequisites to build, lint and test-tools.
-include $(wildcard make/*.mk)
