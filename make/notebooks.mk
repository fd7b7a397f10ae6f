.PHONY: reproduce
reproduce: build ## Rerun the notebooks and redraw the figures (QUICK=1, SEED=n, NOTEBOOKS=names, OUT=dir)
	bin/upcross reproduce $(if $(filter-out 0,$(QUICK)),--quick) $(if $(SEED),--seed "$(SEED)") $(if $(OUT),--out "$(OUT)") $(NOTEBOOKS)
