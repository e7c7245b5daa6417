// Naming a system: files, spellings, --datum, and what a CRS may say.
#include "support/oracle.h"
#include "support/route.h"

#include <random>
#include <regex>

using namespace oracle;

namespace {

using Naming = Shell;

std::string crs_file(const std::string &name) {
    return SOURCE_DIR "/tests/inputs/crs/" + name + ".prj";
}

const Points mark_utm = {{333000, 7395000, 0}}, mark = {{-20, -47, 0}};
const Points sad69_mark_utm = {{-23.54716142, -46.63652037, 0}},
             sad69_mark = {{-20.00047165, -47.00044541, 0}};
constexpr double eight_decimals = 1e-3;

TEST_F(Naming, Sad69IsRecognisedInRealFiles) {
    for (const char *name :
         {"zero-towgs84", "name-upper-case", "name-short", "name-mean", "no-primem"}) {
        const Route route(crs_file(name), "sirgas2000");
        EXPECT_LT(miss(flattened(route(mark_utm)), sad69_mark_utm), eight_decimals) << name;
        EXPECT_THAT(route.description(), HasSubstr("source: SAD69, recognised by its datum"))
            << name;
    }
    EXPECT_THAT(Route(crs_file("zero-towgs84"), "sirgas2000").description(),
                HasSubstr("warning: the CRS's TOWGS84 is all zeros"));
    EXPECT_LT(miss(flattened(Route(crs_file("nwl10d-from-ogr2ogr"), "sirgas2000")(mark)),
                   {{-19.99996043, -46.99978044, 0}}),
              eight_decimals);
}

TEST_F(Naming, TheResultIsTheSameWithAndWithoutGrids) {
    NEEDS_SHARED_GRIDS();
    for (const std::string &source :
         {crs_file("other-flattening"), std::string("EPSG:4291"), std::string("+init=epsg:4618")})
        for (const std::string grids : {"", "PROJ_DATA=$GRIDS:$(dirname $PROJ_DB) "})
            EXPECT_LT(miss(flattened(through(
                               grids + "sgb transform --to sirgas2000 --from " + source, mark)),
                           sad69_mark),
                      eight_decimals)
                << grids << source;
}

TEST_F(Naming, AnOwnShiftIsObeyedWithAWarningWhoseAdviceWorks) {
    const std::string file = crs_file("old-towgs84");
    const Route own(file, "wgs84");
    const Points expected = through("cs2cs -s -d 12 +proj=utm +zone=23 +south +ellps=aust_SA "
                                    "+towgs84=-57,1,-41 +to +proj=longlat +datum=WGS84",
                                    mark_utm);
    EXPECT_LT(miss(flattened(own(mark_utm)), flattened(expected)), 1e-4);
    EXPECT_THAT(own.description(), HasSubstr("give --datum sad69."));
    EXPECT_LT(miss(flattened(Route(file, "sirgas2000", {"datum=sad69"})(mark_utm)), sad69_mark_utm),
              eight_decimals);
    EXPECT_THAT(
        Route("+proj=longlat +ellps=aust_SA +towgs84=-67.35,3.88,-38.22", "wgs84").description(),
        HasSubstr("SAD69, recognised by its TOWGS84"));
}

TEST_F(Naming, AnEllipsoidAloneNeverDecides) {
    const std::string command = "sgb transform --to sirgas2000 --from ";
    refused(command + crs_file("unknown-on-sad69-ellipsoid"), 1, "--datum sad69");
    for (const char *likely :
         {"--datum corrego", "--datum aratu", "--datum chua", "--datum psad56"})
        refused(command + crs_file("unknown-on-hayford"), 1, likely);
    refused(command + "'+proj=longlat +ellps=aust_SA +towgs84=0,0,0'", 1, "--datum sad69");
    refused("sgb transform --from sirgas2000 --to " + crs_file("unknown-on-hayford"), 1,
            "--to-datum corrego");
    EXPECT_LT(
        miss(flattened(through(
                 command + "'+proj=utm +zone=23 +south +ellps=aust_SA' --datum SAD-69", mark_utm)),
             sad69_mark_utm),
        eight_decimals);
}

TEST_F(Naming, ADefinitionThatContradictsItselfIsRefused) {
    auto geogcs = [](const std::string &name, const std::string &datum, const std::string &figure) {
        return "GEOGCS[\"" + name + "\",DATUM[\"" + datum + "\",SPHEROID[\"x\"," + figure +
               R"(]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]])";
    };
    EXPECT_THAT(Route(geogcs("x", "SAD_69", "6378137,298.257222101"), "wgs84").error.message,
                HasSubstr("its ellipsoid"));
    EXPECT_THAT(
        Route(geogcs("GCS_Aratu", "D_Corrego_Alegre", "6378388,297"), "wgs84").error.message,
        HasSubstr("--datum aratu"));
    EXPECT_THAT(Route(crs_file("meridian-out-of-range"), "wgs84").error.message,
                HasSubstr("out of range"));
}

TEST_F(Naming, AnEditedFileThatDisagreesWithItselfIsRefused) {
    auto edited = [](const std::string &code, const std::string &edit) {
        return "projinfo -q -o WKT1_GDAL --single-line EPSG:" + code + " | sed '" + edit +
               "' > a.prj; sgb transform --to sirgas2000 --from a.prj";
    };
    refused(edited("32723", "s/WGS 84 . UTM/SAD69 \\/ UTM/"), 1, "--datum wgs84 or --datum sad69");
    refused(edited("29193", "s/29193/31983/"), 1, "its code 'EPSG:31983'");
    refused(edited("4225", "s/Corrego Alegre 1970-72/Corrego Alegre 1961/"), 1,
            "--datum corrego-61");
    refused(edited("4674", "s/\"7019\"]]/&,TOWGS84[-67.35,3.88,-38.22]/"), 1, "an older datum's");
    refused(edited("29193", "s/scale_factor/fator_escala/"), 1, "'fator_escala'");
    refused(edited("29193", "s/PARAMETER/PARAMETER[\"X_Shift\",1000],&/"), 1, "'X_Shift'");
    EXPECT_LT(
        miss(flattened(through(edited("32723", "s/WGS 84 . UTM/SAD69 \\/ UTM/") + " --datum sad69",
                               mark_utm)),
             sad69_mark_utm),
        eight_decimals);
    EXPECT_THAT(
        Route("+proj=utm +zone=23 +south +datum=WGS84 +ellps=aust_SA", "sirgas2000").error.message,
        HasSubstr("its +ellps"));
    EXPECT_THAT(Route("+proj=utm +zone=23 +south", "sirgas2000").description(),
                HasSubstr("warning: the CRS names no datum"));
}

TEST_F(Naming, DatumTakesAnyProjectionToAGrid) {
    NEEDS_SHARED_GRIDS();
    const Points input = {{5.7e6, 7.8e6, 0}, {5.2e6, 8.4e6, 0}};
    for (const std::string projection :
         {"+proj=poly +lon_0=-54 +x_0=5000000 +y_0=10000000 +ellps=aust_SA",
          "+proj=aea +lat_0=-12 +lon_0=-54 +lat_1=-2 +lat_2=-22 +x_0=5000000 +y_0=9000000 "
          "+ellps=aust_SA"}) {
        const Points expected =
            through("cct -d 12 +proj=pipeline +step +inv " + projection +
                        " +step +proj=hgridshift +grids=$GRIDS/br_ibge_SAD69_003.tif +step "
                        "+proj=axisswap +order=2,1",
                    input);
        EXPECT_LT(miss(flattened(Route(projection, "sirgas2000",
                                       {"datum=sad69-classic", "grids=" GRID_DIR})(input)),
                       expected),
                  1e-4);
        EXPECT_LT(
            miss_xyz(flattened(Route("sirgas2000", projection,
                                     {"to-datum=sad69-classic", "grids=" GRID_DIR})(expected)),
                     input),
            1e-4);
    }
}

TEST_F(Naming, AFileMayHoldAnyFormInAnyUsualEncoding) {
    for (const std::string form : {"WKT1_ESRI", "WKT1_GDAL", "WKT2_2019", "PROJJSON"})
        for (const std::string saving :
             {"cat", "sed 's/$/\\r/' | iconv -t UTF-16", "(printf '\\xef\\xbb\\xbf'; cat)"}) {
            ok("projinfo -q -o " + form + " EPSG:29193 | " + saving + " > 'a b.prj'");
            EXPECT_LT(
                miss(flattened(Route(folder / "a b.prj", "sirgas2000")(mark_utm)), sad69_mark_utm),
                eight_decimals)
                << form << saving;
        }
    refused("echo hello > a.prj; sgb transform --from a.prj --to sad69", 1, "holds no CRS");
    refused("sgb transform --from absent.prj --to sad69", 1, "absent.prj");
}

TEST_F(Naming, APrimeMeridianIsHonoured) {
    EXPECT_LT(miss(Route("sad69", crs_file("rio-meridian"))(mark), {{-20, -3.8275, 0}}), 1e-6);
    EXPECT_LT(miss(flattened(Route(crs_file("rio-meridian"), "sirgas2000")({{-20, -3.8275, 0}})),
                   sad69_mark),
              eight_decimals);
    EXPECT_LT(
        miss(flattened(through("cct -d 12 $(sgb export --format proj --to sirgas2000 --from " +
                                   crs_file("rio-meridian") + ")",
                               {{-20, -3.8275, 0}})),
             sad69_mark),
        eight_decimals);
}

TEST_F(Naming, WhatCannotBeHonouredIsRefusedAtEitherEnd) {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"+proj=geocent +datum=WGS84 +units=km", "takes metres"},
        {"+proj=longlat +datum=WGS84 +vunits=ft", "takes metres"},
        {"+proj=utm +zone=23 +south +datum=WGS84 +vunits=us-ft", "takes metres"},
        {"+proj=longlat +datum=WGS84 +axis=wnu", "grow to the west"},
        {"+proj=longlat +datum=WGS84 +axis=esu", "grow to the south"},
        {"+proj=longlat +datum=WGS84 +axis=end", "turns a height"},
        {"+proj=geocent +datum=WGS84 +axis=wsu", "geocentric axis"},
        {"+proj=utm +zone=23 +datum=WGS84 +unit=km", "no parameter +unit,"},
        {"+proj=longlat +datum=WGS84 +lon_wrap=180", "+lon_wrap"},
        {"+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=10 +datum=WGS84", "derived"},
        {"+proj=longlat +ellps=intl +nadgrids=@a.gsb", "optional"},
        {"EPSG:4807", "not degrees"}};
    for (const auto &[crs, cause] : cases) {
        EXPECT_THAT(Route(crs, "sad69").error.message, HasSubstr(cause)) << crs;
        EXPECT_THAT(Route("sad69", crs).error.message, HasSubstr(cause)) << crs;
    }
}

// Each part is drawn on its own, so the parts meet in every combination.
std::string varied_definition(std::mt19937 &random) {
    auto any = [&](const std::vector<std::string> &choices) {
        return choices[random() % choices.size()];
    };
    const std::string meridian = any({"", "", " +pm=-43.1725", " +pm=lisbon"});
    const std::string centre = meridian == " +pm=-43.1725" ? " +lon_0=-3"
                               : meridian.empty()          ? " +lon_0=-47"
                                                           : " +lon_0=-38";
    std::string text =
        any({"+proj=longlat", "+proj=geocent", "+proj=utm +zone=23 +south",
             "+proj=tmerc +k=0.9995 +x_0=400000" + centre,
             "+proj=poly +x_0=5000000 +y_0=10000000" + centre, "+proj=poly +lat_0=-15" + centre,
             "+proj=aea +lat_1=-2 +lat_2=-22" + centre, "+proj=lcc +lat_1=-10 +lat_2=-25" + centre,
             "+proj=merc" + centre});
    const bool in_metres = text != "+proj=longlat";
    text += text.find("+zone") == std::string::npos ? meridian : "";
    text += any({" +ellps=aust_SA", " +ellps=intl", " +ellps=GRS67", " +ellps=clrk66"});
    text += any({" +towgs84=-57,1,-41", " +towgs84=-206,172,-6",
                 " +towgs84=-67.35,3.88,-38.22,0.1,0.2,-0.3,1.5"});
    text += in_metres ? any({"", "", " +units=km", " +units=us-ft"}) : "";
    return text +
           any({"", "", "", "", " +axis=wsu", " +axis=wnu", " +axis=esu", " +axis=end",
                " +vunits=ft"}) +
           " +type=crs";
}

// cs2cs drops the TOWGS84 of a geocentric CRS, so there it shifts first and converts after.
std::string cs2cs_from_wgs84(const std::string &crs) {
    const std::string start = "cs2cs --3d -d 12 +proj=longlat +datum=WGS84 +to ";
    if (crs.find("geocent") == std::string::npos)
        return start + crs;
    auto geographic = [](const std::string &text) {
        return std::regex_replace(text, std::regex("geocent"), "longlat");
    };
    const std::string unbound = std::regex_replace(crs, std::regex(" \\+towgs84=\\S*"), "");
    return start + geographic(crs) + " | cs2cs -d 6 " + geographic(unbound) + " +to " + unbound;
}

TEST_F(Naming, VariedDefinitionsMatchCs2csOrAreRefused) {
    std::mt19937 random(10);
    const Points places = {{-47, -20, 700}, {-44.5, -15, 0}},
                 places_lat_first = {{-20, -47, 700}, {-15, -44.5, 0}};
    int honoured = 0;
    for (int i = 0; i < 120; i++) {
        const std::string crs = varied_definition(random);
        const Route to("wgs84", crs), from(crs, "wgs84");
        const bool is_plain =
            crs.find("+axis") == std::string::npos && crs.find("+vunits") == std::string::npos &&
            (crs.find("geocent") == std::string::npos || crs.find("+units") == std::string::npos);
        ASSERT_TRUE(to.handle || !is_plain) << crs << to.error.message;
        if (!to.handle)
            continue;
        honoured++;
        const bool angles = sgb_route_target_kind(to.handle.get()) == SGB_GEOGRAPHIC;
        const Points theirs = through(cs2cs_from_wgs84(crs) + (angles ? " -s" : ""), places);
        const double metres_a_unit = crs.find("=km") != std::string::npos ? 1000 : 1;
        const Points ours = to(places_lat_first);
        EXPECT_LT(angles ? miss(ours, theirs)
                         : miss_xyz(flattened(ours), flattened(theirs)) * metres_a_unit,
                  1e-3)
            << crs;
        // On a plane that is not in metres, cs2cs 9.9 leaves the height as it came.
        Points start = theirs;
        for (size_t k = 0; crs.find("+units") != std::string::npos && k < start.size(); k++)
            start[k][2] = ours[k][2];
        EXPECT_LT(miss(from(start), places_lat_first), 1e-3) << crs;
    }
    EXPECT_GT(honoured, 60);
}

TEST_F(Naming, AnUnknownNameGetsTheNearest) {
    refused("sgb transform --from sirgas200 --to sad69", 2, "did you mean sirgas2000");
    refused("sgb transform --from sad69 --to corego/utm23s", 2, "did you mean corrego");
    refused("sgb transform --from sad69 --datum arratu --to wgs84", 2, "did you mean aratu");
    refused("sgb transform --from nwl9d --to sad69 --via nwl9d-1987", 2, "nwl9d-1978");
    refused("sgb explain psad65", 2, "psad56");
}

} // namespace
