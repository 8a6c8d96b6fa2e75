# One image for everything: `serve` is the whole server, and `serve --role NAME` one of its six services.
FROM node:24-trixie AS build
WORKDIR /source
COPY . .
RUN make pack && npm install --global --prefix /opt/millrace ./dist/millrace-*.tgz

FROM node:24-trixie-slim
# Java services need a JDK. `--build-arg JDK=` leaves it out.
ARG JDK=default-jdk-headless
RUN apt-get update \
    && apt-get install --yes --no-install-recommends ca-certificates tini $JDK \
    && rm -rf /var/lib/apt/lists/* \
    && install --directory --owner node --group node /data
COPY --from=build /opt/millrace /opt/millrace

# Nothing is written outside /data and /tmp, so the root file system may be read-only.
ENV PATH=/opt/millrace/bin:$PATH HOME=/tmp MILLRACE_HOST=0.0.0.0 MILLRACE_DATA=/data
USER 1000:1000
VOLUME /data
EXPOSE 5555 5556
ENTRYPOINT ["tini", "--", "millrace"]
CMD ["serve"]
