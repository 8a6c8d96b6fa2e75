.PHONY: reference settings-page lint-settings-page

reference: settings-page

settings-page: $(DEPENDENCIES)
	node scripts/write-settings-page.ts

lint-settings-page: $(DEPENDENCIES)
	node scripts/write-settings-page.ts --check
