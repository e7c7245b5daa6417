// A PostGIS server of the test's own, which listens on a socket in its folder and on loopback.
#pragma once

#include "support/python.h"
#include "support/recipes.h"

inline const std::string tools =
    "PATH=$(echo /usr/lib/postgresql/*/bin | tr ' ' :):$PATH; "
    "as_owner() { if [ $(id -u) = 0 ]; then runuser -u postgres -- \"$@\"; else \"$@\"; fi; }; "
    "export PGHOST=127.0.0.1 PGPORT=$(cat port) PGUSER=postgres PGDATABASE=postgres; ";

class PostgisServer : public Recipes {
  protected:
    void SetUp() override {
        Recipes::SetUp();
        NEEDS(has("ls /usr/share/postgresql/*/extension/postgis.control"), "PostGIS");
        ok(system_python("clients/free_port.py") + "> port");
        ok(tools + "chmod 755 .; mkdir -m 777 pg; as_owner initdb -N -A trust -U postgres pg/data");
    }

    void TearDown() override {
        run(tools + "as_owner pg_ctl -D pg/data -m immediate stop");
        Recipes::TearDown();
    }

    void start(bool patched) const {
        ok(tools + (patched ? "eval \"$(SGB_CACHE_DIR=$PWD/cache sgb env)\"; " : "") +
           "as_owner pg_ctl -D pg/data -l pg/log -w -o \"-c listen_addresses=127.0.0.1 -k "
           "$PWD/pg\" start && psql -c 'create extension postgis_raster cascade' 2>&1");
    }

    std::string sql(const std::string &query) const {
        return ok(tools + "psql -v ON_ERROR_STOP=1 -At -F ' '", query);
    }

    const std::string install = tools + "sgb db sql --postgis | psql -q -v ON_ERROR_STOP=1";
};
