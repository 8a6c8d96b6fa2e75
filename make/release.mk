.PHONY: pack release-files dependencies lint-dependencies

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
