// sgb transform --report, as jq reads it.
#include "support/shell.h"

namespace {

class JsonReport : public Shell {
  protected:
    std::string report(const std::string &query) const {
        return ok("jq -cj " + quoted_for_shell(query) + " r.json");
    }

    const std::string convert = "sgb transform --from sad69 --to sirgas2000 --report r.json ",
                      counts = "[.status, .converted, .rejected]",
                      error = R"(.messages[] | select(.severity == "error"))";
};

TEST_F(JsonReport, ItHoldsEachLineOfStandardErrorAndTheCounts) {
    write("a.csv", "id,lat,lon\nA,-20,-47\nB,x,-47\nC,-21,-47\n");
    const Result result = run(convert + "a.csv --rejects bad.csv -o b.csv");
    EXPECT_EQ(result.status, 1);
    EXPECT_EQ(report(counts), "[1,2,1]");
    EXPECT_EQ(report(R"(.messages[] | .text + "\n")"),
              ok("sed -E 's/^sgb: +(note: |warning: )?//'", result.err));
    EXPECT_EQ(report("[.messages[] | .place | select(.line) | [.file, .line, .column]]"),
              R"([["a.csv",3,2]])");
    EXPECT_EQ(report(R"([.messages[].code | test("^[a-z0-9]+(-[a-z0-9]+)*$")] | all)"), "true");
}

TEST_F(JsonReport, ARefusalIsWrittenWithRemediesThatAScriptCanApply) {
    write("a.csv", "lat,lon\n-47,-20\n");
    refused(convert + "a.csv -o b.csv", 1, "--swap-axes");
    EXPECT_EQ(report(counts), "[1,0,0]");
    EXPECT_EQ(report(error + " | .remedies"), R"([["--swap-axes"]])");
    ok(convert + "a.csv -o b.csv " + report(error + " | .remedies[0] | @sh"));
    EXPECT_EQ(report(counts), "[0,1,0]");
}

TEST_F(JsonReport, BadUsageAndAMissingFileAreReportedToo) {
    refused("sgb transform --frobnicate --report r.json", 2, "unknown option");
    EXPECT_EQ(report("[.status, .messages[].code]"), R"([2,"unknown-option"])");
    refused(convert + "$'no\\xe7.csv'", 1, "cannot read");
    EXPECT_EQ(report(error + " | [.code, .place.file]"), R"(["cannot-read","noç.csv"])");
}

TEST_F(JsonReport, FeaturesRowsOfWorkbooksAndRastersAreCounted) {
    ok(R"(cp "$SOURCE"/data/examples/* .
        sgb transform lotes.shp --to sirgas2000 -o b.gpkg --report r.json)");
    EXPECT_EQ(report(counts),
              "[0," + ok("ogrinfo -al -q lotes.shp | grep -c ^OGRFeature | tr -d '\\n'") + ",0]");
    ok("sgb transform pocos.xlsx --from by-row --to sirgas2000 -o b.xlsx --report r.json");
    EXPECT_EQ(report(".converted > 0 and .rejected == 0"), "true");
    ok(R"(gdal_create -q -outsize 4 4 -a_srs EPSG:4618 -a_ullr -47 -20 -46.9 -20.1 a.tif
        sgb transform a.tif --to sirgas2000 -o b.tif --report r.json)");
    EXPECT_EQ(report(counts), "[0,1,0]");
}

TEST_F(JsonReport, ItNeverTakesThePlaceOfAnotherFile) {
    ok(R"(cp "$SOURCE"/data/examples/{lotes.*,marks.csv} .; cp marks.csv a.json; ogr2ogr -f GeoJSON layer.json lotes.shp; md5sum *.* > .sums)");
    const std::string plain = "sgb transform --from sad69 --to sirgas2000 ";
    refused(plain + "a.json --report a.json", 2, "a file of its own");
    refused(plain + "a.json --frobnicate --report ./a.json", 2, "a file of its own");
    refused(plain + "marks.csv -o b.json --report b.json", 2, "a file of its own");
    refused(plain + "marks.csv --via a.json --report a.json", 2, "a file of its own");
    refused(plain + "marks.csv --report -", 2, "give -o FILE");
    refused(plain + "--report layer.json", 2, "no earlier report");
    refused(plain + "--report marks.csv", 2, "no JSON file");
    refused("sgb transform lotes.shp --to sirgas2000 -o b.gpkg --report lotes.dbf", 2,
            "no JSON file");
    refused(plain + "marks.csv -o b.csv --report missing/r.json", 1, "cannot write missing/r.json");
    ok("md5sum *.* | cmp - .sums");
    EXPECT_EQ(ok(plain + "marks.csv -o b.csv --report - | jq .converted"), "2\n");
}

} // namespace
