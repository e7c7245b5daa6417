// PostGIS, on a server of the test's own that listens on a socket in its folder and on loopback.
#include "support/oracle.h"
#include "support/recipes.h"

using namespace oracle;

namespace {

const std::string tools =
    "PATH=$(echo /usr/lib/postgresql/*/bin | tr ' ' :):$PATH; "
    "as_owner() { if [ $(id -u) = 0 ]; then runuser -u postgres -- \"$@\"; else \"$@\"; fi; }; "
    "export PGHOST=127.0.0.1 PGPORT=$(cat port) PGUSER=postgres PGDATABASE=postgres; ";

class Postgis : public Recipes {
  protected:
    void SetUp() override {
        Recipes::SetUp();
        NEEDS(has("ls /usr/share/postgresql/*/extension/postgis.control"), "PostGIS");
        ok("/usr/bin/python3 -c 'import socket; s = socket.socket(); s.bind((\"127.0.0.1\", 0)); "
           "print(s.getsockname()[1])' > port");
        ok(tools + "chmod 755 .; mkdir -m 777 pg; as_owner initdb -N -A trust -U postgres pg/data");
    }

    void TearDown() override {
        run(tools + "as_owner pg_ctl -D pg/data -m immediate stop");
        Recipes::TearDown();
    }

    void start(bool patched) const {
        ok(tools + (patched ? "eval \"$(SGB_CACHE_DIR=$PWD/cache sgb env)\"; " : "") +
           "as_owner pg_ctl -D pg/data -l pg/log -w -o \"-c listen_addresses=127.0.0.1 -k "
           "$PWD/pg\" start && psql -c 'create extension postgis'");
    }

    std::string sql(const std::string &query) const {
        return ok(tools + "psql -v ON_ERROR_STOP=1 -At -F ' '", query);
    }

    void expect_transform(int from, int to, const std::string &source, const std::string &target,
                          bool heights) const {
        const Point start = {-20, -47, heights ? 700.0 : 0.0};
        write("query", "select ST_Y(p), ST_X(p), ST_Z(p) from "
                       "ST_Transform(ST_Transform(ST_SetSRID(ST_MakePoint(-47, -20, " +
                           std::to_string(start[2]) + "), " + std::to_string(from) + "), " +
                           std::to_string(to) + "), " + std::to_string(to == 31983 ? 4674 : to) +
                           ") p");
        const Points expected = {transform(frame(source), frame(target), start)};
        EXPECT_LT(miss(through(tools + "psql -At -F ' ' -f query", {start}),
                       heights ? expected : flattened(expected)),
                  1e-4)
            << from << " " << to;
    }

    void expect_doppler_frames_shift() const {
        const std::vector<std::pair<int, std::string>> sources = {
            {904276, "nswc9z2"}, {901020, "nwl10d"}, {901030, "nwl9d"}};
        const std::vector<std::pair<int, std::string>> targets = {
            {4674, "sirgas2000"}, {31983, "sirgas2000"}, {4618, "sad69"}, {4326, "wgs84"}};
        for (const auto &[from, source] : sources)
            for (const auto &[to, target] : targets)
                expect_transform(from, to, source, target, false);
        EXPECT_EQ(sql("select ST_AsText(ST_Transform(ST_Transform(ST_Point(-47, -20, 901020), "
                      "912123), 4674), 6)"),
                  sql("select ST_AsText(ST_Transform(ST_Point(-47, -20, 901020), 4674), 6)"));
    }

    const std::string install = tools + "sgb db sql --postgis | psql -q -v ON_ERROR_STOP=1";
};

TEST_F(Postgis, APatchedServerGivesTheCataloguesAnswer) {
    start(true);
    EXPECT_EQ(run(install).err, "");
    expect_doppler_frames_shift();
    expect_transform(4276, 4674, "nswc9z2", "sirgas2000", false);
    expect_transform(901021, 4989, "nwl10d", "sirgas2000", true);
    expect_transform(901041, 901001, "corrego", "sad69", true);
}

TEST_F(Postgis, APlainServerShiftsWhatItCanAndFailsOrWarnsOnTheRest) {
    start(false);
    const std::string
        digest =
            "select count(*), md5(string_agg(s::text, '' order by srid)) from spatial_ref_sys s",
        before = sql(digest);
    refused(install, 0, "SRID 4276 comes back unchanged");
    const std::string once = sql(digest);
    follow("docs/clients.md", "PostGIS", tools);
    EXPECT_EQ(sql(digest), once);
    expect_doppler_frames_shift();
    refused(tools + "psql -c 'select ST_Transform(ST_PointZ(-47, -20, 0, 901021), 4989)'", 1,
            "ERROR");
    ok(tools + "sgb db sql --postgis --remove | psql -v ON_ERROR_STOP=1");
    EXPECT_EQ(sql(digest), before);
    sql("insert into spatial_ref_sys values (901020, 'mine', 1, '', '')");
    refused(install, 3, "already in use: 901020");
}

} // namespace
