# The Supervisor builds this beside the archive's bin and lib, which the add-on's zip has.
FROM debian:bookworm-slim

RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/*

COPY bin /opt/morrow/bin
COPY lib /opt/morrow/lib
ENV PATH=/opt/morrow/bin:$PATH MORROW_STORE=/data/store MORROW_JAVA_OPTS=-Xmx256m
RUN chmod +x /opt/morrow/bin/morrow && morrow --version

# It stays root, since the Supervisor's /data is root's. Ingress always comes from this address, with its user signed in.
WORKDIR /data
ENTRYPOINT ["morrow"]
CMD ["serve", "--new-plants", "/data/plants", "--host", "0.0.0.0", "--trusted-proxy", "172.30.32.2"]
