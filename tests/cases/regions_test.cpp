// Systems whose transformation depends on the place or the date, and the outline of Brazil.
#include "support/oracle.h"
#include "support/route.h"

#include <regex>

using namespace oracle;

namespace {

using Regions = Shell;

TEST_F(Regions, EachAratuBasinIsEpsgs) {
    const std::vector<std::pair<std::string, Point>> basins = {
        {"5050", {-27, -45, 0}}, {"5052", {-22.4, -40, 0}},   {"5054", {-19, -39, 0}},
        {"5056", {-15, -38, 0}}, {"5058", {-12.5, -38.3, 0}}, {"5060", {-9.5, -38.5, 0}},
        {"5062", {-11, -35, 0}}, {"5064", {-7.5, -34, 0}},    {"5066", {-3, -38, 0}}};
    for (const auto &[code, well] : basins) {
        const Points expected = through("cct -d 12 EPSG:" + code, {well});
        const Route chosen("aratu", "sirgas2000");
        EXPECT_LT(miss(flattened(chosen({well})), expected), 1e-5) << code;
        EXPECT_THAT(chosen.description(), HasSubstr("used: EPSG:" + code));
        EXPECT_LT(
            miss(flattened(Route("aratu", "sirgas2000", {"via=EPSG:" + code})({well})), expected),
            1e-5)
            << code;
        EXPECT_LT(miss(Route("sirgas2000", "aratu")(chosen({well})), {well}), 1e-5) << code;
    }
    const Points tucano = {{-10.2, -38.5, 0}};
    EXPECT_LT(miss(flattened(Route("aratu", "wgs84", {"via=EPSG:1551"})(tucano)),
                   through("cct -d 12 EPSG:1551", tucano)),
              1e-4);
    const Route overlap("aratu", "sirgas2000");
    overlap({{-23, -41, 0}});
    EXPECT_THAT(overlap.description(), HasSubstr("--via settles it"));
}

TEST_F(Regions, ChuaServesTheWholeDistritoFederal) {
    const Points corners = {{-15.8, -47.9, 0}, {-16.04, -48.27, 0}, {-15.51, -47.42, 0}};
    for (const char *name : {"chua", "SICAD", "Astro Chuá", "EPSG:4224"})
        EXPECT_LT(miss(flattened(Route(name, "sirgas2000")(corners)),
                       through("cct -d 12 EPSG:4069", corners)),
                  1e-5)
            << name;
    refused("sgb transform --from chua --to sirgas2000", 1, "outside", "-3 -60\n");
}

TEST_F(Regions, Sirgas1995IsItrf94At1995) {
    const Points in_2008 = through("cct -d 7 -t 1995.4 EPSG:6297", {chapeco_xyz});
    const Points moved = through("cct -d 7 -t 2000.4 +init=ITRF2008:SOAM +t_epoch=1995.4", in_2008);
    const Points expected = through("cct -d 7 -I -t 2000.4 EPSG:6300", moved);
    EXPECT_LT(miss_xyz(Route("SIRGAS 1995/xyz", "sirgas2000/xyz")({chapeco_xyz}), expected), 1e-5);
    EXPECT_LT(miss_xyz(Route("EPSG:4988", "EPSG:4974")(expected), {chapeco_xyz}), 1e-5);
}

TEST_F(Regions, TheLaterItrfsAndTheirIgsNames) {
    for (const auto &[name, code] :
         std::vector<std::pair<std::string, std::string>>{{"itrf2014", "7790"},
                                                          {"IGS14", "7790"},
                                                          {"IGb14", "7790"},
                                                          {"ITRF2020", "9992"},
                                                          {"IGS20", "9992"},
                                                          {"IGb20", "9992"}})
        EXPECT_LT(miss_xyz(Route("IGb08/xyz", name + "/xyz", {"epoch=2023"})({chapeco_xyz}),
                           through("cct -d 7 -t 2023 EPSG:" + code, {chapeco_xyz})),
                  1e-6)
            << name;
}

TEST_F(Regions, AnEpochMayBeADate) {
    // Noon of 2 July is the middle of a common year.
    for (const std::string date : {"2015-07-02", "02/07/2015"})
        EXPECT_THAT(Route("itrf2014", "sirgas2000", {"epoch=" + date}).description(),
                    HasSubstr("epoch: 2015.5\n"));
    for (const std::string date : {"2015-02-29", "07/31/2015", "02/07/15"})
        EXPECT_EQ(Route("itrf2014", "sirgas2000", {"epoch=" + date}).error.status, SGB_BAD_ARGUMENT)
            << date;
}

TEST_F(Regions, AllOfBrazilIsInside) {
    const Points places = {{-33.75, -53.39, 0} /* Chuí */,
                           {5.27, -60.21, 0} /* Monte Caburaí */,
                           {-7.53, -73.98, 0} /* Serra do Divisor */,
                           {3.84, -51.83, 0} /* Oiapoque */,
                           {-4.25, -69.94, 0} /* Tabatinga */,
                           {-25.55, -54.59, 0} /* Foz do Iguaçu */,
                           {-19.01, -57.65, 0} /* Corumbá */,
                           {-29.76, -57.09, 0} /* Uruguaiana */,
                           {-20.5, -29.32, 0} /* Trindade */,
                           {0.92, -29.35, 0} /* São Pedro e São Paulo */,
                           {-25.5, -42.8, 0} /* Tupi field */};
    EXPECT_LT(
        miss(Route("psad56", "sad69")(places), transform(frame("psad56"), frame("sad69"), places)),
        1e-6);
    EXPECT_THAT(
        run("sgb transform --from sad69 --to sirgas2000 --ellipsoidal", print_points(places)).err,
        Not(HasSubstr("warning")));
}

TEST_F(Regions, OtherRoutesWarnOnceWithACount) {
    const Result result = run("sgb transform --from sad69 --to sirgas2000",
                              "-20 -47\n-25.3 -57.6\n-16.5 -68.1\n-34.9 -56.2\n");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("points outside Brazil and its waters: 3."));
    EXPECT_EQ(result.err.find("warning"), result.err.rfind("warning"));
}

TEST_F(Regions, Psad56AbroadNamesAViaThatWorks) {
    for (const Point &place : Points{{-20, -69.5, 0},
                                     {-33.4, -70.6, 0},
                                     {-16.5, -68.1, 0},
                                     {-12, -77, 0},
                                     {6, -66, 0},
                                     {6, -58.5, 0}}) {
        const std::string command = "sgb transform --from psad56 --to sirgas2000";
        const Result refusal = run(command, print_points({place}));
        std::smatch via;
        EXPECT_EQ(refusal.status, 1);
        EXPECT_THAT(refusal.err, Not(HasSubstr("--allow-outside")));
        ASSERT_TRUE(std::regex_search(refusal.err, via, std::regex("give --via (EPSG:\\d+)")))
            << refusal.err;
        EXPECT_LT(miss(flattened(through(command + " --via " + via.str(1), {place})),
                       flattened(through("cct -d 12 " + via.str(1), {place}))),
                  1e-3)
            << via.str(1);
    }
}

TEST_F(Regions, AllowOutsideIsAdvisedOnlyWhereItIsRight) {
    refused("sgb transform --from sirgas2000 --to wgs84", 1, "--allow-outside", "10 -85\n");
    for (const std::string name : {"sad69", "corrego", "aratu", "chua", "nwl10d"})
        EXPECT_THAT(run("sgb transform --to sirgas2000 --from " + name, "10 -85\n").err,
                    testing::AllOf(HasSubstr("outside the route's area"),
                                   Not(HasSubstr("--allow-outside"))))
            << name;
}

} // namespace
