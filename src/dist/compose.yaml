# Put plant folders in ./plants, then:
#   docker compose run --rm morrow token create me
#   docker compose up -d
services:
  morrow:
    build: .
    restart: unless-stopped
    ports: ["8080:8080"]
    volumes:
      - ./plants:/plants:ro
      - store:/data
    environment:
      # Enough for a few plants. Without it, Java may take a quarter of the machine's memory.
      MORROW_JAVA_OPTS: -Xmx256m

volumes:
  store:
