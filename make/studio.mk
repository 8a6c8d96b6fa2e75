STUDIO := services/gateway/dist/studio/index.html
STUDIO_SOURCES := $(shell find services/studio -name node_modules -prune -o -name test -prune -o -type f -print) \
	$(wildcard libs/flow/src/model/*.ts) libs/flow/src/language/path-text.ts

.PHONY: studio studio-dev lint-studio

build: $(STUDIO)
lint: lint-studio

studio: $(STUDIO) ## Build the web app, if it is stale

$(STUDIO): $(STUDIO_SOURCES) | $(DEPENDENCIES)
	cd services/studio && NODE_ENV=production node_modules/.bin/vite build --logLevel warn

studio-dev: $(DEPENDENCIES) ## Serve the web app with hot reload on port 5173, beside `make run`
	cd services/studio && node_modules/.bin/vite

lint-studio: $(DEPENDENCIES)
	tsc --project services/studio
