# docker compose -f docker/compose.yaml up --build              opens the lab
# docker compose -f docker/compose.yaml run --build --rm reproduce   reruns the notebooks into work/reproduction
name: upcross

x-upcross: &upcross
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  volumes:
    - work:/home/researcher/upcross/work

services:
  lab:
    <<: *upcross
    environment:
      # If empty, a random token is made and printed in the address.
      JUPYTER_TOKEN: ${JUPYTER_TOKEN:-}
    ports:
      - "127.0.0.1:8888:8888"

  reproduce:
    <<: *upcross
    profiles: [reproduce]
    command: [make, reproduce, OUT=work/reproduction]

volumes:
  work:
