// Each allocation of a route fails in turn. The caller gets an error, or the same answer as before.
#include "support/route.h"

extern "C" {
#include "allocation/failing_heap.h"
}

#include <optional>

namespace {

const std::string inputs = SOURCE_DIR "/tests/inputs/crs/",
                  grids = SOURCE_DIR "/tests/fuzz/seeds/fuzz_grid/",
                  fits = SOURCE_DIR "/tests/formats/";

struct Request {
    std::string from, to;
    std::vector<std::string> options;
    Point point;
};

// Adds a text of the library's. False when there is none for want of memory.
bool take(char *text, const sgb_error &error, std::string &answer) {
    answer += text != nullptr ? text : error.message;
    const bool has_an_answer = text != nullptr || error.status != SGB_SYSTEM_ERROR;
    sgb_free(text);
    return has_an_answer;
}

// All that the library says of the request; nothing when any call reports a failure of the system.
std::optional<std::string> answer_to(const Request &request) {
    const Route opened(request.from, request.to, request.options);
    const sgb_route *route = opened.handle.get();
    if (route == nullptr) {
        EXPECT_EQ(opened.error.status, SGB_SYSTEM_ERROR) << opened.error.message;
        EXPECT_THAT(opened.error.message, HasSubstr("out of memory"));
        return std::nullopt;
    }
    std::vector<sgb_status> statuses;
    std::string answer = print_points(opened({request.point}, &statuses));
    for (const sgb_end *end : {sgb_route_source(route), sgb_route_target(route)})
        for (const char *text :
             {end->label, end->datum, end->crs, end->wkt, end->geographic_wkt, end->projection})
            answer += text;
    for (const sgb_text which :
         {SGB_TEXT_ROUTE, SGB_TEXT_POINTS, SGB_TEXT_CHOICES, SGB_TEXT_PIPELINE}) {
        sgb_error error{};
        if (!take(sgb_route_text(route, which, &error), error, answer))
            return std::nullopt;
    }
    if (statuses[0] == SGB_OUTSIDE_AREA &&
        !take(sgb_route_advise(route, request.point.data()), {SGB_SYSTEM_ERROR, ""}, answer))
        return std::nullopt;
    std::array<char, 4096> description{};
    if (sgb_route_describe(route, description.data(), description.size()) == 0)
        return std::nullopt;
    return answer + description.data();
}

void fail_each_allocation(const Request &request) {
    const std::optional<std::string> whole = answer_to(request);
    size_t errors = 0;
    ASSERT_TRUE(whole);
    for (size_t successes = 0;; successes++) {
        heap_fail_after(successes);
        const std::optional<std::string> answer = answer_to(request);
        const bool has_failed = heap_restore();
        ASSERT_TRUE(!answer || answer == whole) << "after " << successes << " allocations:\n"
                                                << answer.value_or("") << "\ninstead of\n"
                                                << whole.value_or("");
        if (!has_failed)
            break;
        errors += answer ? 0 : 1;
    }
    EXPECT_GT(errors, 5U);
}

using Allocation = Shell;

TEST_F(Allocation, OfARouteInTheCatalogue) {
    fail_each_allocation({"nswc9z2/utm23s", "itrf2014/xyz", {"epoch=2010"}, {333000, 7395000, 0}});
}

TEST_F(Allocation, OfGridsAndAGeoid) {
    for (const auto &[seed, name] :
         {std::pair{"little.gsb", "SAD69_003.GSB"}, {"tiles.tif", "br_ibge_SAD69_003.tif"}}) {
        write(name, read_file(grids + seed));
        for (const char *from : {"sad69-classic", "sad69"})
            fail_each_allocation({from,
                                  "sirgas2000",
                                  {"grids=" + folder.string(), "remarks=yes",
                                   "geoid=" + grids + "geoid.txt", "orthometric=in"},
                                  {-20, -47, 700}});
    }
}

TEST_F(Allocation, OfAnArcInfoFile) {
    fail_each_allocation({inputs + "arcinfo/albers.prj", "sirgas2000", {}, {7e5, -9e5, 0}});
}

TEST_F(Allocation, OfACrsWithItsOwnShift) {
    fail_each_allocation({inputs + "own-shift-zone-20s.prj", "wgs84", {}, {6e5, 9310000, 0}});
}

TEST_F(Allocation, OfATopocentricCrs) {
    fail_each_allocation({"sad69", inputs + "local-plane.wkt", {}, {-25.35, -49.25, 930}});
}

TEST_F(Allocation, OfTheOperationsOfProjDb) {
    const std::string grid_folder = "grids=" + folder.string();
    fail_each_allocation({"EPSG:4309", "sirgas2000", {grid_folder}, {-33, -56, 0}}); // Yacare
    fail_each_allocation({"psad56", "wgs84", {"via=EPSG:6971"}, {-20, -69.5, 0}});
}

TEST_F(Allocation, OfAdviceOnAPointAbroad) {
    fail_each_allocation({"corrego", "sirgas2000", {}, {40, -3, 0}});
}

TEST_F(Allocation, OfASavedFit) {
    fail_each_allocation(
        {"sad69", "sirgas2000", {"via=" + fits + "fit-version-2-surface.json"}, {-20, -45, 0}});
}

} // namespace
