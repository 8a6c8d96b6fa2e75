BUF := cd proto && node_modules/.bin/buf

.PHONY: proto proto-baseline lint-proto

lint: lint-proto

proto: $(DEPENDENCIES) ## Format the .proto files and regenerate proto/generated
	$(BUF) format --write
	proto/generate proto/generated

proto-baseline: $(DEPENDENCIES) ## At a release: record the wire that later versions must keep to
	$(BUF) build --exclude-source-info --output baseline.binpb

lint-proto: $(DEPENDENCIES)
	$(BUF) format --diff --exit-code
	$(BUF) lint
	$(BUF) breaking --against baseline.binpb
	@fresh="$$(mktemp -d)"; trap 'rm -rf "$$fresh"' EXIT; proto/generate "$$fresh" && \
		diff -ru proto/generated "$$fresh" || { echo "proto/generated is stale: run make proto" >&2; exit 1; }
