# Microsoft's SQL Server on this machine's loopback, to try pnwsgd or to run its SQL Server tests.
# Starting it accepts the licence of the Developer edition, which is not for production.
#
#   MSSQL_SA_PASSWORD='choose one' docker compose -f deploy/compose.yaml up --detach --wait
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

volumes:
  sqlserver:
