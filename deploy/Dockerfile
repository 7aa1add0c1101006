# From the root of the repository: docker build --file deploy/Dockerfile --tag pnwsgd .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish Pnwsgd.Loader --configuration Release --output /opt/pnwsgd

# Not a chiseled or Alpine image: the schedule needs time zones, and SQL Server's driver needs ICU.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /opt/pnwsgd /opt/pnwsgd
COPY deploy/pnwsgd.json /etc/pnwsgd/pnwsgd.json
RUN install -d -o "$APP_UID" -g "$APP_UID" -m 0750 /var/lib/pnwsgd
ENV PATH="/opt/pnwsgd:$PATH" \
    PNWSGD_DataDirectory=/var/lib/pnwsgd \
    DOTNET_EnableDiagnostics=0
USER $APP_UID
WORKDIR /var/lib/pnwsgd
VOLUME /var/lib/pnwsgd
ENTRYPOINT ["pnwsgd", "--config", "/etc/pnwsgd/pnwsgd.json"]
CMD ["run"]
