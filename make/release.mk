.PHONY: pack release-files record-release dependencies lint-dependencies

lint: lint-dependencies

pack: release-files ## Write dist/millrace-VERSION.tgz
	npm pack --ignore-scripts --pack-destination dist --loglevel=error

release-files: build
	node scripts/release/build.ts

dependencies: $(TOOLCHAIN) ## After changing a member's dependencies: update the root manifest and the lock file
	node scripts/release/manifest.ts
	pnpm install --no-frozen-lockfile --reporter=append-only

lint-dependencies: $(TOOLCHAIN)
	node scripts/release/manifest.ts --check

record-release: build ## At a release: record the surface, wire and stored data that later versions must keep to
	node e2e/releases/record.ts
	$(MAKE) proto-baseline
