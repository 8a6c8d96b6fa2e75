HELM := .tools/bin/helm

.PHONY: cluster

build: $(HELM)

cluster: build ## Serve examples/ from six processes; PORT and PACKAGES choose others
	node e2e/run-cluster.ts $(or $(PORT),5555) $(or $(PACKAGES),examples)

# Only the chart needs it, so the server is built all the same.
$(HELM):
	scripts/install-helm $(@D) || echo "Helm was not installed: the chart's tests will fail until it is." >&2
