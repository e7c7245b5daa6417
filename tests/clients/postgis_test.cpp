// Installing our SRIDs in PostGIS.
#include "clients/postgis_server.h"
#include "support/oracle.h"

using namespace oracle;

namespace {

class Postgis : public PostgisServer {
  protected:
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

// The row is as the first release wrote it: a BOUNDCRS, and no proj4text.
TEST_F(Postgis, RowsOfAnEarlierReleaseAreUpgradedUnderTheirTables) {
    start(false);
    ok(tools + "psql -v ON_ERROR_STOP=1 -f \"$SOURCE/tests/formats/postgis-0.1.0.sql\"");
    sql("create table wells as select ST_Point(-47, -20, 901020)::geometry(Point, 901020) as g");
    const std::string query = "select ST_AsText(ST_Transform(g, 4674), 8) from wells";
    EXPECT_EQ(sql(query), "POINT(-46.99978044 -19.99996043)\n");
    ok(install);
    EXPECT_EQ(sql(query), "POINT(-46.99978044 -19.99996043)\n");
    EXPECT_EQ(sql("select ST_AsText(ST_Transform(g, 'EPSG:4674'), 8) from wells"), sql(query));
}

TEST_F(Postgis, GdalReadsATableAsTheDocsSay) {
    NEEDS(has("ogr2ogr --version"), "GDAL");
    start(false);
    ok(install);
    sql("create table wells as select ST_Point(-47, -20, 901020)::geometry(Point, 901020) as g");
    const std::string as_text = " -f CSV /vsistdout/ -t_srs EPSG:4674 -lco GEOMETRY=AS_XY";
    EXPECT_THAT(ok(tools + "ogr2ogr" + as_text + " PG: wells"), HasSubstr("-46.9997804"));
    EXPECT_THAT(ok(tools + "ogr2ogr kept.gpkg PG: wells && ogr2ogr" + as_text + " kept.gpkg"),
                HasSubstr("-46.9997804"));
    refused(tools + "ogr2ogr bare.shp PG: wells && ogr2ogr" + as_text + " bare.shp", 1,
            "coordinate system");
    EXPECT_THAT(ok(tools +
                   "sgb run ogr2ogr -a_srs SGB:1020 named.shp PG: wells && sgb run ogr2ogr" +
                   as_text + " named.shp"),
                HasSubstr("-46.9997804"));
}

} // namespace
