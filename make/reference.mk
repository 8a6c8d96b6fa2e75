.PHONY: reference lint-reference

lint: lint-reference

reference: $(DEPENDENCIES) ## Rewrite the pages of docs/ that are generated from the source
	node scripts/write-reference.ts
	node scripts/write-settings-page.ts

lint-reference: $(DEPENDENCIES)
	node scripts/write-reference.ts --check
	node scripts/write-settings-page.ts --check
