# Microsoft's SQL Server on this machine's loopback, to try pnwsgd or to run its SQL Server tests.
# Starting it accepts the licence of the Developer edition, which is not for production.
#
#   MSSQL_SA_PASSWORD='choose one' docker compose -f deploy/compose.yaml up --detach --wait
#
# With `--profile worker` before `up`, a worker loads the samples into it and shows http://127.0.0.1:9470/.
services:
  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    environment:
      ACCEPT_EULA: "Y"
      MSSQL_PID: Developer
      MSSQL_SA_PASSWORD: ${MSSQL_SA_PASSWORD:?Set MSSQL_SA_PASSWORD}
    ports:
      - "127.0.0.1:1433:1433"
    volumes:
      - sqlserver:/var/opt/mssql
    healthcheck:
      test: SQLCMDPASSWORD="$$MSSQL_SA_PASSWORD" /opt/mssql-tools18/bin/sqlcmd -C -b -S localhost -U sa -Q "SELECT 1"
      interval: 5s
      retries: 30

  create-database:
    profiles: [worker]
    image: mcr.microsoft.com/mssql/server:2022-latest
    depends_on:
      sqlserver:
        condition: service_healthy
    environment:
      SQLCMDPASSWORD: ${MSSQL_SA_PASSWORD}
    entrypoint: [/opt/mssql-tools18/bin/sqlcmd, -C, -b, -S, sqlserver, -U, sa, -Q]
    command:
      - IF DB_ID('pnwsgd') IS NULL EXEC ('CREATE DATABASE pnwsgd'); EXEC ('ALTER DATABASE pnwsgd SET READ_COMMITTED_SNAPSHOT ON')

  worker:
    profiles: [worker]
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    depends_on:
      create-database:
        condition: service_completed_successfully
    # A published port cannot reach a container's own loopback, so the worker uses the host's.
    network_mode: host
    environment:
      PNWSGD_Database__Provider: SqlServer
      PNWSGD_Database__ConnectionString: Server=127.0.0.1;Database=pnwsgd;User ID=sa;Password=${MSSQL_SA_PASSWORD};TrustServerCertificate=true
      PNWSGD_Monitoring__Url: http://127.0.0.1:9470
    volumes:
      - ../samples:/etc/pnwsgd:ro
      - worker:/var/lib/pnwsgd
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    init: true
    restart: unless-stopped
    stop_grace_period: 20s

volumes:
  sqlserver:
  worker:
