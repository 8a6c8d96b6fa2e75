.PHONY: yaml-schemas
yaml-schemas: build ## Rewrite the JSON Schemas of the YAML format from the loader's definitions
	node scripts/write-yaml-schemas.ts
