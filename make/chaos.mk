.PHONY: chaos

chaos: build ## Send jobs through six services while they crash; SEED, JOBS and FENCING=off change the run
	node e2e/chaos/main.ts --seed $(or $(SEED),1) --jobs $(or $(JOBS),10000) $(if $(filter off,$(FENCING)),--no-fencing)
