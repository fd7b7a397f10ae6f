.PHONY: netcdf
netcdf: ## Install NetCDF's programs, which read NetCDF-4 files (Debian, as root)
	@command -v nccopy >/dev/null || { apt-get update -qq && \
		DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends netcdf-bin >/dev/null; }

witnesses: netcdf
