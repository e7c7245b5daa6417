// Routes through the public C API.
#include "support/oracle.h"
#include "support/route.h"

#include <cmath>
#include <thread>

using namespace oracle;

namespace {

using Routes = Shell;

TEST_F(Routes, EveryPairMatchesTheOracleToAMicrometre) {
    for (const auto &from : frames())
        for (const auto &to : frames()) {
            const Points input =
                from.name == "psad56" || to.name == "psad56" ? inland(40) : brazil(40);
            const Points expected = &from == &to ? input : transform(from, to, input);
            EXPECT_LT(miss(Route(from.name, to.name)(input), expected), 1e-6)
                << from.name << " " << to.name;
        }
}

TEST_F(Routes, AgreesWithCs2cs) {
    const Points input = inland(20);
    for (const char *pair : {"SGB:1011 EPSG:4989", "SGB:1021 SGB:1051", "EPSG:4979 SGB:1031"}) {
        const auto codes = split(pair, ' ');
        EXPECT_LT(miss(Route(codes[0], codes[1])(input),
                       through(std::string("sgb run cs2cs -d 12 ") + pair, input)),
                  1e-4);
    }
    const Points utm = {{273887.483, 7731215.428, 0}, {650000, 9200000, 0}};
    for (const char *target : {"EPSG:31983", "EPSG:29193", "EPSG:5880", "EPSG:3857", "EPSG:31982"})
        EXPECT_LT(miss_xyz(flattened(Route("SGB:12123", target)(utm)),
                           through(std::string("sgb run cs2cs -d 6 SGB:12123 ") + target, utm)),
                  1e-4)
            << target;
}

TEST_F(Routes, Chapeco) {
    EXPECT_LT(miss_xyz(Route("sirgas2000", "sirgas2000/xyz")({chapeco}), {chapeco_xyz}), 0.003);
    EXPECT_LT(miss_xyz(flattened(Route("sirgas2000/xyz", "sirgas2000/22J")({chapeco_xyz})),
                       {{341486.093, 6997318.540, 0}}),
              0.001);
    EXPECT_LT(miss_xyz(Route("sirgas2000/xyz", "sad69/xyz")({chapeco_xyz}),
                       {{3450372.791, -4512735.544, -2892090.045}}),
              1e-4);
    EXPECT_LT(miss(Route("sirgas2000/xyz", "sad69")({chapeco_xyz}),
                   {{-dms(27, 8, 13.4956), -dms(52, 35, 56.3671), 743.078}}),
              0.003);
    EXPECT_LT(miss_xyz(Route("sirgas2000/xyz", "itrf2008/xyz", {"epoch=2000.0"})({chapeco_xyz}),
                       {{3450305.4383, -4512731.6563, -2892128.2506}}),
              1e-4);
    // From NSWC-9Z2 to WGS 84 (Transit) the translations cancel, and the STC correction remains.
    EXPECT_LT(miss_xyz(Route("nswc9z2/xyz", "wgs84-transit/xyz")({chapeco_xyz}),
                       {{3450321.1798, -4512715.3401, -2892122.0297}}),
              1e-4);
}

TEST_F(Routes, NamesInTheirUsualSpellings) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"SAD-69", "SAD69"},
        {"sad 69", "SAD69"},
        {"Córrego Alegre", "Corrego Alegre"},
        {"C\xF3rrego alegre", "Corrego Alegre"},
        {"NSWC-9Z-2", "NSWC 9Z-2"},
        {"La Canoa", "PSAD56"},
        {"4618", "SAD69"},
        {"epsg:4618", "SAD69"},
        {"SAD69/23K", "SAD69 / UTM zone 23S"},
        {"sad69/mc45", "SAD69 / UTM zone 23S"},
        {"sad69/MC -45", "SAD69 / UTM zone 23S"},
        {"sad69/cm51w", "SAD69 / UTM zone 22S"},
        {"sad69/fuso 23S", "SAD69 / UTM zone 23S"},
        {"sad69/20N", "SAD69 / UTM zone 20N"},
        {"SAD69 / UTM zone 23S", "SAD69 / UTM zone 23S"},
        {"Aratu", "Aratu"},
        {"aratu/utm24s", "Aratu / UTM zone 24S"}};
    for (const auto &[name, label] : cases)
        EXPECT_THAT(Route(name, "wgs84").description(), HasSubstr("route: " + label + " to "))
            << name;
}

TEST_F(Routes, RefusalsNameTheCause) {
    const std::vector<std::vector<std::string>> cases = {
        {"no published parameters", "APL-4.5", "sad69"},
        {"unknown system", "foo", "sad69"},
        {"hemisphere", "sad69/utm23", "sad69"},
        {"no UTM zone", "sad69/mc46", "sad69"},
        {"ballpark", "+proj=longlat +ellps=intl", "sirgas2000"},
        {"--geoid", "EPSG:4674+5773", "sad69"},
        {"not on the way", "corrego", "sad69", "via=nswc9z2-1983"},
        {"not on the way", "sad69", "wgs84", "via=EPSG:5051"},
        {"no transformation", "corrego", "sad69", "via=x"},
        {"--epoch", "itrf2008", "sirgas2000"},
        {"no effect", "sad69", "sirgas2000", "epoch=2010"},
        {"decimal year", "itrf2008", "itrf97", "epoch=2000,4"},
        {"--orthometric", "sad69", "sirgas2000", "geoid=egm96_15.gtx"},
        {"unknown route option", "sad69", "sad69", "x=1"},
        {"neither a file", "sad69", "sirgas2000", "geoid=@none", "orthometric=in"}};
    for (const auto &words : cases) {
        const Route route(words[1], words[2], {words.begin() + 3, words.end()});
        EXPECT_EQ(route.handle, nullptr) << words[0];
        EXPECT_THAT(route.error.message, HasSubstr(words[0]));
    }
}

TEST_F(Routes, ViaPicksReplacedSetsAndChainsThem) {
    const Points input = brazil(10);
    const Frame old_precise = with_set("nswc9z2", {80.80L, 14.81L, 44.01L}),
                old_broadcast = with_set("nwl10d", {75.92L, 18.85L, 39.05L});
    EXPECT_LT(miss(Route("sirgas2000", "nswc9z2", {"via=nswc9z2-1983"})(input),
                   transform(frame("sirgas2000"), old_precise, input)),
              1e-6);
    EXPECT_LT(miss(Route("nswc9z2", "nwl10d", {"via=nwl10d-1983", "via=nswc9z2-1983"})(input),
                   transform(old_precise, old_broadcast, input)),
              1e-6);
    EXPECT_LT(miss(Route("wgs84", "sad69", {"via=wgs84-1989"})(input),
                   transform(frame("wgs84-transit"), frame("sad69"), input)),
              1e-6);
    const std::string stations = example_file("stations-1978.csv");
    EXPECT_LT(
        miss(Route("sad69", "sad69", {"via=nwl9d-dma", "via=nwl9d-1978"})(csv_points(stations, 4)),
             csv_points(stations, 7)),
        0.05);
}

TEST_F(Routes, DirectStepOfThe1978Study) {
    const double df = 1 / 298.26 - 1 / 298.25, lat = -20 * M_PI / 180;
    const Points input = {{-20, -47, 700}};
    const Points expected = {{-20 + df * std::sin(2 * lat) * 180 / M_PI, -47 + 0.260 / 3600,
                              700 + 6378145 * df * std::pow(std::sin(lat), 2) + 10 - 5.27}};
    EXPECT_LT(miss(Route("nwl9d", "wgs72", {"via=nwl9d-wgs72"})(input), expected), 1e-6);
    EXPECT_LT(miss(Route("wgs72", "nwl9d", {"via=nwl9d-wgs72"})(expected), input), 1e-6);
    EXPECT_LT(miss(through("sgb run cct -d 12 SGB:nwl9d-wgs72-3d", input), expected), 1e-5);
    EXPECT_LT(miss(through("sgb run --portable cct -d 12 -I SGB:nwl9d-wgs72-3d", expected), input),
              1e-5);
}

TEST_F(Routes, AratuTakesTheOperationOfItsBasinAndNoneElsewhere) {
    const Points wells = {{-22.5, -40.2, 0}, {-26, -45, 0}, {-11, -36.5, 0}};
    const Route route("aratu", "sirgas2000");
    EXPECT_LT(miss(flattened(route(wells)), through("cs2cs -d 12 EPSG:4208 EPSG:4674", wells)),
              1e-4);
    EXPECT_GT(std::fabs(route(wells)[0][2]), 1) << "the height is transformed too";
    EXPECT_THAT(route.description(), HasSubstr("used: EPSG:50"));
    std::vector<sgb_status> statuses;
    route({{-10, -60, 0}}, &statuses);
    EXPECT_EQ(statuses[0], SGB_OUTSIDE_AREA);
    const Route named("aratu", "sirgas2000", {"via=EPSG:5052"}),
        back("sirgas2000", "aratu", {"via=EPSG:5052"});
    EXPECT_LT(miss(flattened(named({wells[0]})), through("cct -d 12 EPSG:5052", {wells[0]})), 1e-4);
    EXPECT_LT(miss(back(named({wells[0]})), {wells[0]}), 1e-4);
    EXPECT_LT(miss(Route("aratu", "nwl10d")(wells),
                   transform(frame("sirgas2000"), frame("nwl10d"), route(wells))),
              1e-4);
}

// EPSG holds the same IERS table as operations from each earlier frame to ITRF2008.
TEST_F(Routes, ItrfFramesMatchEpsg) {
    const std::vector<std::array<std::string, 3>> frames_and_codes = {
        {"itrf88", "4910", "6291"},   {"itrf89", "4911", "6292"},  {"itrf90", "4912", "6293"},
        {"itrf91", "4913", "6294"},   {"itrf92", "4914", "6295"},  {"itrf93", "4915", "6296"},
        {"itrf94", "4916", "6297"},   {"itrf96", "4917", "6298"},  {"itrf97", "4918", "6299"},
        {"itrf2000", "4919", "6300"}, {"itrf2005", "4896", "6389"}};
    for (const auto &[name, crs, operation] : frames_and_codes) {
        const Points expected = through("cct -d 6 -t 2015 EPSG:" + operation, {chapeco_xyz});
        EXPECT_LT(
            miss_xyz(Route(name + "/xyz", "itrf2008/xyz", {"epoch=2015"})({chapeco_xyz}), expected),
            1e-5)
            << name;
        EXPECT_LT(
            miss_xyz(Route("EPSG:" + crs, "EPSG:5332", {"epoch=2015"})({chapeco_xyz}), expected),
            1e-5)
            << name;
    }
}

TEST_F(Routes, ALaterItrfJoinsAtItrf2008) {
    const Points in_2014 = through("cct -d 6 -t 2020 EPSG:7790", {chapeco_xyz});
    const std::vector<std::string> epochs = {"epoch=2020", "to-epoch=2000.4"};
    EXPECT_LT(miss_xyz(Route("EPSG:7789", "sirgas2000/xyz", epochs)(in_2014),
                       Route("itrf2008/xyz", "sirgas2000/xyz", epochs)({chapeco_xyz})),
              1e-5);
    EXPECT_THAT(Route("ITRF2014", "sirgas2000").error.message, HasSubstr("--epoch"));
}

TEST_F(Routes, PlateModelMovesPointsInItrf2008) {
    const Points in_2008 = through("cct -d 6 -t 2000.4 EPSG:6300", {chapeco_xyz});
    const Points moved = through("cct -d 6 -t 2020.4 +init=ITRF2008:SOAM +t_epoch=2000.4", in_2008);
    EXPECT_GT(miss_xyz(moved, in_2008), 0.2);
    EXPECT_LT(miss_xyz(Route("sirgas2000/xyz", "itrf2008/xyz", {"to-epoch=2020.4"})({chapeco_xyz}),
                       moved),
              1e-5);
    const Route back("itrf2008/xyz", "sirgas2000/xyz", {"epoch=2020.4", "to-epoch=2000.4"});
    EXPECT_LT(miss_xyz(back(moved), {chapeco_xyz}), 1e-5);
    EXPECT_THAT(back.description(), Not(HasSubstr("warning")));
    EXPECT_THAT(Route("itrf2008", "sirgas2000", {"epoch=2020.4"}).description(),
                HasSubstr("--to-epoch 2000.4"));
}

TEST_F(Routes, GeoidIsReadAtTheModernPosition) {
    auto undulation = [&](const Point &p) {
        return through("cct -d 6 +proj=vgridshift +grids=egm96_15.gtx +multiplier=1",
                       {{p[1], p[0], 0}})[0][2];
    };
    const Point start = {-20, -47, 700},
                modern = transform(frame("corrego"), frame("sirgas2000"), start);
    const double levelled = modern[2] - undulation(modern);
    for (const char *target : {"sirgas2000", "sad69"}) {
        const Point end = transform(frame("corrego"), frame(target), start);
        auto route = [&](const std::string &which) {
            return Route("corrego", target, {"geoid=egm96_15.gtx", "orthometric=" + which});
        };
        EXPECT_LT(miss(route("out")({start}), {{end[0], end[1], levelled}}), 1e-4);
        EXPECT_LT(miss(route("in")({{-20, -47, levelled}}), {end}), 1e-4);
        EXPECT_LT(miss(route("both")({{-20, -47, levelled}}), {{end[0], end[1], levelled}}), 1e-4);
    }
}

TEST_F(Routes, GridRoutesMatchProjBothWays) {
    NEEDS_SHARED_GRIDS();
    const Points input = {{-20.03, -47.07, 700}, {-15.5, -44.21, 0}, {-23.55, -46.63, 10}};
    const std::vector<std::array<std::string, 3>> grids = {{"sad69-classic", "SAD69", "sad69"},
                                                           {"SAD69/96", "SAD96", "sad69"},
                                                           {"corrego-7072", "CA7072", "corrego"},
                                                           {"EPSG:5524", "CA61", "corrego"}};
    for (const auto &[name, file, base] : grids) {
        Points expected = through("PROJ_DATA=$GRIDS:$(dirname $PROJ_DB) cct -d 12 +proj=pipeline "
                                  "+step +proj=axisswap +order=2,1 +step "
                                  "+proj=hgridshift +grids=br_ibge_" +
                                      file + "_003.tif +step +proj=axisswap +order=2,1",
                                  input);
        for (size_t i = 0; i < input.size(); i++)
            expected[i][2] = transform(frame(base), frame("sirgas2000"), input[i])[2];
        EXPECT_LT(miss(Route(name, "sirgas2000", {"grids=" GRID_DIR})(input), expected), 1e-5)
            << name;
        EXPECT_LT(miss(flattened(Route("sirgas2000", name, {"grids=" GRID_DIR})(expected)),
                       flattened(input)),
                  1e-5)
            << name;
    }
}

TEST_F(Routes, EachPointHasItsOwnStatus) {
    std::vector<sgb_status> statuses;
    const Points got = Route("corrego", "sad69")({{NAN, -47, 0},
                                                  {-20, -47, 700},
                                                  {95, -47, 0},
                                                  {40, 10, 0},
                                                  {-20, -47, 2e5},
                                                  {-20, 313, 700}},
                                                 &statuses);
    EXPECT_THAT(statuses, testing::ElementsAre(SGB_NOT_FINITE, SGB_OK, SGB_OUT_OF_RANGE,
                                               SGB_OUTSIDE_AREA, SGB_OUT_OF_RANGE, SGB_OK));
    EXPECT_TRUE(std::isnan(got[3][0]) && std::isnan(got[3][1]) && std::isnan(got[3][2]));
    EXPECT_LT(miss({got[1], got[5]}, Points(2, {-19.999844635, -46.999897930, 703.7437})), 1e-4);
    double x = -20, y = -47;
    EXPECT_EQ(sgb_transform(Route("sad69", "sad69/xyz").handle.get(), 1, &x, &y, nullptr,
                            statuses.data()),
              1U);
    EXPECT_EQ(statuses[0], SGB_BAD_ARGUMENT);
}

TEST_F(Routes, NoResultIsNanWithoutAStatus) {
    const std::vector<double> odd = {0,   -20, -47,   90,    -90,      180,
                                     1e5, 7e6, -1e30, 1e308, INFINITY, NAN};
    Points input;
    for (const double x : odd)
        for (const double y : odd)
            for (const double z : odd)
                input.push_back({x, y, z});
    const std::vector<std::string> ends = {
        "corrego",   "aratu/utm24s", "EPSG:29101",
        "wgs84/xyz", "EPSG:3857",    "+proj=ortho +lon_0=-47 +ellps=intl +towgs84=1,2,3"};
    for (const auto &from : ends)
        for (const auto &to : ends) {
            std::vector<sgb_status> statuses;
            const Points got = Route(from, to, {"allow-outside=yes"})(input, &statuses);
            for (size_t i = 0; i < input.size(); i++)
                ASSERT_EQ(statuses[i] == SGB_OK, std::isfinite(got[i][0]) &&
                                                     std::isfinite(got[i][1]) &&
                                                     std::isfinite(got[i][2]))
                    << from << " to " << to << ": " << print_points({input[i]});
        }
}

TEST_F(Routes, TheHeaderTellsWhatARouteIsMadeOf) {
    const Route route("EPSG:22523", "sirgas2000");
    const sgb_route *handle = route.handle.get();
    EXPECT_STREQ(sgb_route_source(handle)->name, "corrego");
    EXPECT_EQ(sgb_route_source(handle)->utm_zone, 23);
    EXPECT_STREQ(sgb_route_leg(handle, 0)->id, "corrego-1983");
    EXPECT_TRUE(sgb_route_leg(handle, 1)->reversed);
    EXPECT_EQ(sgb_route_leg(handle, 2), nullptr);
    char *pipeline = sgb_route_text(handle, SGB_TEXT_PIPELINE, nullptr);
    EXPECT_THAT(pipeline, HasSubstr("+proj=molodensky"));
    sgb_free(pipeline);
    EXPECT_EQ(sgb_version(), std::to_string(SGB_VERSION_MAJOR) + "." +
                                 std::to_string(SGB_VERSION_MINOR) + "." +
                                 std::to_string(SGB_VERSION_PATCH));
}

TEST_F(Routes, OneRouteServesManyThreads) {
    const Route route("aratu/utm24s", "EPSG:5880", {"geoid=egm96_15.gtx", "orthometric=out"});
    Points input;
    for (int i = 0; i < 1500; i++)
        input.push_back({350e3 + 10 * i, 7500e3, 0});
    const Points expected = route(input);
    std::vector<double> misses(6, 1);
    std::vector<std::thread> threads;
    for (double &worst : misses)
        threads.emplace_back([&] { worst = miss_xyz(route(input), expected); });
    for (auto &thread : threads)
        thread.join();
    EXPECT_THAT(misses, testing::Each(0));
}

} // namespace
