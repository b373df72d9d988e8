# Start it, and open the link that its log shows:
#   docker compose up -d && docker compose logs
services:
  morrow:
    build: .
    restart: unless-stopped
    ports: ["8080:8080"]
    volumes:
      # Plant folders of your own, if you have any. Without :ro, the browser can change them too.
      - ./plants:/plants:ro
      - store:/data
    # Secrets go in this file, one to a line, as in MORROW_OPEN_METEO_KEY=... or MORROW_SECRET_INFLUX=...
    env_file:
      - path: morrow.env
        required: false
    environment:
      # Enough for a few plants. Without it, Java may take a quarter of the machine's memory.
      MORROW_JAVA_OPTS: -Xmx256m

volumes:
  store:
