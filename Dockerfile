# A Mosaic server. This file has not been built or run. See docs/server.md.
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY frontend frontend
COPY recipes recipes
COPY src/main src/main
RUN mvn --batch-mode --quiet -Dmaven.test.skip package \
    && java -Djarmode=tools -jar target/mosaic.jar extract --destination /app

FROM eclipse-temurin:17-jre-noble
# FFmpeg's build for ARM takes the three libraries from the system. curl is for the health check.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl libdrm2 libva-drm2 libva2 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --create-home mosaic \
    && install --directory --owner mosaic /data
COPY --from=build /app /app
COPY LICENSE /app/
USER mosaic
ENV LC_ALL=C.UTF-8 MOSAIC_HOST=0.0.0.0 MOSAIC_PORT=8080 MOSAIC_DATA=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD curl --fail --silent "http://127.0.0.1:$MOSAIC_PORT/actuator/health"
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "-jar", "/app/mosaic.jar"]
CMD ["serve"]
