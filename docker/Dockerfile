# Go, Python and make come with the base images; all the rest is done by the Makefile.
FROM golang:1.26.8-bookworm AS go

FROM python:3.11.7-bookworm
COPY --from=go /usr/local/go /usr/local/go
ENV PATH="/usr/local/go/bin:${PATH}"

# nccopy converts NetCDF-4 files for the readers. Debian keeps only its latest version, so that cannot be pinned.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends netcdf-bin \
    && rm -rf /var/lib/apt/lists/*

RUN useradd --create-home --uid 1000 researcher \
    && install -d -o researcher -g researcher /home/researcher/upcross
USER 1000
WORKDIR /home/researcher/upcross
COPY --chown=researcher:researcher . .

# The quick reproduction checks the image and warms the module and build caches.
RUN make gonb lab-setup \
    && make reproduce QUICK=1 \
    && mkdir work

EXPOSE 8888
# Inside the container the server must listen on every address; compose.yaml publishes it on loopback only.
CMD ["make", "lab", "LAB_FLAGS=--ip=0.0.0.0 --no-browser"]
