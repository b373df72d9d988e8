# Built from the unpacked archive: docker build -t morrow .
ARG BASE=debian:bookworm-slim
FROM $BASE

RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates openjdk-17-jre-headless \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 1000 --home-dir /data morrow \
 && install -d -o morrow /data /plants

COPY bin /opt/morrow/bin
COPY lib /opt/morrow/lib
ENV PATH=/opt/morrow/bin:$PATH MORROW_STORE=/data
# The first start prepares the later ones, which needs the right to write beside the jars.
RUN chmod +x /opt/morrow/bin/morrow && morrow --version

USER morrow
WORKDIR /plants
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && head -1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["morrow"]
CMD ["serve", "/plants", "--new-plants", "/data/folders", "--host", "0.0.0.0"]
